package dev.hoplab.studies;

import dev.hoplab.internal.Json;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What a {@link WhatIf} found. Times are emulated seconds. Later versions add components to these
 * records, so read them and do not construct them.
 *
 * @param adds whether the cases are new sites, and not failures
 * @param keepsRoutes whether delivery is expected along the routes, and not counted in packets
 * @param changeAt the time of the fault, from which packets are counted
 * @param repairPercent the key of {@code repairTo} that the tables show: the highest percentage
 *     that the baselines keep
 * @param baseline null if it failed
 * @param cases the worst failure or the best site first, and those that could not run last
 * @param caveats what weakens the ranking
 * @param failures for each run that was refused or broke an invariant, which it was and why
 */
public record WhatIfResult(
    boolean adds,
    boolean keepsRoutes,
    double changeAt,
    double endsAt,
    String repairPercent,
    @Nullable Baseline baseline,
    List<Case> cases,
    List<String> caveats,
    List<String> failures) {

  /**
   * The run with the cases' seed and no change, over all nodes.
   *
   * @param runs how many seeds measured the noise
   * @param routesCorrect the share of right routes at {@code changeAt}
   */
  public record Baseline(
      String protocol,
      String radio,
      int nodes,
      int runs,
      double routesCorrect,
      @Nullable Double expectedDelivery,
      long packets,
      long packetsLost,
      @Nullable Double lifetimeDays) {}

  /**
   * One failure or site. Each change is this run's figure less the baseline's, both without the
   * pairs and packets of the node itself. A figure is null where there was nothing to measure.
   *
   * @param peer the other end of a link, else null
   * @param cutOff the live nodes that are outside the largest piece of the part that they were in
   * @param cutOffFromRoot under a tree, the live nodes that have no path to the root any more
   * @param joined of a site, the nodes that gain the largest part, or under a tree the root
   * @param affectedNodes those that it joins, or else cuts off from the root, or else cuts off
   * @param neighbours of a site, the nodes with which it has a two-way link
   * @param repairTo as in an epoch, over the pairs that still have a path; empty if there are none,
   *     and for a site. A null time was not reached within {@code repairWatched} seconds.
   * @param packetsLost of the packets offered from {@code changeAt} on, those that did not arrive
   * @param load the share of the routes that passed through it before; of a site, at the end
   * @param expectedDeliveryChange a share; a pair that has lost its path counts with 0
   * @param bestDeliveryChange the same along the safest paths, which has no noise
   * @param lifetimeDaysChange of the shortest battery life, among which is a new site's
   * @param noise by the name of a change, what chance exceeds in no case at all of 95 % of studies
   * @param withinNoise the names of the figures that are not 0, but that chance alone could give
   * @param remark what is special about it, or why it has no figures
   * @param scenario a file that repeats it
   */
  public record Case(
      String node,
      @Nullable String peer,
      @Nullable Integer cutOff,
      @Nullable Integer cutOffFromRoot,
      @Nullable Integer joined,
      List<String> affectedNodes,
      List<String> neighbours,
      Map<String, @Nullable Double> repairTo,
      @Nullable Double repairWatched,
      @Nullable Long packetsLost,
      @Nullable Double load,
      @Nullable Double expectedDeliveryChange,
      @Nullable Double bestDeliveryChange,
      @Nullable Double packetsLostChange,
      @Nullable Double lifetimeDaysChange,
      Map<String, Double> noise,
      List<String> withinNoise,
      @Nullable String remark,
      String scenario) {
    static final String DELIVERY = "expectedDeliveryChange";
    static final String PACKETS = "packetsLostChange";
    static final String LIFETIME = "lifetimeDaysChange";
    static final String REPAIR = "repairTo";

    /** A detour that costs less must not outrank a relay whose failure loses many packets. */
    private static final double LEAST_BEST_CHANGE = 0.001;

    /** The change in delivery, or where noise hides that, the one along the safest paths. */
    double deliveryEffect() {
      if (!withinNoise.contains(DELIVERY)) {
        return Objects.requireNonNullElse(expectedDeliveryChange, 0.0);
      }
      return bestDeliveryChange == null || Math.abs(bestDeliveryChange) < LEAST_BEST_CHANGE
          ? 0
          : bestDeliveryChange;
    }

    /** Whether it has figures, which needs its own run and the baselines. */
    public boolean measured() {
      return cutOff != null;
    }
  }

  /** What {@code hoplab what-if --json} prints. */
  public String toJson() {
    return Json.pretty(this);
  }

  /**
   * The ranking that {@code hoplab what-if} prints, and the command that explains its first case.
   */
  public String toText() {
    return WhatIfText.of(this);
  }
}
