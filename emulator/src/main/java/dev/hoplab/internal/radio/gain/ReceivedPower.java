package dev.hoplab.internal.radio.gain;

import dev.hoplab.InputException;
import dev.hoplab.Settings;
import dev.hoplab.internal.Numbers;
import dev.hoplab.internal.Text;
import dev.hoplab.internal.space.LinkRule;
import dev.hoplab.internal.space.PathLoss;
import dev.hoplab.topology.Equipment;
import dev.hoplab.topology.Topology;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The mean power in watts at which one node hears another, or 0 if that is below the floor. */
public final class ReceivedPower implements LinkRule {
  /** Half the way round the Earth. */
  private static final double FARTHEST = 2e7;

  private final LinkBudget budget;
  private final PathLoss path;
  private final double[] txPowers;
  private final double[] gains;
  private final double[] heights;
  private final long[] keys;
  private final double reach;

  public ReceivedPower(Topology nodes, Settings settings, LinkBudget budget, long seed) {
    this.budget = budget;
    path = new PathLoss(settings, budget.frequency, seed);
    txPowers = own(nodes, Equipment.TX_POWER, budget.txPower, -60, 50, "dBm");
    gains =
        own(nodes, Equipment.ANTENNA_GAIN, settings.get(LinkBudget.ANTENNA_GAIN), -50, 50, "dB");
    heights = own(nodes, Equipment.HEIGHT, settings.get(LinkBudget.HEIGHT), 0.01, 10_000, "m");
    keys =
        IntStream.range(0, nodes.nodeCount())
            .mapToLong(node -> PathLoss.keyOf(nodes.name(node)))
            .toArray();
    reach = farthestHeard();
  }

  private static double[] own(
      Topology nodes, Equipment item, double usual, double least, double most, String unit) {
    double[] values = new double[nodes.nodeCount()];
    for (int node = 0; node < values.length; node++) {
      values[node] = nodes.equipment(node, item).orElse(usual);
      if (!(values[node] >= least && values[node] <= most)) {
        throw new InputException(
            "the "
                + item.column()
                + " of node "
                + Text.quote(nodes.name(node))
                + " is "
                + Numbers.format(values[node])
                + ", but must be from "
                + Numbers.format(least)
                + " to "
                + Numbers.format(most)
                + " "
                + unit);
      }
    }
    return values;
  }

  private static double most(double[] values) {
    return Arrays.stream(values).max().orElseThrow();
  }

  private double farthestHeard() {
    double spare =
        most(txPowers) + 2 * most(gains) + path.largestOffset() - Decibels.dbm(budget.floor);
    double height = most(heights);
    double distance = 0.01;
    while (distance < FARTHEST && path.median(distance, height, height) <= spare) {
      distance *= 1.1;
    }
    return distance;
  }

  @Override
  public double reach() {
    return reach;
  }

  @Override
  public double strength(int from, int to, double distance) {
    double loss =
        path.median(distance, heights[from], heights[to]) + path.offset(keys[from], keys[to]);
    return atDbm(beforeLoss(from, to) - Math.max(0, loss));
  }

  /** The power in dBm that would arrive if the path lost nothing. */
  public double beforeLoss(int from, int to) {
    return txPowers[from] + gains[from] + gains[to];
  }

  public double atDbm(double dbm) {
    double watts = Decibels.watts(dbm);
    return watts < budget.floor ? 0 : Math.min(1, watts);
  }

  public List<String> outsideRange(int a, int b, double distance) {
    return path.outsideRange(distance, heights[a], heights[b]);
  }
}
