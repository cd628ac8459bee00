package dev.hoplab.internal.read.dump;

import dev.hoplab.InputException;
import dev.hoplab.internal.Numbers;
import dev.hoplab.internal.read.assemble.GraphAssembler;
import dev.hoplab.internal.table.InputSettings;
import dev.hoplab.internal.table.TextFile;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** A program's drawing of its network, in which each arrow's label measures one direction. */
public abstract class Dump {
  record Arrow(String source, String target) {
    Arrow opposite() {
      return new Arrow(/* source= */ target, /* target= */ source);
    }
  }

  final TextFile file;
  final GraphAssembler graph;
  private final Map<Arrow, Double> qualities = new LinkedHashMap<>();

  Dump(TextFile file, GraphAssembler graph, String note) {
    this.file = file;
    this.graph = graph;
    graph.nodesNeedNoListing();
    file.notes().add(note);
  }

  /** The program that wrote a DOT file, if its marks show one. */
  public static Optional<Dump> ofDot(TextFile file, GraphAssembler graph) {
    // None of them writes a quality, and a user who says what the labels mean knows better.
    if (file.text().contains("quality=") || !file.settings().get(InputSettings.COLUMNS).isEmpty()) {
      return Optional.empty();
    } else if (ZigbeeMap.MARK.matcher(file.text()).find()) {
      return Optional.of(new ZigbeeMap(file, graph));
    } else if (BatadvVis.MARK.matcher(file.text()).find()) {
      return Optional.of(new BatadvVis(file, graph));
    }
    return OlsrdDrawing.MARK.matcher(file.text()).find()
        ? Optional.of(new OlsrdDrawing(file, graph))
        : Optional.empty();
  }

  public void node(String name, Map<String, String> attributes) {}

  public void cluster(String name, Collection<String> members) {}

  public abstract void arrow(String source, String target, Map<String, String> attributes);

  /** The node that an arrow's end belongs to, or empty if it is none of the network's. */
  Optional<String> nodeOf(String end) {
    return Optional.of(end);
  }

  /** Whether an arrow without an opposite one stands for both directions. */
  boolean isTwoWay(Arrow arrow) {
    return true;
  }

  final void add(String source, String target, double quality) {
    qualities.merge(new Arrow(source, target), quality, Math::max);
  }

  /** Only the whole dump shows whose interface an end is, and which arrows have an opposite. */
  public final void finish() {
    Map<Arrow, Double> best = new LinkedHashMap<>();
    qualities.forEach(
        (arrow, quality) -> {
          Optional<String> source = nodeOf(arrow.source);
          Optional<String> target = nodeOf(arrow.target);
          if (source.isEmpty() || target.isEmpty()) {
            file.notes().count("dropped {link} to a device that the map does not list", 1);
          } else {
            best.merge(new Arrow(source.get(), target.get()), quality, Math::max);
          }
        });
    best.forEach(
        (arrow, quality) -> {
          int from = graph.number(arrow.source);
          int to = graph.number(arrow.target);
          Double opposite = best.get(arrow.opposite());
          if (opposite != null && from > to) {
            return;
          }
          double back = opposite != null ? opposite : isTwoWay(arrow) ? quality : 0;
          if (quality + back > 0) {
            graph.link(from, to, quality, back);
          } else {
            file.notes().count("dropped {link} that the dump marks as unusable", 1);
          }
        });
  }

  static String label(Map<String, String> attributes) {
    return attributes.getOrDefault("label", "").strip();
  }

  static double number(String what, String label, double most) {
    try {
      return Numbers.decimal(label, 0, most);
    } catch (InputException e) {
      throw e.at(what);
    }
  }
}
