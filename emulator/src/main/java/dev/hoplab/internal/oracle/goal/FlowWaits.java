package dev.hoplab.internal.oracle.goal;

import dev.hoplab.Time;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * One on-demand flow's waits: from offering a packet that no route would carry, until one would.
 */
public final class FlowWaits {
  /**
   * How a flow came out of the present epoch.
   *
   * @param firstWait {@link Time#NEVER} if it has not ended
   * @param passed whether it has, and the flow is in no wait during which a packet was lost
   */
  public record Outcome(long firstWait, boolean passed) {}

  /** A wait that no route ended is {@code unfinished}, and as long as it was seen to be. */
  public record Wait(long length, boolean unfinished) {}

  /** The first wait of an epoch that had ended before a route ended the wait. */
  private record Late(int epoch, long length) {}

  private record Open(int epoch, long from) {}

  /** The epochs whose first wait is the present one, which has lost no packet so far. */
  private final List<Open> open = new ArrayList<>(0);

  private final List<Late> late = new ArrayList<>(0);
  private final List<Wait> earlier = new ArrayList<>(0);
  private boolean sending;
  private long stoppedAt;
  private long waitingSince = Time.NEVER;
  private boolean lostWhileWaiting;
  private boolean tested;
  private long firstWaitFrom;
  private long firstWait = Time.NEVER;

  /** From its first packet until its last has been delivered or dropped. */
  boolean isSending() {
    return sending;
  }

  boolean isWaiting() {
    return waitingSince != Time.NEVER;
  }

  void start() {
    sending = true;
  }

  void stop(long now) {
    sending = false;
    stoppedAt = now;
  }

  /**
   * A packet for a reachable target. Returns whether it begins a wait that is not the epoch's
   * first.
   */
  boolean offered(long now, boolean routeArrives) {
    boolean first = !tested;
    boolean begins = !routeArrives && !isWaiting();
    if (first) {
      tested = true;
      firstWaitFrom = now;
      firstWait = routeArrives ? 0 : Time.NEVER;
    }
    if (begins) {
      waitingSince = now;
      lostWhileWaiting = false;
    }
    return begins && !first;
  }

  void packetLost() {
    lostWhileWaiting = true;
    open.clear();
  }

  void routeArrived(long now) {
    firstWait = Math.min(firstWait, now - firstWaitFrom);
    open.forEach(each -> late.add(new Late(each.epoch, now - each.from)));
    endWait(new Wait(now - waitingSince, false));
  }

  /** No protocol can find a route to a target that is out of reach, so this wait tests nothing. */
  void targetLost(long now) {
    tested = firstWait != Time.NEVER;
    endWait(unfinished(now));
  }

  /** A wait goes on into the new epoch only if the flow still has a packet to send or under way. */
  void beginEpoch(long now, int ended) {
    if (isWaiting() && !sending) {
      endWait(unfinished(now));
    }
    if (isWaiting() && firstWait == Time.NEVER && !lostWhileWaiting) {
      open.add(new Open(ended, firstWaitFrom));
    }
    tested = isWaiting();
    firstWaitFrom = now;
    firstWait = Time.NEVER;
  }

  private Wait unfinished(long now) {
    return new Wait((sending ? now : stoppedAt) - waitingSince, true);
  }

  private void endWait(Wait wait) {
    if (wait.length > 0 || wait.unfinished) {
      earlier.add(wait);
    }
    open.clear();
    waitingSince = Time.NEVER;
  }

  Verdict verdictOfEpoch() {
    return Verdict.of(tested, firstWait != Time.NEVER && !(isWaiting() && lostWhileWaiting));
  }

  Stream<Outcome> outcome() {
    return tested
        ? Stream.of(new Outcome(firstWait, verdictOfEpoch() == Verdict.RIGHT))
        : Stream.empty();
  }

  /** The outcome of an earlier epoch, if its first wait ended after it with no packet lost. */
  Stream<Outcome> lateOutcome(int epoch) {
    return late.stream()
        .filter(each -> each.epoch == epoch)
        .map(each -> new Outcome(each.length, true));
  }

  Stream<Wait> waits(long now) {
    return Stream.concat(
        earlier.stream(), isWaiting() ? Stream.of(unfinished(now)) : Stream.empty());
  }
}
