package dev.hoplab.internal.workload;

import dev.hoplab.InputException;
import dev.hoplab.Setting;
import dev.hoplab.Settings;
import dev.hoplab.Time;
import dev.hoplab.internal.Text;
import dev.hoplab.internal.space.LinkRule;
import dev.hoplab.internal.space.Movement;
import dev.hoplab.internal.space.MovementTrace;
import dev.hoplab.internal.space.MovingLinks;
import dev.hoplab.internal.space.Presence;
import dev.hoplab.internal.space.Propagation;
import dev.hoplab.internal.space.RandomWaypoint;
import dev.hoplab.internal.table.FileNotes;
import dev.hoplab.internal.table.TextFile;
import dev.hoplab.topology.Positions;
import dev.hoplab.topology.Topology;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Moving nodes: their links are measured again every {@code step}, up to {@code endsAt}. */
public record Mobility(MovingLinks links, long step, long endsAt) {
  public static final String RANDOM_WAYPOINT = "random-waypoint";

  /** When a movement file's nodes are on the air. */
  enum OnAir {
    ALWAYS,
    TRACED
  }

  private static final Setting<OnAir> PRESENCE =
      Setting.choice(
          "mobility.presence",
          OnAir.ALWAYS,
          "whether a file's nodes have links before they enter and after they leave");
  private static final Setting<Long> STEP =
      Setting.duration(
          "mobility.step", "1s", Time.MILLISECOND, "time between updates of the links");
  private static final Setting<Long> DURATION =
      Setting.duration(
          "mobility.duration", "0s", "when nodes stop; 0 is a file's end, else --until, else 10m");
  public static final List<Setting<?>> SETTINGS =
      Stream.concat(
              Stream.<Setting<?>>of(STEP, DURATION, PRESENCE), RandomWaypoint.SETTINGS.stream())
          .toList();

  private static final long USUAL_DURATION = 10 * Time.MINUTE;

  private static final int NODES_NAMED = 5;

  public static Positions requirePositions(Topology topology) {
    return allPositions(
        topology,
        "random-waypoint needs a position for every node; try --topology random-waypoint:N:WxH,"
            + " or a grid or geometric topology");
  }

  public static Mobility randomWaypoint(
      Topology topology, Settings settings, long seed, LinkRule rule, boolean perfect, long until) {
    Positions start = requirePositions(topology);
    Movement movement = new RandomWaypoint(start.planar(), settings, seed);
    return of(
        new MovingLinks(topology, movement, rule, perfect),
        settings,
        until != Time.NEVER ? until : USUAL_DURATION);
  }

  public static Mobility following(
      MovementTrace trace, TextFile file, Topology topology, LinkRule rule, boolean perfect) {
    Settings settings = file.settings();
    Movement movement = trace.movement(topology);
    Presence presence = new Presence(topology.nodeCount());
    if (settings.get(PRESENCE) == OnAir.TRACED) {
      Map<String, Integer> addresses = trace.addresses(topology);
      addresses.forEach(
          (name, node) -> {
            presence.enter(node, trace.entries().getOrDefault(name, 0L));
            presence.leave(node, trace.exits().getOrDefault(name, Time.NEVER));
          });
    } else {
      noteAbsent(trace.entries(), "late", "before they enter", file.notes());
      noteAbsent(trace.exits(), "departed", "after they leave", file.notes());
    }
    return of(
        new MovingLinks(topology, movement, presence, rule, perfect),
        settings,
        Math.max(movement.endsAt(), presence.lastChange()) + settings.get(STEP));
  }

  private static void noteAbsent(
      Map<String, Long> times, String kind, String when, FileNotes notes) {
    if (!times.isEmpty()) {
      String named =
          times.entrySet().stream()
              .limit(NODES_NAMED)
              .map(node -> Text.quote(node.getKey()) + " at " + Time.format(node.getValue()))
              .collect(Collectors.joining(", "));
      notes.add(
          Text.count(times.size(), kind + " node")
              + " ("
              + named
              + (times.size() > NODES_NAMED ? " and more" : "")
              + "): such nodes forward packets even "
              + when
              + ", unless you add --set "
              + PRESENCE.key()
              + "=traced");
    }
  }

  private static Mobility of(MovingLinks links, Settings settings, long usualEnd) {
    return new Mobility(
        links, settings.get(STEP), settings.get(DURATION) > 0 ? settings.get(DURATION) : usualEnd);
  }

  /** Without a range, the longest link gives it. */
  public static LinkRule byRange(Topology topology, Settings settings, long seed) {
    double range = settings.get(Propagation.RANGE);
    return new Propagation(settings, range > 0 ? range : longestLink(topology), seed);
  }

  private static Positions allPositions(Topology topology, String otherwise) {
    return topology
        .positions()
        .filter(positions -> IntStream.range(0, positions.size()).allMatch(positions::has))
        .orElseThrow(() -> new InputException(otherwise));
  }

  private static double longestLink(Topology topology) {
    String problem = "moving nodes need a radio range: add --range METRES";
    Positions positions = allPositions(topology, problem);
    double longest = 0;
    for (int node = 0; node < topology.nodeCount(); node++) {
      for (int arc = topology.firstArc(node); arc < topology.firstArc(node + 1); arc++) {
        int other = topology.target(arc);
        longest =
            topology.isWired(node, other)
                ? longest
                : Math.max(longest, positions.distance(node, other));
      }
    }
    if (longest == 0) {
      throw new InputException(problem);
    }
    // Rounding must not cut the very link that gave the range.
    return longest * (1 + 1e-9);
  }
}
