package dev.hoplab.internal.table;

import dev.hoplab.internal.Text;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A column that a kind of table may have.
 *
 * @param synonyms the header cells that mean it, as {@link Text#key} gives them
 * @param numeric whether its cells start with a number, which tells data from a header
 */
public record Column(String name, Set<String> synonyms, boolean required, boolean numeric) {

  public static Column text(String name, String... synonyms) {
    Set<String> keys = new HashSet<>();
    Stream.concat(Stream.of(name), Stream.of(synonyms)).map(Text::key).forEach(keys::add);
    return new Column(name, Set.copyOf(keys), true, false);
  }

  public static Column number(String name, String... synonyms) {
    return new Column(name, text(name, synonyms).synonyms, true, true);
  }

  public Column optional() {
    return new Column(name, synonyms, false, numeric);
  }

  /** The two ends of a link or a flow go by the same names. */
  public static Column source() {
    return text(
        "source",
        "from",
        "src",
        "source id",
        "source node",
        "from node",
        "from id",
        "from node id",
        "node1",
        "node a",
        "sender",
        "origin",
        "tx",
        "start node",
        "id1");
  }

  public static Column target() {
    return text(
        "target",
        "to",
        "dst",
        "dest",
        "destination",
        "target id",
        "target node",
        "to node",
        "to id",
        "to node id",
        "node2",
        "node b",
        "receiver",
        "rx",
        "end node",
        "sink",
        "id2",
        "neighbour",
        "neighbor");
  }
}
