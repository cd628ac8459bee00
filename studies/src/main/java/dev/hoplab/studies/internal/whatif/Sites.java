package dev.hoplab.studies.internal.whatif;

import dev.hoplab.InputException;
import dev.hoplab.Setting;
import dev.hoplab.Settings;
import dev.hoplab.emulation.Scenario;
import dev.hoplab.internal.Text;
import dev.hoplab.internal.generate.Generators;
import dev.hoplab.internal.graph.TopologyCopies;
import dev.hoplab.internal.space.Propagation;
import dev.hoplab.internal.table.InputSettings;
import dev.hoplab.studies.internal.Feedback;
import dev.hoplab.topology.Positions;
import dev.hoplab.topology.Topologies;
import dev.hoplab.topology.Topology;
import dev.hoplab.topology.TopologyBuilder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Places for one more node, and the network with each of them, linked by the network's own rule.
 */
final class Sites {
  /** These link the nodes that are at most {@link Generators#SPACING} apart. */
  private static final Pattern SPACED_GENERATORS = Pattern.compile("(grid|chain|geometric):.*");

  private final Path file;
  private final Settings settings;

  /** As its file gives it: any links by gain are made when it runs. */
  private final Topology network;

  private final Topology table;
  private final List<String> names = new ArrayList<>();

  /** Null if path loss links all nodes. */
  private final @Nullable Propagation byRange;

  Sites(Path file, Premise premise, Feedback listener) {
    this.file = file;
    if (premise.moves()) {
      throw new InputException("--add needs nodes that stand still, but these move");
    }
    settings = premise.given.settings();
    String source = premise.given.option("topology").orElse("pico5");
    network =
        premise
            .given
            .givenTopology()
            .orElseGet(() -> Topologies.load(source, premise.networkSeed(), settings, note -> {}));
    Positions positions =
        network
            .positions()
            .orElseThrow(
                () ->
                    new InputException(
                        "--add links a site by its distance to the nodes, but the network has no"
                            + " positions"));
    byRange =
        Propagation.isByGain(settings)
            ? null
            : new Propagation(settings, range(source), premise.networkSeed());
    table =
        Topologies.load(
            file.toAbsolutePath().toString(), 1, settingsOfTable(premise.given), listener::note);
    if (table.positions().orElseThrow().geographic() != positions.geographic()) {
      throw new InputException(
          file
              + (positions.geographic()
                  ? ": the network is in degrees, so the sites need the columns latitude and"
                      + " longitude"
                  : ": the network is in metres, so the sites need the columns x and y"));
    }
    long unplaced =
        IntStream.range(0, positions.size()).filter(node -> !positions.has(node)).count();
    if (unplaced > 0) {
      listener.note(
          "no site can be linked to the " + Text.count(unplaced, "node") + " without a position");
    }
    name(listener);
  }

  private double range(String source) {
    if (network.byGain()) {
      throw new InputException(
          "the network's links have measured signals, which a new site lacks; a propagation.model"
              + " such as log-distance, without --range, links all nodes by path loss");
    }
    if (settings.get(Propagation.RANGE) > 0) {
      return settings.get(Propagation.RANGE);
    }
    if (SPACED_GENERATORS.matcher(source).matches()) {
      return Generators.SPACING;
    }
    throw new InputException(
        "the network lists its links, so nothing says whom a new site would reach; add --range"
            + " METRES, which keeps those links, or a propagation.model, which replaces them");
  }

  /** The reader demands a rule for links, and must drop no row for lack of them. */
  private static Settings settingsOfTable(Scenario scenario) {
    Scenario plain = scenario;
    for (Setting<?> setting :
        List.of(
            Propagation.MODEL,
            InputSettings.COMPONENT,
            InputSettings.MIN_QUALITY,
            InputSettings.LINK_TYPES,
            InputSettings.DIRECTED,
            InputSettings.WEIGHT,
            InputSettings.QUALITY)) {
      plain = plain.reset(setting.key());
    }
    Settings positions = plain.settings().with(InputSettings.FORMAT.key(), "positions");
    return Propagation.isByGain(scenario.settings())
        ? positions.with(Propagation.MODEL.key(), "free-space")
        : positions.with(
            Propagation.RANGE.key(),
            scenario.settings().get(Propagation.RANGE) > 0
                ? scenario.settings().text(Propagation.RANGE)
                : "10");
  }

  /** Rows without names are numbered from 0, as many networks' nodes are. */
  private void name(Feedback listener) {
    IntStream.range(0, table.nodeCount()).mapToObj(table::name).forEach(names::add);
    String prefix = "";
    while (names.stream().anyMatch(network::hasNode)) {
      names.replaceAll(name -> "site-" + name);
      prefix += "site-";
    }
    if (!prefix.isEmpty()) {
      listener.note(
          file.getFileName()
              + ": a node has the name of a site, so the sites' names begin with "
              + prefix);
    }
  }

  Path file() {
    return file;
  }

  List<Change> changes() {
    return names.stream().map(name -> new Change(Change.Kind.SITE, name, "")).toList();
  }

  /** The site comes last, so that every other node keeps its number, and every link its quality. */
  Topology networkWith(String name) {
    int site = network.nodeCount();
    TopologyBuilder builder = nodesWith(List.of(name));
    if (byRange != null) {
      Positions positions = builder.build().positions().orElseThrow();
      for (int node = 0; node < site; node++) {
        if (positions.has(node)) {
          double distance = positions.distance(node, site);
          double out = byRange.strength(node, site, distance);
          double back = byRange.strength(site, node, distance);
          if (out + back > 0 && Math.min(out, back) >= settings.get(InputSettings.MIN_QUALITY)) {
            builder.link(node, site, out, back);
          }
        }
      }
    }
    return builder.build();
  }

  /** For a map: the network, and every site without its links. */
  Topology networkWithAll() {
    return nodesWith(names).build();
  }

  private TopologyBuilder nodesWith(List<String> added) {
    int nodes = network.nodeCount();
    TopologyBuilder builder =
        new TopologyBuilder(
            Stream.concat(IntStream.range(0, nodes).mapToObj(network::name), added.stream())
                .toList());
    Positions positions = network.positions().orElseThrow();
    builder.geographic(positions.geographic()).interferenceRange(positions.interferenceRange());
    IntStream.range(0, nodes)
        .forEach(node -> TopologyCopies.copyNode(network, node, builder, node));
    IntStream.range(0, added.size())
        .forEach(
            i -> TopologyCopies.copyNode(table, names.indexOf(added.get(i)), builder, nodes + i));
    TopologyCopies.forEachLink(
        network,
        (node, arc) ->
            TopologyCopies.copyLink(network, node, arc, builder, node, network.target(arc)));
    return builder;
  }
}
