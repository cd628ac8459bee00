package dev.hoplab.internal.scenario;

import dev.hoplab.InputException;
import dev.hoplab.Setting;
import dev.hoplab.Settings;
import dev.hoplab.Time;
import dev.hoplab.internal.Choices;
import dev.hoplab.internal.Numbers;
import dev.hoplab.internal.medium.ShardMap;
import dev.hoplab.internal.radio.registry.RadioKind;
import dev.hoplab.internal.table.Values;
import dev.hoplab.internal.workload.Mobility;
import dev.hoplab.internal.workload.RandomFlows;
import dev.hoplab.topology.Topologies;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The keys of a scenario that are not settings. Each is also an option of {@code hoplab run}. */
public enum ScenarioKey {
  TOPOLOGY,
  PROTOCOL,
  RADIO,
  LINKS,
  LOSS,
  ROOT,
  FLOWS,
  FAULTS,
  MOBILITY,
  UNTIL,
  SEED,
  THREADS,
  CLOCK,
  SPEED,
  RANGE,
  PLUGIN,
  APPLICATION,
  APPLICATION_NODES,
  FROM_JAVA,
  STEPS,
  REPLAY,
  TABLES,
  TRACE,
  TRACE_NODE,
  TRACE_TYPE,
  TRACE_FROM,
  TRACE_UNTIL,
  PCAP,
  REPORT,
  JSON,
  REQUIRE_CONVERGENCE,
  CLUSTER;

  /** What {@code links} takes. */
  public enum Links {
    MEASURED,
    PERFECT
  }

  /** What {@code clock} takes. */
  public enum Clock {
    VIRTUAL,
    REAL
  }

  private static final Map<String, ScenarioKey> BY_TEXT =
      Arrays.stream(values()).collect(Collectors.toUnmodifiableMap(ScenarioKey::text, key -> key));

  private final String text = Choices.name(this);

  public static Optional<ScenarioKey> named(String name) {
    return Optional.ofNullable(BY_TEXT.get(name));
  }

  public String text() {
    return text;
  }

  /** Whether this value is a file's name, and not that of something built in. */
  public boolean namesFile(String value) {
    return switch (this) {
      case TOPOLOGY -> !Topologies.isGenerator(value);
      case FLOWS -> !value.startsWith(RandomFlows.PREFIX);
      case MOBILITY -> !value.equals(Mobility.RANDOM_WAYPOINT);
      case FAULTS, PLUGIN, REPLAY, TABLES, TRACE, PCAP, REPORT -> true;
      default -> false;
    };
  }

  /** Whether it takes several values, which are kept one to a line. */
  boolean takesList() {
    return this == PLUGIN || this == FROM_JAVA || takesCommas();
  }

  private boolean takesCommas() {
    return this == APPLICATION_NODES || this == TRACE_NODE || this == TRACE_TYPE;
  }

  /** A value without a line break may also have commas between its parts. */
  List<String> split(String value) {
    return takesCommas() && !value.contains("\n")
        ? Stream.of(value.split(",", -1)).map(String::strip).toList()
        : takesList() ? value.lines().toList() : List.of(value);
  }

  boolean filtersTrace() {
    return text().startsWith("trace-");
  }

  public boolean isOutput() {
    return this == TABLES || this == TRACE || this == PCAP || this == REPORT;
  }

  /** Returns the value in its usual spelling, or refuses it. */
  public String check(String value) {
    try {
      return switch (this) {
        case RADIO -> Choices.name(Choices.parse(RadioKind.class, "radio", value));
        case LINKS -> Choices.name(Choices.parse(Links.class, "value", value));
        case CLOCK -> Choices.name(Choices.parse(Clock.class, "clock", value));
        case LOSS -> Numbers.format(new Values(Settings.DEFAULTS, ';').share(value));
        case STEPS -> {
          RecordedCalls.parse(value);
          yield value;
        }
        case UNTIL, TRACE_FROM, TRACE_UNTIL -> Time.format(Time.parse(value));
        case SEED -> Long.toString(Numbers.whole(value, Long.MIN_VALUE, Long.MAX_VALUE));
        case THREADS ->
            value.equals("auto")
                ? value
                : Long.toString(Numbers.whole(value, 1, ShardMap.MOST_SHARDS));
        case SPEED -> Numbers.format(Numbers.decimal(value, 1e-3, 1e9));
        case JSON, REQUIRE_CONVERGENCE ->
            Settings.DEFAULTS.with(text(), value).get(Setting.flag(text(), false, "")).toString();
        default -> nonEmpty(value);
      };
    } catch (InputException e) {
      throw e.at(text());
    }
  }

  private static String nonEmpty(String value) {
    if (value.isBlank()) {
      throw new InputException("the value is empty");
    }
    return value;
  }
}
