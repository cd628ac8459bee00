package dev.hoplab.emulation;

import dev.hoplab.internal.Json;
import dev.hoplab.internal.JsonRecords;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a run measured; docs/results.md defines each field. Times are emulated seconds. Later
 * versions add components to these records, so read them and do not construct them.
 *
 * @param converged whether the last epoch did
 * @param timeToConvergence of the first epoch
 * @param routesCorrect the share at the end
 * @param silentAt the time of the last frame, if the network then fell silent
 * @param faultsLeft those of the scenario that never happened
 * @param scenario all that shapes the result, in the shape of a scenario file
 */
public record Result(
    int schema,
    String protocol,
    String radio,
    long seed,
    int nodes,
    int links,
    boolean converged,
    @Nullable Double timeToConvergence,
    double routesCorrect,
    @Nullable Double meanRoutesCorrect,
    @Nullable Double stretch,
    @Nullable Double silentAt,
    double endedAt,
    String endedBy,
    List<Epoch> epochs,
    int faultsLeft,
    Frames frames,
    Traffic traffic,
    Discoveries discoveries,
    double dutyCycle,
    List<NodeRadio> radios,
    List<Sample> timeline,
    List<Violation> violations,
    List<String> notes,
    String digest,
    Map<String, Object> scenario,
    Host host) {
  /** The version of the JSON form. */
  public static final int SCHEMA = 1;

  /**
   * The time from when routing began, or from a fault, until the next fault.
   *
   * @param reason why it did not converge, or null
   */
  public record Epoch(
      String cause,
      double startedAt,
      @Nullable Double timeToConvergence,
      @Nullable Double timeToSilence,
      double routesCorrect,
      long frames,
      long bytes,
      long packetsLost,
      Loops loops,
      @Nullable String reason,
      List<WrongRoute> wrongRoutes) {
    public boolean converged() {
      return timeToConvergence != null;
    }
  }

  /** Routing loops; {@code seconds} is the time in which there was at least one. */
  public record Loops(int count, double seconds, double longest) {}

  /** One of the routes that kept an epoch from converging. */
  public record WrongRoute(
      String node, String destination, @Nullable String nextHop, String problem) {}

  /** What protocols handed to their radios, and what became of it. */
  public record Frames(
      long sent,
      long received,
      long lost,
      long bytes,
      Map<String, Long> byType,
      long retries,
      long collisions,
      Map<String, Long> refused) {}

  /** Application packets. Delivered, in flight and dropped add up to offered. */
  public record Traffic(
      long offered,
      long delivered,
      long inFlight,
      Map<String, Long> dropped,
      Latency latency,
      List<FlowOutcome> flows) {}

  /** One flow's packets. */
  public record FlowOutcome(String source, String target, long offered, long delivered) {}

  /** All null if there was nothing to measure. */
  public record Latency(@Nullable Double mean, @Nullable Double p50, @Nullable Double p99) {}

  /** Route discoveries of an on-demand protocol. */
  public record Discoveries(long started, long succeeded, Latency latency) {}

  /** The shares of its time with power in which one node's radio was on, and was sending. */
  public record NodeRadio(String node, double dutyCycle, double transmitting) {}

  /** The share of right routes from this time on. */
  public record Sample(double t, double routesCorrect) {}

  /** An invariant that broke, or a protocol that threw. */
  public record Violation(String invariant, double t, @Nullable String node, String detail) {}

  /** The only part that depends on the machine. */
  public record Host(double wallSeconds, int threads, double maxLagSeconds) {}

  /** Reads what {@link #toJson} wrote, in this or an earlier version. */
  public static Result fromJson(String json) {
    return JsonRecords.read(json, Result.class);
  }

  /** The form that {@code --json} prints. */
  public String toJson() {
    return Json.pretty(this);
  }
}
