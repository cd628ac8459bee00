package dev.hoplab.studies;

import dev.hoplab.studies.internal.figure.Unit;
import java.util.Optional;
import java.util.OptionalLong;

/** The columns of the table that the terminal and the report show. */
enum ComparisonColumn {
  TIME_TO_90("timeTo90", "Routes arrive, from the start", "90 %", Unit.SECONDS),
  TIME_TO_99("timeTo99", "Routes arrive, from the start", "99 %", Unit.SECONDS),
  TIME_TO_90_AFTER_FAULT("timeTo90AfterFault", "and from the fault", "90 %", Unit.SECONDS),
  TIME_TO_99_AFTER_FAULT("timeTo99AfterFault", "and from the fault", "99 %", Unit.SECONDS),
  DELIVERED("delivered", "Packets delivered", "before", Unit.SHARE),
  DELIVERED_AFTER_FAULT("deliveredAfterFault", "Packets delivered", "after", Unit.SHARE),
  LATENCY("latency", "Mean latency", "before", Unit.SECONDS),
  LATENCY_AFTER_FAULT("latencyAfterFault", "Mean latency", "after", Unit.SECONDS),
  ETX_STRETCH("etxStretch", "ETX", "stretch", Unit.STRETCH),
  CONTROL("controlBytesPerNodeSecond", "Control", "/node/s", Unit.BYTES);

  private final String key;
  private final String group;
  private final String heading;
  private final Unit unit;

  ComparisonColumn(String key, String group, String heading, Unit unit) {
    this.key = key;
    this.group = group;
    this.heading = heading;
    this.unit = unit;
  }

  Optional<Statistic> of(ComparisonResult.Row row) {
    return Optional.ofNullable(row.figures().get(key));
  }

  /** For a time that no run reached, how long the runs waited for it, in seconds. */
  OptionalLong waitedInVain(ComparisonResult result, ComparisonResult.Row row) {
    if (!key.startsWith("timeTo")
        || of(row).isPresent()
        || row.goal() == null
        || row.goal().equals("delivery")) {
      return OptionalLong.empty();
    }
    return OptionalLong.of(
        key.endsWith("AfterFault")
            ? result.windowClosesAt() - result.faultAt()
            : result.faultAt() - (row.goal().equals("on-demand") ? result.windowOpensAt() : 0));
  }

  String group() {
    return group;
  }

  String heading() {
    return heading;
  }

  Unit unit() {
    return unit;
  }
}
