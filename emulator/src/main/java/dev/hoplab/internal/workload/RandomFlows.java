package dev.hoplab.internal.workload;

import dev.hoplab.InputException;
import dev.hoplab.Rng;
import dev.hoplab.Setting;
import dev.hoplab.Settings;
import dev.hoplab.Time;
import dev.hoplab.emulation.Flow;
import dev.hoplab.internal.Numbers;
import dev.hoplab.internal.table.Values;
import dev.hoplab.protocol.NodeContext;
import dev.hoplab.topology.Topology;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The flows of {@code random:N}. */
public final class RandomFlows {
  public static final String PREFIX = "random:";

  /** Between which nodes random flows run. */
  enum Ends {
    PAIRS,
    EACH_NODE,
    TO_ROOT,

    /** Each node in turn, to all others. */
    TO_ALL
  }

  private static final Setting<Ends> ENDS =
      Setting.choice("random-flows.ends", Ends.PAIRS, "who sends to whom");

  private static final Setting<Integer> COUNT =
      Setting.integer("random-flows.count", 10, 1, 10_000_000, "packets in each flow");

  private static final Setting<Long> INTERVAL =
      Setting.duration(
          "random-flows.interval", "0s", "time between packets; 0 is what suits the protocol");

  private static final Setting<Integer> BYTES =
      Setting.integer(
          "random-flows.bytes",
          0,
          0,
          Flow.MOST_BYTES,
          "size of a packet; 0 is 64, or what the protocol can carry");

  public static final Setting<Optional<Boolean>> OPEN_ENDED =
      Setting.flag(
              "random-flows.open-ended",
              false,
              "go on through all faults and movement, and send the count after them; auto is true"
                  + " for an on-demand protocol's default flows, unless a count is given")
          .orAuto();

  private static final Setting<Long> START =
      Setting.of(
          "random-flows.start",
          "converged",
          "when the flows start: a time, or converged",
          text -> FaultTable.time("time", text, new Values(Settings.DEFAULTS, ',')));
  public static final List<Setting<?>> SETTINGS =
      List.of(ENDS, START, COUNT, OPEN_ENDED, INTERVAL, BYTES);

  private static final int MOST_RANDOM = 1_000_000;

  private RandomFlows() {}

  /** Whether the flows are open-ended, where {@code byDefault} says that nobody asked for them. */
  public static boolean areOpenEnded(Settings settings, boolean byDefault) {
    return settings.get(OPEN_ENDED).orElse(byDefault && !settings.given().containsKey(COUNT.key()));
  }

  /** All but the first start at a random point of one interval. */
  public static List<PlannedFlow> of(
      String description,
      Topology topology,
      int root,
      Settings settings,
      long seed,
      long usualInterval,
      boolean openEnded) {
    int count;
    try {
      count = (int) Numbers.whole(description.substring(PREFIX.length()), 0, MOST_RANDOM);
    } catch (InputException e) {
      throw e.at("flows random:N");
    }
    int nodes = topology.nodeCount();
    if (count > 0 && nodes < 2) {
      throw new InputException("flows need at least two nodes");
    }
    Ends ends = settings.get(ENDS);
    long interval = settings.get(INTERVAL) > 0 ? settings.get(INTERVAL) : usualInterval;
    int packets = settings.get(COUNT);
    int bytes = settings.get(BYTES);
    long start = settings.get(START);
    Rng random = new Rng(seed, "flows", 0);
    List<PlannedFlow> flows = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      int source =
          switch (ends) {
            case PAIRS -> random.nextInt(nodes);
            case EACH_NODE, TO_ALL -> i % nodes;
            case TO_ROOT -> (root + 1 + i % (nodes - 1)) % nodes;
          };
      int target =
          switch (ends) {
            case PAIRS, EACH_NODE -> (source + 1 + random.nextInt(nodes - 1)) % nodes;
            case TO_ROOT -> root;
            case TO_ALL -> NodeContext.BROADCAST;
          };
      String targetName = ends == Ends.TO_ALL ? Flow.ALL : topology.name(target);
      Flow flow = new Flow(topology.name(source), targetName, start, packets, interval, bytes);
      flows.add(
          new PlannedFlow(
              flow,
              source,
              target,
              i == 0 ? 0 : random.between(0, interval / Time.MICROSECOND) * Time.MICROSECOND,
              openEnded));
    }
    return flows;
  }
}
