package dev.hoplab.studies;

import dev.hoplab.internal.Choices;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a {@link Comparison} measured. docs/using/compare.md lists the figures by their keys.
 *
 * @param heldEqual a sentence that says what all protocols had in common
 * @param windowOpensAt the emulated second at which the warm-up ends and the flows begin. Where
 *     each row is waited for, it is the limit; a row's own times are among its figures.
 * @param faultAt the second at which the first window then ends. Each seed's fault comes within
 *     {@code faultSpread} seconds of it.
 * @param windowClosesAt the second at which the second window ends after a fault at {@code faultAt}
 * @param protocols in the order in which they were named
 * @param caveats what a reader must know before trusting the figures, as sentences
 * @param failures each run that was refused, broke down or broke an invariant, as "run 3: why"
 * @param radio that of every row which can run on it
 * @param split a sentence that says into which parts the network fell; null if it stayed whole
 */
public record ComparisonResult(
    String heldEqual,
    long windowOpensAt,
    long faultAt,
    long windowClosesAt,
    List<Row> protocols,
    List<String> caveats,
    List<String> failures,
    String radio,
    long faultSpread,
    @Nullable String split) {
  /**
   * One protocol's runs. Those that failed are in none of the figures.
   *
   * @param protocol as it was named, with any settings
   * @param radio the common one, unless the protocol needs another
   * @param goal what its times were judged by; null if every run failed
   * @param runs one for each seed
   * @param failed how many were refused, broke down or broke an invariant
   * @param notReady in how many 90 % of the routes had not yet arrived when the flows began
   * @param remarks what sets this row apart from the others, as phrases
   * @param figures by their columns in {@code runs.csv}; one that no run has is absent. Times are
   *     in seconds, and shares from 0 to 1.
   * @param pairs whose routes its times and stretch are of: {@code all}, {@code root}, {@code
   *     flows} or {@code none}
   * @param untestedAtStart in how many no route was needed before the fault
   * @param untestedAfterFault the same after it
   * @param byEarlierRule how many were stored by a release with an earlier measuring rule
   */
  public record Row(
      String protocol,
      String radio,
      @Nullable String goal,
      int runs,
      int failed,
      int notReady,
      List<String> remarks,
      Map<String, Statistic> figures,
      String pairs,
      int untestedAtStart,
      int untestedAfterFault,
      int byEarlierRule) {}

  /**
   * The row of a protocol, by the name that it has in the table.
   *
   * @throws dev.hoplab.InputException if there is none
   */
  public Row row(String protocol) {
    return protocols.stream()
        .filter(row -> row.protocol.equals(protocol))
        .findFirst()
        .orElseThrow(
            () ->
                Choices.unknown(
                    "protocol", protocol, protocols.stream().map(Row::protocol).toList()));
  }

  /** What {@code hoplab compare --json} prints. */
  public String toJson() {
    return ComparisonTables.json(this);
  }

  /** The tables that {@code hoplab compare} prints, 80 columns wide. */
  public String toText() {
    return ComparisonText.of(this);
  }
}
