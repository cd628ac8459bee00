package dev.hoplab.internal.read.tree;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import dev.hoplab.internal.Limits;
import dev.hoplab.internal.Text;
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
      if (roots.size() > 1) {
        throw file.error(roots.get(1).line(), "there is more after the end of the JSON");
      }
      return roots.size() == 1 ? roots.get(0) : Tree.list(roots, 1);
    } catch (StreamConstraintsException e) {
      throw file.error(
          json.currentLocation().getLineNr(),
          "the JSON is past the limit of "
              + Limits.NESTING
              + " levels of nesting, or has an overlong value");
    } catch (JsonProcessingException e) {
      String cause = String.valueOf(e.getOriginalMessage());
      throw file.error(
          json.currentLocation().getLineNr(),
          cause.contains("end-of-input")
              ? "the JSON ends early; is the file truncated?"
              : "bad JSON: " + Text.printable(cause.replaceFirst("(?s) \\((for|start) .*", "")));
    }
  }

  private Tree value() throws IOException {
    int line = json.currentTokenLocation().getLineNr();
    if (++values % (1 << 16) == 0) {
      file.atLine(
          line, () -> Limits.requireHeap((double) Tree.HEAP_BYTES * values, "the JSON up to here"));
    }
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
