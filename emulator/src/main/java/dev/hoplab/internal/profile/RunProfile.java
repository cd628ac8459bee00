package dev.hoplab.internal.profile;

import dev.hoplab.emulation.Result;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a search learns from one run. Times are nanoseconds.
 *
 * @param convergedAt of the first epoch, or -1
 * @param lastActivityAt of the last change of a route, or the last frame with a packet in it
 * @param endsWhole whether all faults happened, and left the root up and every live node joined to
 *     it, with no link that loses frames
 * @param events how many frames arrived and timers fired
 * @param paces the delays of timers and the lifetimes of routes, one for each power of two
 * @param sampled whether the moments are only some of all
 * @param shapes hashes of the forests that the routes to one destination formed
 * @param routeHistory a hash of each node's changes of route in their order, without their times
 * @param probes a bit for each of the code's probes that was passed; empty without coverage
 * @param schedule how the races came out, if the run broke an invariant under the real clock
 */
public record RunProfile(
    Result.@Nullable Violation violation,
    long endedAt,
    long convergedAt,
    long lastActivityAt,
    boolean endsWhole,
    boolean usesRoot,
    long events,
    List<Long> paces,
    List<Moment> moments,
    boolean sampled,
    List<Long> shapes,
    List<Change> changes,
    long routeHistory,
    List<Long> probes,
    String schedule) {

  /**
   * A kind of change of route, told by the node's place among the routes, and when it first came.
   */
  public record Change(int kind, Moment first) {}
}
