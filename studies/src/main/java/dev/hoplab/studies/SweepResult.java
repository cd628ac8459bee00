package dev.hoplab.studies;

import dev.hoplab.internal.Json;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a {@link Sweep} measured. docs/using/sweeps.md lists the figures by their keys.
 *
 * @param keys what was varied
 * @param combinations in the order of the runs
 * @param growth empty unless the number of nodes varied
 * @param caveats what a reader must know before trusting the figures, such as that a fault never
 *     happened, as sentences
 * @param failures each run that was refused, broke down or broke an invariant, as "run 3: why"
 * @param split a sentence that says in how many runs the network was in parts, and how large; null
 *     if in none
 * @param unequalLengths by a figure's key, a warning that its runs cover different times
 */
public record SweepResult(
    List<String> keys,
    List<Combination> combinations,
    List<Growth> growth,
    List<String> caveats,
    List<String> failures,
    @Nullable String split,
    Map<String, String> unequalLengths) {
  /**
   * The runs of one combination of the varied values. Those that failed are in none of the later
   * counts and figures.
   *
   * @param values by the varied key
   * @param runs one for each seed
   * @param converged how many converged in their last epoch
   * @param failed how many were refused, broke down or broke an invariant
   * @param figures by their columns in {@code runs.csv}; one that no run has is absent
   * @param faulted how many had faults after the start, all of which happened
   * @param withFaultsLeft how many ended before all of the scenario's faults had happened
   * @param withoutPackets how many offered no packet
   * @param untested how many tested nothing, as when no flow of an on-demand protocol sent a packet
   * @param unsettled how many of those that converged had held their goal for less than the settle
   *     time when they ended
   * @param unsettledAtStart the same of the first epoch, which a fault may have ended
   * @param unsettledAfterFault the same of the last epoch, in the runs that had all their faults
   * @param byEarlierRule how many were stored by a release with an earlier measuring rule
   * @param notes the runs' distinct notes
   * @param split in how many an epoch began with the network in parts
   */
  public record Combination(
      Map<String, String> values,
      int runs,
      int converged,
      int failed,
      Map<String, Statistic> figures,
      int faulted,
      int withFaultsLeft,
      int withoutPackets,
      int untested,
      int unsettled,
      int unsettledAtStart,
      int unsettledAfterFault,
      int byEarlierRule,
      List<String> notes,
      int split) {}

  /**
   * How a figure grows with the number of nodes.
   *
   * @param series what the combinations share: the other varied values, and the kind of topology
   * @param figure its column in {@code runs.csv}
   * @param exponent the least-squares slope of the logarithm of its mean on that of the nodes
   * @param rSquared from 0 to 1; null for two sizes, which any line fits
   * @param sizes how many numbers of nodes there were
   */
  public record Growth(
      String series, String figure, double exponent, @Nullable Double rSquared, int sizes) {}

  /** Whether every run converged in its last epoch. */
  public boolean allConverged() {
    return combinations.stream().allMatch(each -> each.converged == each.runs);
  }

  /** What {@code hoplab sweep --json} prints. */
  public String toJson() {
    return Json.pretty(this);
  }

  /** The table and the caveats that {@code hoplab sweep} prints. */
  public String toText() {
    return SweepText.of(this);
  }
}
