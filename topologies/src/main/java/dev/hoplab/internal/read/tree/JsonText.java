package dev.hoplab.internal.read.tree;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import dev.hoplab.InputException;
import dev.hoplab.internal.Limits;
import dev.hoplab.internal.Text;
import dev.hoplab.internal.table.Advice;
import dev.hoplab.internal.table.FileFormat;
import dev.hoplab.internal.table.TextFile;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Parses JSON, which may have comments and trailing commas. */
public final class JsonText {
  private static final JsonFactory JSON =
      JsonFactory.builder()
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS)
          .enable(JsonReadFeature.ALLOW_TRAILING_COMMA)
          .streamReadConstraints(
              StreamReadConstraints.builder().maxNestingDepth(Limits.NESTING).build())
          .build();

  private final TextFile file;
  private final JsonParser json;
  private List<String> lastKeys = List.of();
  private long values;

  private JsonText(TextFile file, JsonParser json) {
    this.file = file;
    this.json = json;
  }

  public static Tree parse(TextFile file) {
    try (JsonParser json = JSON.createParser(file.text())) {
      return new JsonText(file, json).document();
    } catch (IOException e) {
      throw file.error("cannot be read: " + e.getMessage());
    }
  }

  private Tree document() throws IOException {
    try {
      List<Tree> roots = new ArrayList<>();
      while (json.nextToken() != null) {
        roots.add(value());
      }
      return Tree.ofRoots(roots, file);
    } catch (StreamConstraintsException e) {
      throw file.error(
          json.currentLocation().getLineNr(),
          "the JSON is past the limit of "
              + Limits.NESTING
              + " levels of nesting, or has an overlong value");
    } catch (JsonProcessingException e) {
      String cause = String.valueOf(e.getOriginalMessage());
      InputException refusal =
          file.error(
              json.currentLocation().getLineNr(),
              cause.contains("end-of-input")
                  ? "the JSON ends early; is the file truncated?"
                  : "bad JSON: "
                      + Text.printable(cause.replaceFirst("(?s) \\((for|start) .*", "")));
      throw Advice.suspect(refusal, Advice.Reading.as("if it is YAML", FileFormat.YAML));
    }
  }

  private Tree value() throws IOException {
    int line = json.currentTokenLocation().getLineNr();
    Tree.requireHeap(++values, file, line);
    JsonToken start = json.currentToken();
    if (!start.isStructStart()) {
      return Tree.text(start == JsonToken.VALUE_NULL ? "" : json.getText(), line);
    }
    List<String> keys = new ArrayList<>();
    List<Tree> children = new ArrayList<>();
    while (!json.nextToken().isStructEnd()) {
      if (json.currentToken() == JsonToken.FIELD_NAME) {
        keys.add(json.currentName());
      } else {
        children.add(value());
      }
    }
    if (start == JsonToken.START_ARRAY) {
      return Tree.list(children, line);
    }
    // The records of a list can share their keys.
    lastKeys = keys.equals(lastKeys) ? lastKeys : List.copyOf(keys);
    return Tree.object(lastKeys, children, line);
  }
}
