package dev.hoplab.internal.scenario;

import dev.hoplab.InputException;
import dev.hoplab.Setting;
import dev.hoplab.Settings;
import dev.hoplab.Time;
import dev.hoplab.internal.Choices;
import dev.hoplab.internal.Numbers;
import dev.hoplab.internal.graph.TopologyCopies;
import dev.hoplab.internal.radio.Air;
import dev.hoplab.internal.radio.RadioModel;
import dev.hoplab.internal.radio.gain.LinkBudget;
import dev.hoplab.internal.radio.registry.RadioKind;
import dev.hoplab.internal.radio.wired.WiredModel;
import dev.hoplab.internal.space.Propagation;
import dev.hoplab.internal.workload.Mobility;
import dev.hoplab.topology.Topology;
import dev.hoplab.topology.TopologyBuilder;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A scenario's network at time zero with its radio, and its movement if it has any.
 *
 * @param air null if nodes sense just those that they have a link to
 */
public record StartingNetwork(
    Topology topology, RadioModel radio, @Nullable Air air, @Nullable Mobility mobility) {

  public static final Setting<Optional<Long>> SEED =
      Setting.of(
              "network.seed",
              "1",
              "the seed of a generated network, its shadowing and its movement; auto is the run's",
              text -> Numbers.whole(text, Long.MIN_VALUE, Long.MAX_VALUE))
          .orAuto();

  /** The scenario has its defaults filled in. */
  static StartingNetwork of(
      ScenarioSpec scenario, RadioKind kind, long runSeed, long until, Consumer<String> notes) {
    Settings settings = scenario.settings();
    long seed = settings.get(SEED).orElse(runSeed);
    NodeSource source = new NodeSource(scenario, seed, until, notes);
    Topology nodes = source.nodes();
    RadioModel radio = kind.model(settings, nodes, source.moves());
    boolean perfect = scenario.option("links").equals(Optional.of("perfect"));
    IgnoredSettings.Source kindOfLinks = kindOfLinks(settings, nodes, source.moves(), notes);
    new IgnoredSettings(settings, notes).note(kindOfLinks, kind, radio, nodes);
    if (kindOfLinks == IgnoredSettings.Source.QUALITY) {
      Mobility mobility = source.moves() ? source.mobility(source.rangeRule(), perfect) : null;
      Topology links = mobility == null ? nodes : withWires(mobility.links().start(), nodes);
      return byQuality(perfect ? links.withPerfectLinks() : links, radio, mobility, settings);
    }
    LinkBudget budget = new LinkBudget(settings, radio.chip());
    GainLinks gain = new GainLinks(nodes, settings, budget, seed);
    if (perfect && source.moves()) {
      throw new InputException(
          "moving nodes cannot have both perfect links and links by gain; give --range");
    }
    Mobility mobility = source.moves() ? source.mobility(gain.rule(), false) : null;
    boolean fromFile = kindOfLinks == IgnoredSettings.Source.FILE;
    Topology powers =
        mobility != null
            ? mobility.links().start()
            : fromFile ? gain.powersFromFile() : gain.powersFromPositions();
    Topology links = gain.qualities(powers);
    if (!fromFile) {
      gain.outsideRange(links, settings.text(Propagation.MODEL)).ifPresent(notes);
    }
    if (perfect) {
      notes.accept(
          "with --links perfect the gain only decides which links there are; they go by quality");
      return byQuality(links.withPerfectLinks(), radio, null, settings);
    }
    return new StartingNetwork(
        links,
        wired(radio, links, settings),
        new Air(withoutWires(powers, nodes), budget),
        mobility);
  }

  /** The network of a scenario that need not name a protocol. The default radio is ideal. */
  public static Topology networkOf(ScenarioSpec given, Consumer<String> notes) {
    ScenarioSpec scenario = ScenarioDefaults.withNetworkAndMovement(given);
    return of(
            scenario,
            Choices.parse(RadioKind.class, "radio", scenario.option("radio").orElse("ideal")),
            Long.parseLong(scenario.option("seed").orElse("1")),
            Time.NEVER,
            notes)
        .topology;
  }

  private static IgnoredSettings.Source kindOfLinks(
      Settings settings, Topology nodes, boolean moves, Consumer<String> notes) {
    boolean logDistance = settings.get(Propagation.MODEL) == Propagation.Model.LOG_DISTANCE;
    // Moving nodes that have links take the longest for their range, which stored scenarios rely
    // on.
    if (Propagation.isByGain(settings)
        && !(logDistance && moves && withoutWires(nodes, nodes).firstArc(nodes.nodeCount()) > 0)) {
      if (nodes.positions().isPresent()) {
        return IgnoredSettings.Source.POSITIONS;
      } else if (!nodes.byGain()) {
        String problem =
            "propagation.model="
                + settings.text(Propagation.MODEL)
                + " needs nodes that have positions";
        if (!logDistance) {
          throw new InputException(problem + ", as from a table of them, grid or geometric");
        }
        notes.accept(problem + ", so it has no effect");
      }
    }
    if (nodes.byGain() && moves) {
      notes.accept(
          "the file's loss_db and rssi do not apply to moving nodes, whose links go by range unless"
              + " a propagation.model gives a loss");
    }
    return nodes.byGain() && !moves ? IgnoredSettings.Source.FILE : IgnoredSettings.Source.QUALITY;
  }

  private static StartingNetwork byQuality(
      Topology links, RadioModel radio, @Nullable Mobility mobility, Settings settings) {
    RadioModel full = wired(radio, links, settings);
    return new StartingNetwork(
        links,
        full,
        full instanceof WiredModel ? new Air(withoutWires(links, links), null) : null,
        mobility);
  }

  /** Where frames cannot collide, a wire is a link like any other. */
  private static RadioModel wired(RadioModel radio, Topology links, Settings settings) {
    return links.hasWires() && radio.sharesChannel()
        ? new WiredModel(radio, links, settings.get(WiredModel.DELAY))
        : radio;
  }

  private static Topology withWires(Topology radioLinks, Topology wires) {
    if (!wires.hasWires()) {
      return radioLinks;
    }
    TopologyBuilder builder = radioLinksOf(radioLinks, wires);
    TopologyCopies.copyWires(wires, builder);
    return builder.build();
  }

  private static Topology withoutWires(Topology links, Topology wires) {
    return wires.hasWires() ? radioLinksOf(links, wires).build() : links;
  }

  private static TopologyBuilder radioLinksOf(Topology links, Topology wires) {
    TopologyBuilder builder = TopologyCopies.nodesOf(links);
    TopologyCopies.forEachLink(
        links,
        (node, arc) -> {
          if (!wires.isWired(node, links.target(arc))) {
            builder.link(node, links.target(arc), links.quality(arc), links.reverseQuality(arc));
          }
        });
    return builder;
  }
}
