package dev.hoplab.internal.scenario;

import dev.hoplab.Settings;
import dev.hoplab.internal.Text;
import dev.hoplab.internal.graph.TopologyCopies;
import dev.hoplab.internal.radio.gain.Decibels;
import dev.hoplab.internal.radio.gain.LinkBudget;
import dev.hoplab.internal.radio.gain.ReceivedPower;
import dev.hoplab.internal.space.LinkRule;
import dev.hoplab.topology.Positions;
import dev.hoplab.topology.Topology;
import dev.hoplab.topology.TopologyBuilder;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * Works out a network's powers and qualities, from its positions or from the signals in its file.
 */
final class GainLinks {
  private final Topology nodes;
  private final LinkBudget budget;
  private final ReceivedPower power;

  GainLinks(Topology nodes, Settings settings, LinkBudget budget, long seed) {
    this.nodes = nodes;
    this.budget = budget;
    power = new ReceivedPower(nodes, settings, budget, seed);
  }

  LinkRule rule() {
    return power;
  }

  Topology powersFromPositions() {
    TopologyBuilder builder = TopologyCopies.nodesOf(nodes);
    power.link(nodes.positions().orElseThrow(), builder);
    return builder.build();
  }

  Topology powersFromFile() {
    TopologyBuilder builder = TopologyCopies.nodesOf(nodes);
    TopologyCopies.forEachLink(
        nodes,
        (node, arc) -> {
          int other = nodes.target(arc);
          builder.link(
              node,
              other,
              nodes.quality(arc) > 0 ? measured(node, other) : 0,
              nodes.reverseQuality(arc) > 0 ? measured(other, node) : 0);
        });
    return builder.build();
  }

  private double measured(int from, int to) {
    OptionalDouble loss = nodes.lossDb(from, to);
    return power.atDbm(
        loss.isPresent()
            ? power.beforeLoss(from, to) - loss.getAsDouble()
            : nodes.rssi(from, to).orElse(Decibels.dbm(budget.strong())));
  }

  /** The network that the oracle sees, with the wires, and with each radio link's loss and RSSI. */
  Topology qualities(Topology powers) {
    TopologyBuilder builder = TopologyCopies.nodesOf(powers);
    TopologyCopies.copyWires(nodes, builder);
    TopologyCopies.forEachLink(
        powers,
        (node, arc) -> {
          int other = powers.target(arc);
          double out = budget.quality(powers.quality(arc));
          double back = budget.quality(powers.reverseQuality(arc));
          if (out + back > 0 && !nodes.isWired(node, other)) {
            builder.link(node, other, out, back);
            addSignal(builder, node, other, powers.quality(arc));
            addSignal(builder, other, node, powers.reverseQuality(arc));
          }
        });
    return builder.build();
  }

  private void addSignal(TopologyBuilder builder, int from, int to, double watts) {
    if (watts > 0) {
      double rssi = Decibels.dbm(watts);
      builder.rssi(from, to, Math.round(100 * rssi) / 100.0);
      builder.lossDb(
          from, to, Math.max(0, Math.round(100 * (power.beforeLoss(from, to) - rssi)) / 100.0));
    }
  }

  /** Says how many of these links the formula was not made for. */
  Optional<String> outsideRange(Topology links, String model) {
    Positions positions = links.positions().orElseThrow();
    Map<String, Integer> counts = new LinkedHashMap<>();
    TopologyCopies.forEachLink(
        links,
        (node, arc) -> {
          int other = links.target(arc);
          if (!links.isWired(node, other)) {
            power
                .outsideRange(node, other, positions.distance(node, other))
                .forEach(way -> counts.merge(way, 1, Integer::sum));
          }
        });
    return counts.entrySet().stream()
        .map(each -> Text.count(each.getValue(), "link") + " with " + each.getKey())
        .reduce((some, more) -> some + ", and " + more)
        .map(ways -> model + " is used outside its range: " + ways);
  }
}
