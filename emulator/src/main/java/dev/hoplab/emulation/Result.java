package dev.hoplab.emulation;

import dev.hoplab.internal.Json;
import dev.hoplab.internal.JsonRecords;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a run measured; docs/using/results.md defines each field. Times are emulated seconds. Later
 * versions add components to these records, so read them and do not construct them. In a result
 * that was stored before a component existed, it is null or empty.
 *
 * @param goal what the oracle judged by, such as {@code shortest}
 * @param goalShare the share of right routes at which the goal counted as held
 * @param converged whether the last epoch that was tested did
 * @param timeToConvergence of the first epoch
 * @param timeTo of the first epoch
 * @param routesCorrect the share at the end
 * @param silentAt the time of the last frame, if the network then fell silent
 * @param faultsLeft those of the scenario that never happened
 * @param waits null unless the protocol finds routes on demand
 * @param timelineStep the length of an interval in the timelines of frames and traffic
 * @param counters what protocols and applications added up with {@code count}, by name
 * @param scenario all that shapes the result, in the shape of a scenario file
 * @param energy null on a radio that draws no current
 * @param survey null unless {@code survey.from} is set
 */
public record Result(
    int schema,
    String protocol,
    String radio,
    long seed,
    int nodes,
    int links,
    @Nullable String goal,
    @Nullable Double goalShare,
    boolean converged,
    @Nullable Double timeToConvergence,
    Map<String, @Nullable Double> timeTo,
    double routesCorrect,
    @Nullable Double meanRoutesCorrect,
    @Nullable Double stretch,
    @Nullable Paths paths,
    @Nullable Double silentAt,
    double endedAt,
    String endedBy,
    List<Epoch> epochs,
    int faultsLeft,
    Frames frames,
    Traffic traffic,
    Discoveries discoveries,
    @Nullable Waits waits,
    double dutyCycle,
    List<NodeRadio> radios,
    List<Sample> timeline,
    @Nullable Double timelineStep,
    Map<String, Long> counters,
    List<Violation> violations,
    List<String> notes,
    String digest,
    Map<String, Object> scenario,
    @Nullable Energy energy,
    @Nullable Survey survey,
    Host host) {
  /** The version of the JSON form. */
  public static final int SCHEMA = 1;

  /**
   * The time from when routing began, or from a fault, until the next fault.
   *
   * @param untested whether it needed no route, or on demand had no packet for a reachable target
   * @param timeTo by "50", "90", "95", "99" and "100", the time until that percentage of routes was
   *     first right, or null. On demand, within which that percentage of the flows' first waits
   *     ended.
   * @param meanShareSince by the same keys, the mean share of right routes from then to the epoch's
   *     end; null on demand
   * @param lowestShare of right routes; null in the first epoch, which starts with none
   * @param relapses how often the goal held and then did not
   * @param settled whether the last stretch in which the goal held lasted the settle time or ended
   *     in silence
   * @param reason why it did not converge or was not tested, or null
   * @param repairTo like {@code timeTo}, but only over the pairs that need a route. A percentage
   *     that holds at first and is lost within the settle time counts from when it is back.
   * @param timeToWithdraw until no route was left to a node out of reach; null if one is, and where
   *     traffic is judged and not routes
   * @param components the parts of the live network at the epoch's start
   * @param connectedShare the share of the pairs of live nodes that were in one part; null if there
   *     was no pair
   * @param componentSizes of the ten largest parts at most, the largest first
   * @param split null if the network was whole throughout the epoch
   */
  public record Epoch(
      String cause,
      double startedAt,
      boolean untested,
      @Nullable Double timeToConvergence,
      Map<String, @Nullable Double> timeTo,
      Map<String, @Nullable Double> meanShareSince,
      @Nullable Double lowestShare,
      @Nullable Integer relapses,
      @Nullable Boolean settled,
      @Nullable Double timeToSilence,
      double routesCorrect,
      @Nullable Double meanRoutesCorrect,
      long frames,
      long bytes,
      long packetsLost,
      Loops loops,
      @Nullable String reason,
      List<WrongRoute> wrongRoutes,
      Map<String, @Nullable Double> repairTo,
      @Nullable Double timeToWithdraw,
      @Nullable Integer components,
      @Nullable Double connectedShare,
      List<Integer> componentSizes,
      @Nullable Split split) {
    public boolean converged() {
      return timeToConvergence != null;
    }
  }

  /**
   * The first time in an epoch at which the network was in parts, by a fault or by movement.
   *
   * @param seconds for how long in all it was in parts during the epoch
   */
  public record Split(double t, int components, List<Integer> componentSizes, double seconds) {}

  /** Routing loops; {@code seconds} is the time in which there was at least one. */
  public record Loops(int count, double seconds, double longest) {}

  /** One of the routes that kept an epoch from converging. */
  public record WrongRoute(
      String node, String destination, @Nullable String nextHop, String problem) {}

  /**
   * The routes at the end, over the pairs that need one under the goal. All null if there is none.
   *
   * @param arriving the share whose next hops arrive
   * @param etxStretch the mean, over those, of the path's ETX divided by the least possible
   * @param expectedDelivery the mean chance that a packet survives every hop; 0 where none arrives
   * @param bestDelivery the same along the safest paths that the network has
   */
  public record Paths(
      @Nullable Double arriving,
      @Nullable Double etxStretch,
      @Nullable Double expectedDelivery,
      @Nullable Double bestDelivery) {}

  /**
   * The times for which flows had a packet to send and no route that arrived.
   *
   * @param unfinished those of the count that no route ended; they are as long as they were seen to
   *     be
   */
  public record Waits(
      long count,
      long unfinished,
      @Nullable Double mean,
      @Nullable Double p50,
      @Nullable Double p99,
      @Nullable Double longest) {}

  /** The control frames that were sent in the interval that begins at {@code t}. */
  public record ControlInterval(
      double t, long control, long controlBytes, @Nullable Long controlPayloadBytes) {}

  /**
   * The packets that were offered in the interval that begins at {@code t}.
   *
   * @param latency the mean of those that were delivered, or null
   */
  public record TrafficInterval(double t, long offered, long delivered, @Nullable Double latency) {}

  /**
   * What protocols handed to their radios, and what became of it.
   *
   * @param control the frames that carry no application packet
   * @param controlPerNodeSecond over all nodes and the whole run; null if no time passed
   * @param controlPayloadBytes {@code controlBytes} without the IP and UDP headers in them
   */
  public record Frames(
      long sent,
      long received,
      long lost,
      long bytes,
      Map<String, Long> byType,
      long retries,
      long collisions,
      Map<String, Long> refused,
      @Nullable Long control,
      @Nullable Long controlBytes,
      @Nullable Double controlPerNodeSecond,
      @Nullable Double controlBytesPerNodeSecond,
      List<ControlInterval> timeline,
      @Nullable Long controlPayloadBytes,
      @Nullable Double controlPayloadBytesPerNodeSecond) {}

  /**
   * Application packets. Delivered, in flight and dropped add up to offered.
   *
   * @param unreachable how many of those that were not delivered had no path to their target when
   *     they were offered; null in a result of format 1
   */
  public record Traffic(
      long offered,
      long delivered,
      long inFlight,
      Map<String, Long> dropped,
      Latency latency,
      List<FlowOutcome> flows,
      List<TrafficInterval> timeline,
      @Nullable Broadcasts broadcast,
      @Nullable Long unreachable) {}

  /**
   * What was sent to all nodes, which no other figure of the traffic counts.
   *
   * @param reach the mean share, from 0 to 1, of the nodes that were reachable when a packet was
   *     offered and got it; null if none was
   */
  public record Broadcasts(long offered, @Nullable Double reach) {}

  /** One flow's packets. */
  public record FlowOutcome(String source, String target, long offered, long delivered) {}

  /** All null if there was nothing to measure. */
  public record Latency(@Nullable Double mean, @Nullable Double p50, @Nullable Double p99) {}

  /** Route discoveries of an on-demand protocol. */
  public record Discoveries(long started, long succeeded, Latency latency) {}

  /**
   * The shares of its time with power in which one node's radio was on, and was sending.
   *
   * @param channelBusy the share in which it was sending or sensed others; null but on LoRa
   */
  public record NodeRadio(
      String node, double dutyCycle, double transmitting, @Nullable Double channelBusy) {}

  /**
   * What the nodes drew. The first three are null if there is no battery, or none was emptied.
   *
   * @param lifetimeDays the least of the nodes'
   * @param firstDeath when the first battery was empty
   * @param firstToDie that battery's node, or else the one with the least lifetime
   * @param drawSince the time from which the draw that gives the lifetimes was measured
   */
  public record Energy(
      @Nullable Double lifetimeDays,
      @Nullable Double firstDeath,
      @Nullable String firstToDie,
      double drawSince,
      List<NodeEnergy> nodes) {}

  /**
   * What one node drew.
   *
   * @param meanMilliamps over all its time with power
   * @param steadyMilliamps of a node on a battery, since {@link Energy#drawSince}; else the mean
   * @param diedAt when its battery was empty, or null
   * @param lifetimeDays its time with power, and what the rest of its charge gives; null on mains
   */
  public record NodeEnergy(
      String node,
      double joules,
      double meanMilliamps,
      double steadyMilliamps,
      @Nullable Double diedAt,
      @Nullable Double lifetimeDays) {}

  /** The share of right routes from this time on. */
  public record Sample(double t, double routesCorrect) {}

  /** An invariant that broke, or a protocol that threw. */
  public record Violation(String invariant, double t, @Nullable String node, String detail) {}

  /**
   * The only part that depends on the machine.
   *
   * @param threads the most that ran nodes at once; in a cluster, each worker has one
   * @param parallelShare the share of events, from 0 to 1, that were handled while another thread
   *     was handling one too
   * @param medianLagSeconds null under the virtual clock
   */
  public record Host(
      double wallSeconds,
      int threads,
      double maxLagSeconds,
      @Nullable Double medianLagSeconds,
      @Nullable Double parallelShare) {}

  /** The epoch that {@link #converged} speaks of: the last that was tested, or else the last. */
  public Epoch decidingEpoch() {
    return epochs.stream()
        .filter(epoch -> !epoch.untested)
        .reduce((earlier, later) -> later)
        .orElse(epochs.get(epochs.size() - 1));
  }

  /** Reads what {@link #toJson} wrote, in this or an earlier version. */
  public static Result fromJson(String json) {
    return JsonRecords.read(json, Result.class);
  }

  /** The form that {@code --json} prints. */
  public String toJson() {
    return Json.pretty(this);
  }
}
