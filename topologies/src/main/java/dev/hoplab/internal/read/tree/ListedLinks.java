package dev.hoplab.internal.read.tree;

import dev.hoplab.InputException;
import dev.hoplab.internal.Numbers;
import dev.hoplab.internal.Text;
import dev.hoplab.internal.read.assemble.AttributeParser;
import dev.hoplab.internal.read.assemble.Direction;
import dev.hoplab.internal.read.assemble.GraphAssembler;
import dev.hoplab.internal.table.Attributes;
import dev.hoplab.internal.table.Field;
import dev.hoplab.internal.table.FileNotes;
import dev.hoplab.internal.table.InputSettings;
import dev.hoplab.internal.table.RawRows;
import dev.hoplab.internal.table.TextFile;
import dev.hoplab.internal.table.Values;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** The links of a node-link file. What their ends and values mean shows only in all together. */
final class ListedLinks {
  /** olsrd keeps an ETX as a whole number, in which this is 1. */
  private static final double OLSRD_ETX_UNIT = 1024;

  /** olsrd's LINK_COST_BROKEN. */
  private static final double OLSRD_BROKEN_COST = 1 << 22;

  private record Link(String source, String target, Tree record) {}

  private final TextFile file;
  private final GraphAssembler graph;
  private final List<Link> links = new ArrayList<>();
  private final boolean costIsEtx;
  private double leastCost = Double.POSITIVE_INFINITY;
  private boolean directionsStated;

  /** Freifunk's older graph.json, whose links count places, and whose tq is 1 / quality. */
  private boolean ffmap;

  ListedLinks(TextFile file, GraphAssembler graph, Map<String, String> header, boolean ffmap) {
    this.file = file;
    this.graph = graph;
    this.ffmap = ffmap;
    boolean netJson = Text.key(header.getOrDefault("type", "")).equals("networkgraph");
    directionsStated = netJson || header.containsKey("directed");
    graph.directed(Values.isYes(header.getOrDefault("directed", "")));
    costIsEtx =
        netJson
            && Text.key(header.getOrDefault("metric", "")).startsWith("etx")
            && file.settings().get(InputSettings.WEIGHT) == InputSettings.Weight.UNKNOWN;
  }

  void add(Tree record) {
    Map<String, String> row = record.row();
    Attributes link = file.vocabulary(Field.Of.LINK).read(row);
    if (record.kind() == Tree.Kind.LIST) {
      throw file.error(
          record.line(),
          "a list in place of a link may be a pair of nodes or a row of a matrix; write the lists"
              + " as rows of a table, or as objects with 'source' and 'target'");
    } else if (!link.has(Field.SOURCE) || !link.has(Field.TARGET)) {
      throw file.error(
          record.line(), "a link has no '" + (link.has(Field.SOURCE) ? "target" : "source") + "'");
    }
    ffmap |= row.containsKey("bidirect") && row.containsKey("tq");
    directionsStated |= AttributeParser.hasTq(link) || link.has(Field.REVERSE_QUALITY);
    leastCost = Math.min(leastCost, RawRows.roughNumber(link.text(Field.WEIGHT)));
    links.add(new Link(link.text(Field.SOURCE), link.text(Field.TARGET), record));
  }

  /** An end of some link, unless it is a number, which may as well be a place in the list. */
  String firstName() {
    return ends().limit(1).filter(end -> !isWhole(end)).findFirst().orElse("");
  }

  boolean isEmpty() {
    return links.isEmpty();
  }

  void addToGraph(List<String> nodes, boolean endsArePlaces) {
    Set<String> names = new HashSet<>(nodes);
    if (!names.isEmpty()) {
      links.replaceAll(
          link -> new Link(plain(link.source, names), plain(link.target, names), link.record));
    }
    UnaryOperator<String> ends = meaningOfEnds(nodes, names, endsArePlaces);
    if (ffmap) {
      file.notes().add("read as Freifunk's graph.json, where tq is 1 / quality");
    }
    Direction direction = directionsStated || ffmap ? Direction.AS_THE_GRAPH : Direction.OPEN;
    for (Link link : links) {
      file.atLine(
          link.record.line(),
          () ->
              graph.link(
                  ends.apply(link.source),
                  ends.apply(link.target),
                  attributes(link.record),
                  direction));
    }
  }

  /** pandas writes a column of whole numbers as "4.0" if it shares a row with fractions. */
  private static String plain(String end, Set<String> names) {
    return end.endsWith(".0") && !names.contains(end) && isWhole(end.substring(0, end.length() - 2))
        ? end.substring(0, end.length() - 2)
        : end;
  }

