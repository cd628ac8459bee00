package dev.hoplab.internal.oracle.route;

import dev.hoplab.InputException;
import dev.hoplab.protocol.Frame;
import dev.hoplab.protocol.Plan;

/** What one hop costs. Costs add up along a path. */
public interface LinkCost {
  /** The most that {@link Plan#linkCost} may give. */
  int MOST_OF_PLAN = 8;

  /** The expected number of transmissions until a frame and its acknowledgement both get across. */
  LinkCost ETX = (quality, reverseQuality) -> 1 / (quality * reverseQuality);

  /** A link is called poor if a frame and its answer take more tries than this to get across. */
  double POOR_ETX = 4;

  /** {@code quality} is that of the direction in which the packet goes. */
  double of(double quality, double reverseQuality);

  /** The protocol's own, by the signal that it hears from the next hop. */
  static LinkCost of(Plan plan) {
    return (quality, reverseQuality) -> ofPlan(plan, reverseQuality);
  }

  static int ofPlan(Plan plan, double heardQuality) {
    double rssi = Frame.rssiAt(heardQuality);
    int cost = plan.linkCost(rssi);
    if (cost < 1 || cost > MOST_OF_PLAN) {
      throw new InputException(
          "the protocol's Plan.linkCost gives "
              + cost
              + " for an RSSI of "
              + Math.round(rssi)
              + " dBm, but a link's cost must be from 1 to "
              + MOST_OF_PLAN
              + "; to judge by ETX, use the goal least-etx");
    }
    return cost;
  }

  /** Minus the logarithm of the chance that one of {@code tries} transmissions arrives. */
  static LinkCost risk(int tries, double extraLoss) {
    return (quality, reverseQuality) ->
        quality == 1 && extraLoss == 0
            ? 0
            : -StrictMath.log1p(-StrictMath.pow(1 - quality * (1 - extraLoss), tries));
  }
}
