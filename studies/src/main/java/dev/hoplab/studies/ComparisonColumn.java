package dev.hoplab.studies;

import dev.hoplab.studies.internal.figure.Figure;
import dev.hoplab.studies.internal.figure.Figures;
import dev.hoplab.studies.internal.figure.PhaseFigures;
import dev.hoplab.studies.internal.figure.Unit;
import java.util.Locale;
import java.util.Optional;

/** The columns that the terminal and the report show, and what stands in each cell. */
enum ComparisonColumn {
  DELIVERED("delivered", "Delivered, %", "before"),
  DELIVERED_AFTER_FAULT("deliveredAfterFault", "Delivered, %", "after"),
  LATENCY("latency", "Latency, ms", "before"),
  LATENCY_AFTER_FAULT("latencyAfterFault", "Latency, ms", "after"),
  CONTROL_FRAMES("controlFramesInWindows", "Control/node/second", "frames"),
  CONTROL_PAYLOAD("controlPayloadInWindows", "Control/node/second", "payload B"),
  REACH("reach", "Reach, %", "whole run"),
  TIME_TO_90("timeTo90", "From power-on, s", "90 %"),
  TIME_TO_99("timeTo99", "From power-on, s", "99 %"),
  REPAIR_TO_90("timeTo90AfterFault", "Repair, s", "90 %"),
  REPAIR_TO_99("timeTo99AfterFault", "Repair, s", "99 %"),
  WITHDRAWAL("timeToWithdraw", "Withdrawal", "s"),
  ETX_STRETCH("etxStretch", "ETX", "stretch"),
  MEAN_CURRENT("meanMilliamps", "Current, mA", "mean"),
  WORST_CURRENT("worstMilliamps", "Current, mA", "worst"),
  LIFETIME("lifetimeDays", "Least life", "days");

  static final String NOT_TESTED = "not tested";
  static final String OLDER = "older rule";
  static final String NONE = "-";

  /**
   * A mean, or else the reason for which there is none.
   *
   * @param margin half of the 95 % interval; empty for one run, or if some lack the figure
   * @param ofFewerRuns such as "2/3" if only two of three runs have the figure, and else empty
   */
  record Cell(String text, String margin, String ofFewerRuns) {
    static Cell without(String reason) {
      return new Cell(reason, "", "");
    }
  }

  private final String key;
  private final String group;
  private final String heading;

  ComparisonColumn(String key, String group, String heading) {
    this.key = key;
    this.group = group;
    this.heading = heading;
  }

  private Figure figure() {
    return PhaseFigures.find(key);
  }

  String group() {
    return group;
  }

  String heading() {
    return heading;
  }

  Optional<Statistic> of(ComparisonResult.Row row) {
    return Optional.ofNullable(row.figures().get(key));
  }

  Cell cell(ComparisonResult result, ComparisonResult.Row row) {
    if (row.byEarlierRule() == row.runs() && figure().firstRule() == Figures.MEASURING_RULE) {
      return Cell.without(OLDER);
    }
    return of(row)
        .map(
            mean ->
                new Cell(
                    compact(inShownUnit(mean.mean())),
                    mean.count() < row.runs() ? "" : margin(mean),
                    mean.count() < row.runs() ? mean.count() + "/" + row.runs() : ""))
        .orElseGet(() -> Cell.without(whyAbsent(result, row)));
  }

  private String whyAbsent(ComparisonResult result, ComparisonResult.Row row) {
    int current = row.runs() - row.failed() - row.byEarlierRule();
    return switch (this) {
      case DELIVERED, LATENCY -> DELIVERED.of(row).isEmpty() ? NOT_TESTED : NONE;
      case DELIVERED_AFTER_FAULT, LATENCY_AFTER_FAULT ->
          DELIVERED_AFTER_FAULT.of(row).isEmpty() ? NOT_TESTED : NONE;
      case TIME_TO_90, TIME_TO_99 ->
          current > 0 && row.untestedAtStart() == current
              ? NOT_TESTED
              : later(waitedFromStart(result, row));
      case REPAIR_TO_90, REPAIR_TO_99, WITHDRAWAL ->
          row.untestedAfterFault() == current
              ? NOT_TESTED
              : later((double) (result.windowClosesAt() - result.faultAt()));
      case CONTROL_FRAMES,
          CONTROL_PAYLOAD,
          REACH,
          ETX_STRETCH,
          MEAN_CURRENT,
          WORST_CURRENT,
          LIFETIME ->
          NONE;
    };
  }

  /** The mean time until the fault, which the mean of the missing times must exceed. */
  private static double waitedFromStart(ComparisonResult result, ComparisonResult.Row row) {
    Statistic faultAt = row.figures().get("faultAt");
    return faultAt == null ? (double) result.faultAt() : Math.floor(faultAt.mean());
  }

  private static String later(double seconds) {
    return ">" + (seconds < 10_000 ? Long.toString((long) seconds) : compact(seconds));
  }

  /** What is not all never rounds to it. */
  private double inShownUnit(double value) {
    return figure().unit() == Unit.SHARE && value < 1
        ? Math.min(99.9, 100 * value)
        : scale() * value;
  }

  private double scale() {
    return figure().unit() == Unit.SHARE
        ? 100
        : this == LATENCY || this == LATENCY_AFTER_FAULT ? 1000 : 1;
  }

  /** An interval is cut where the figure ends, so the wider side counts. */
  private String margin(Statistic statistic) {
    Double low = statistic.low();
    Double high = statistic.high();
    if (low == null || high == null) {
      return "";
    }
    double margin = scale() * Math.max(high - statistic.mean(), statistic.mean() - low);
    if (margin >= 999.5) {
      return Math.round(margin / 1e3) + "k";
    }
    return margin < 1e-9
        ? "0"
        : margin < 0.095
            ? String.format(Locale.ROOT, "%.2f", Math.max(0.01, margin)).substring(1)
            : String.format(Locale.ROOT, margin < 9.95 ? "%.1f" : "%.0f", margin);
  }

  /** At most four characters. What is not zero never rounds to it. */
  static String compact(double value) {
    if (value >= 999_500) {
      return Math.round(value / 1e6) + "M";
    } else if (value >= 9_999.5) {
      return Math.round(value / 1e3) + "k";
    } else if (value > 0 && value < 0.005) {
      return "<.01";
    }
    return String.format(
        Locale.ROOT,
        value == 0 || value >= 99.95 ? "%.0f" : value >= 9.995 ? "%.1f" : "%.2f",
        value);
  }
}