  private UnaryOperator<String> meaningOfEnds(
      List<String> nodes, Set<String> names, boolean endsArePlaces) {
    UnaryOperator<String> byPlace =
        end -> isWhole(end) ? nodeAt(nodes, Integer.parseInt(end)) : end;
    if (endsArePlaces) {
      return end -> isWhole(end) && Integer.parseInt(end) < nodes.size() ? byPlace.apply(end) : end;
    }
    if (ffmap) {
      return byPlace;
    }
    if (nodes.isEmpty() || ends().noneMatch(end -> isWhole(end) && !names.contains(end))) {
      return end -> end;
    }
    boolean allFit = ends().allMatch(end -> isWhole(end) && Integer.parseInt(end) < nodes.size());
    // If most ends name a node, the others are left over from nodes that were deleted.
    if (ends().filter(names::contains).count() > links.size()) {
      file.notes()
          .add(
              "took the links' numbers as ids, though no node is listed as "
                  + FileNotes.some(
                      ends().filter(end -> !names.contains(end)).distinct().map(Text::quote))
                  + (allFit
                      ? " (if they are places in the list of nodes, add --set"
                          + " input.columns=id:none)"
                      : ""));
      return end -> end;
    }
    // Among nodes with numbers as ids, one end that is no place shows that a node is just unlisted.
    boolean places =
        allFit
            || (nodes.stream().noneMatch(ListedLinks::isWhole)
                && ends().anyMatch(end -> isWhole(end) && Integer.parseInt(end) <= nodes.size()));
    if (places) {
      file.notes().add("took the links' numbers as places in the list of nodes, counted from 0");
    }
    return places ? byPlace : end -> end;
  }

  private Stream<String> ends() {
    return links.stream().flatMap(link -> Stream.of(link.source, link.target));
  }

  private static boolean isWhole(String text) {
    return !text.isEmpty()
        && text.length() < 10
        && text.chars().allMatch(c -> c >= '0' && c <= '9');
  }

  static String nodeAt(List<String> nodes, int place) {
    if (place >= nodes.size()) {
      throw new InputException(
          "a link names place "
              + place
              + " in the list of nodes, counted from 0, but the list has "
              + Text.count(nodes.size(), "node"));
    }
    return nodes.get(place);
  }

  private Attributes attributes(Tree record) {
    Map<String, String> row = record.row();
    if (row.containsKey("vpn")) {
      row.putIfAbsent("type", Values.isYes(row.remove("vpn")) ? "vpn" : "other");
    }
    Attributes link = graph.ofLink(row);
    String quality = link.text(Field.QUALITY);
    if (isBroken(row, link)) {
      file.notes().count("dropped {link} that olsrd marks as broken", 1);
      link.putQuality(Field.QUALITY, 0);
      link.putQuality(Field.REVERSE_QUALITY, 0);
    } else if (ffmap && link.name(Field.QUALITY).equals("tq")) {
      link.putQuality(Field.QUALITY, 1 / Numbers.decimal(quality, 1, 1e15));
    } else if (link.name(Field.QUALITY).equals("linkquality")
        && link.name(Field.REVERSE_QUALITY).equals("neighborlinkquality")) {
      // OLSR's link quality is what the source hears, and the neighbour's is what the target hears.
      link.put(Field.QUALITY, link.text(Field.REVERSE_QUALITY));
      link.put(Field.REVERSE_QUALITY, quality);
    } else if (costIsEtx && link.name(Field.WEIGHT).equals("cost") && quality.isEmpty()) {
      link.putQuality(
          Field.QUALITY, qualityOfCost(Numbers.decimal(link.text(Field.WEIGHT), 0, 1e15)));
    }
    return link;
  }

  private boolean isBroken(Map<String, String> row, Attributes link) {
    String text =
        row.getOrDefault(
            "tcEdgeCost", row.getOrDefault("linkCost", costIsEtx ? link.text(Field.WEIGHT) : ""));
    double cost = RawRows.roughNumber(text);
    // Newer versions divide a tcEdgeCost by 1024. In older ones, that number is an ETX of 4.
    boolean scaled =
        cost == OLSRD_BROKEN_COST / OLSRD_ETX_UNIT
            && RawRows.roughNumber(link.text(Field.QUALITY))
                    * RawRows.roughNumber(link.text(Field.REVERSE_QUALITY))
                < 0.2;
    return text.equals("INFINITE") || cost >= OLSRD_BROKEN_COST || scaled;
  }

  private double qualityOfCost(double cost) {
    boolean scaled = leastCost >= OLSRD_ETX_UNIT;
    if (scaled) {
      file.notes().add("every cost is 1024 or more, so 1024 is taken as an ETX of 1, as in olsrd");
    }
    file.notes().count("took the quality of {link} from the ETX, as 1 / sqrt(cost) each way", 1);
    return AttributeParser.qualityOfEtx(scaled ? cost / OLSRD_ETX_UNIT : cost);
  }
}
