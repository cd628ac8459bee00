package dev.hoplab.studies.internal.whatif;

import dev.hoplab.InputException;
import dev.hoplab.Time;
import java.time.Duration;

/**
 * The times that a user asked for, in whole seconds. 0 leaves one to the study.
 *
 * @param warmUpLimit the longest wait for the network to be ready
 */
public record Timetable(long changeAt, long window, long endsAt, long warmUpLimit) {
  public static final Timetable DEFAULT = new Timetable(0, 0, 0, 3_600);

  /** The share of right routes that a network needs to be ready. */
  public static final double READY_SHARE = 0.9;

  private static final long LEAST_WINDOW = 120;
  private static final long LEAST_LEAD = 10;
  private static final int PACKETS_IN_WINDOW = 10;
  private static final long LONGEST = Time.LIMIT / Time.SECOND / 5;

  /** Refuses two ends. */
  public Timetable {
    if (window > 0 && endsAt > 0) {
      throw new InputException("--window and --until both say when a case ends; give one");
    }
  }

  public static long wholeSeconds(String what, Duration length) {
    if (length.toNanosPart() != 0 || length.toSeconds() < 1 || length.toSeconds() > LONGEST) {
      throw new InputException(what + " must be a whole number of seconds, from 1 s to two years");
    }
    return length.toSeconds();
  }

  /** May run the warm-up, to see when the network is ready. */
  Timing timingOf(Premise premise) {
    long interval =
        premise.randomFlows.isEmpty()
            ? premise.flowInterval
            : premise.randomFlows.get(0).flow().interval();
    // Every flow has sent twice by the fault, so that on demand it has a route to lose.
    long lead = Math.max(LEAST_LEAD, seconds(2 * interval));
    long change = changeAt;
    boolean neverReady = false;
    if (change == 0) {
      long from = seconds(premise.undisturbedFrom());
      long limit =
          endsAt == 0 ? warmUpLimit : Math.max(1, Math.min(warmUpLimit, endsAt / 2 - from));
      WarmUp warmUp = WarmUp.of(premise, from, limit);
      change = warmUp.endsAt() + lead;
      neverReady = !warmUp.ready();
    }
    long usual =
        Math.max(
            LEAST_WINDOW, seconds(Math.max(2 * premise.settleTime, PACKETS_IN_WINDOW * interval)));
    long end = endsAt > 0 ? endsAt : change + (window > 0 ? window : usual);
    if (end <= change) {
      throw new InputException(
          "the cases begin to differ at "
              + change
              + " s, so they cannot end at "
              + end
              + " s; give a later --until, or --window");
    }
    return new Timing(Math.max(0, change - lead), change, end, neverReady);
  }

  /** Rounded up. */
  static long seconds(long nanos) {
    return (nanos + Time.SECOND - 1) / Time.SECOND;
  }
}
