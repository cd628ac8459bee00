package dev.hoplab.internal.read.tree;

import dev.hoplab.internal.Limits;
import dev.hoplab.internal.Text;
import dev.hoplab.internal.table.TextFile;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * A value of a nested file: an object, a list, or text. A null is empty text.
 *
 * @param keys of an object, one for each child
 */
public record Tree(Kind kind, String text, List<String> keys, List<Tree> children, int line) {
  /** The kinds of value. */
  public enum Kind {
    OBJECT,
    LIST,
    TEXT
  }

  /** An estimate of the heap for one value, with its text. */
  private static final int HEAP_BYTES = 100;

  private static final Tree MISSING = text("", 1);

  /** Objects inside a node or a link whose fields count as its own. */
  private static final Set<String> INLINED =
      Set.of(
          "properties",
          "location",
          "position",
          "data",
          "nodeinfo",
          "attributes",
          "user",
          "ids",
          "pos",
          "coordinates",
          "coords",
          "geo",
          "gps",
          "radio",
          "config",
          "flags");

  private static final int LONGEST_PREFIX = 40;

  static Tree text(String text, int line) {
    return new Tree(Kind.TEXT, text, List.of(), List.of(), line);
  }

  static Tree list(List<Tree> children, int line) {
    return new Tree(Kind.LIST, "", List.of(), List.copyOf(children), line);
  }

  static Tree object(List<String> keys, List<Tree> children, int line) {
    return new Tree(Kind.OBJECT, "", List.copyOf(keys), List.copyOf(children), line);
  }

  /** Several values one after another, as in JSON Lines, are a list of records. */
  static Tree ofRoots(List<Tree> roots, TextFile file) {
    if (roots.size() > 1
        && roots.stream()
            .anyMatch(root -> !root.isObject() || root.has("nodes") || root.has("links"))) {
      throw file.error(roots.get(1).line, "there is more after the end of the first document");
    }
    return roots.size() == 1 ? roots.get(0) : list(roots, 1);
  }

  static void requireHeap(long values, TextFile file, int line) {
    if (values % (1 << 16) == 0) {
      file.atLine(
          line, () -> Limits.requireHeap((double) HEAP_BYTES * values, "the file up to here"));
    }
  }

  boolean isObject() {
    return kind == Kind.OBJECT;
  }

  boolean isText() {
    return kind == Kind.TEXT;
  }

  boolean isNull() {
    return isText() && text.isEmpty();
  }

  /** The member whose name has this {@link Text#key}, or else a null. */
  Tree get(String key) {
    for (int i = 0; i < keys.size(); i++) {
      if (Text.key(keys.get(i)).equals(key)) {
        return children.get(i);
      }
    }
    return MISSING;
  }

  boolean has(String key) {
    return !get(key).isNull();
  }

  /**
   * As a cell. A list, such as NetworkX's tuple ids, reads as "(1, 2)", and an object as its id.
   */
  String cell() {
    return switch (kind) {
      case TEXT -> text;
      case OBJECT -> get("id").isObject() ? "" : get("id").cell();
      case LIST -> children.stream().map(Tree::cell).collect(Collectors.joining(", ", "(", ")"));
    };
  }

  /** A child as the row of a table. In an object its key is its id, as is a bare value. */
  Map<String, String> row(int child) {
    Tree record = children.get(child);
    Map<String, String> row = record.row();
    if (isObject() && !record.has("id") && !record.isText()) {
      row.put("id", keys.get(child));
    } else if (!record.isObject()) {
      row.put("id", isObject() ? keys.get(child) : record.cell());
    }
    return row;
  }

  /** This object as the row of a table. Its own fields win over those of objects inside it. */
  Map<String, String> row() {
    Map<String, String> row = new LinkedHashMap<>();
    addCells(row, "");
    return row;
  }

  /** Other objects give their fields a prefix, as "antenna gain", but for a location. */
  private void addCells(Map<String, String> row, String prefix) {
    for (int i = 0; i < keys.size(); i++) {
      Tree value = children.get(i);
      String cell =
          value.inner().isObject() && (!value.isObject() || INLINED.contains(Text.key(keys.get(i))))
              ? ""
              : value.cell();
      if (!cell.isEmpty()) {
        row.putIfAbsent(prefix + keys.get(i), cell);
      }
    }
    for (int i = 0; i < keys.size(); i++) {
      Tree inner = children.get(i).inner();
      if (inner.isObject() && keys.get(i).length() < LONGEST_PREFIX) {
        boolean own = INLINED.contains(Text.key(keys.get(i)));
        inner.addCells(
            row,
            own && (prefix.isEmpty() || inner.has("latitude") || inner.has("lat"))
                ? ""
                : keys.get(i) + " ");
      }
    }
  }

  /** A list of one object, such as a gateway's antennas, stands for that object. */
  private Tree inner() {
    return kind == Kind.LIST && children.size() == 1 ? children.get(0) : this;
  }
}
