package dev.hoplab.internal.read.tree;

import dev.hoplab.internal.Limits;
import dev.hoplab.internal.Text;
import dev.hoplab.internal.table.TextFile;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;

/** Parses YAML from its events alone, so that a tag makes no object and every value stays text. */
public final class YamlText {
  /** How many times its own length a file may grow to by its aliases. */
  private static final int MOST_GROWTH = 20;

  private static final Set<String> NULLS = Set.of("~", "null", "Null", "NULL");

  /** An anchor's value, with its length and its levels when all aliases in it are expanded. */
  private record Anchored(Tree value, long length, int levels) {}

  private final TextFile file;
  private final Iterator<Event> events;
  private final Map<String, Anchored> anchors = new HashMap<>();
  private long length;
  private long values;
  private int deepest;

  private YamlText(TextFile file) {
    this.file = file;
    // The scanner copies its buffer for each refill, which a long value would make quadratic.
    int buffer = Math.max(1024, file.text().length() / 16);
    events =
        new Parse(
                LoadSettings.builder()
                    .setCodePointLimit(Integer.MAX_VALUE)
                    .setBufferSize(buffer)
                    .build())
            .parseString(file.text())
            .iterator();
  }

  public static Tree parse(TextFile file) {
    try {
      return new YamlText(file).documents();
    } catch (MarkedYamlEngineException e) {
      throw file.error(
          line(e.getProblemMark()), "bad YAML: " + Text.printable(String.valueOf(e.getProblem())));
    } catch (YamlEngineException e) {
      throw file.error("bad YAML: " + Text.printable(String.valueOf(e.getMessage())));
    }
  }

  private static int line(Optional<Mark> mark) {
    return mark.map(Mark::getLine).orElse(0) + 1;
  }

  private Tree documents() {
    List<Tree> roots = new ArrayList<>();
    while (events.hasNext()) {
      if (events.next() instanceof NodeEvent start) {
        roots.add(value(start, 0));
      }
    }
    roots.removeIf(Tree::isNull);
    return Tree.ofRoots(roots, file);
  }

  private Tree value(NodeEvent start, int depth) {
    int line = line(start.getStartMark());
    if (start instanceof AliasEvent alias) {
      Anchored anchored = anchors.get(alias.getAlias().getValue());
      if (anchored == null) {
        throw file.error(
            line,
            "the alias "
                + Text.quote(alias.getAlias().getValue())
                + " has no finished anchor above it");
      }
      grow(anchored.length, depth + anchored.levels, line);
      return anchored.value;
    }
    long before = length;
    int outerDeepest = deepest;
    deepest = depth;
    Tree value;
    if (start instanceof ScalarEvent scalar) {
      grow(1L + scalar.getValue().length(), depth, line);
      value =
          Tree.text(
              scalar.isPlain() && NULLS.contains(scalar.getValue()) ? "" : scalar.getValue(), line);
    } else {
      grow(1, depth + 1, line);
      List<Tree> children = new ArrayList<>();
      while (events.next() instanceof NodeEvent child) {
        children.add(value(child, depth + 1));
      }
      value =
          start.getEventId() == Event.ID.MappingStart
              ? object(children, line)
              : Tree.list(children, line);
    }
    Anchored anchored = new Anchored(value, length - before, deepest - depth);
    start.getAnchor().ifPresent(anchor -> anchors.put(anchor.getValue(), anchored));
    deepest = Math.max(deepest, outerDeepest);
    return value;
  }

  private void grow(long by, int depth, int line) {
    length += by;
    deepest = Math.max(deepest, depth);
    if (depth > Limits.NESTING) {
      throw file.error(
          line, "the YAML is past the limit of " + Limits.NESTING + " levels of nesting");
    } else if (length > Math.min(Limits.FILE_BYTES, MOST_GROWTH * (long) file.text().length())) {
      throw file.error(
          line, "the aliases are past the limit of " + MOST_GROWTH + " times the file's length");
    }
    Tree.requireHeap(++values, file, line);
  }

  /** The merge key "<<" adds the members of other objects, below the object's own. */
  private static Tree object(List<Tree> pairs, int line) {
    List<String> keys = new ArrayList<>();
    List<Tree> children = new ArrayList<>();
    List<Tree> merged = new ArrayList<>(0);
    for (int i = 0; i < pairs.size(); i += 2) {
      Tree value = pairs.get(i + 1);
      if (pairs.get(i).text().equals("<<")) {
        merged.addAll(value.isObject() ? List.of(value) : value.children());
      } else {
        keys.add(pairs.get(i).cell());
        children.add(value);
      }
    }
    Set<String> own = merged.isEmpty() ? Set.of() : new HashSet<>(keys);
    for (Tree other : merged) {
      for (int i = 0; i < other.keys().size(); i++) {
        if (own.add(other.keys().get(i))) {
          keys.add(other.keys().get(i));
          children.add(other.children().get(i));
        }
      }
    }
    return Tree.object(keys, children, line);
  }
}
