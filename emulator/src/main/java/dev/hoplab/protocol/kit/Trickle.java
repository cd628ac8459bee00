package dev.hoplab.protocol.kit;

import dev.hoplab.Time;
import dev.hoplab.protocol.NodeContext;
import dev.hoplab.protocol.Timer;

/**
 * The Trickle timer of RFC 6206. It sends once in each interval, at a random time in its second
 * half, and doubles the interval for as long as nothing resets it.
 */
public final class Trickle {
  private final NodeContext context;
  private final long shortest;
  private final long longest;
  private final int redundancy;
  private final Runnable transmit;
  private Timer timer = Timer.NONE;

  /** 0 while it is stopped. */
  private long interval;

  private int heard;

  /**
   * Makes a timer that stands still until the first {@link #reset}.
   *
   * @param shortest the first interval, Imin, in nanoseconds
   * @param doublings how often the interval doubles, Imax
   * @param redundancy k: it keeps quiet in an interval in which it has heard this many consistent
   *     messages. With 0 it always sends.
   */
  public Trickle(
      NodeContext context, long shortest, int doublings, int redundancy, Runnable transmit) {
    if (shortest < 2
        || doublings < 0
        || redundancy < 0
        || Math.scalb((double) shortest, doublings) > Time.LIMIT) {
      throw new IllegalArgumentException(
          "Trickle needs intervals from 2 ns to ten years, and no negative count");
    }
    this.context = context;
    this.shortest = shortest;
    longest = shortest << doublings;
    this.redundancy = redundancy;
    this.transmit = transmit;
  }

  /** Begins again with the shortest interval, unless it is in one already (4.2, rule 6). */
  public void reset() {
    if (interval != shortest) {
      begin(shortest);
    }
  }

  /** Counts a message that told this node nothing new. */
  public void heardConsistent() {
    heard++;
  }

  /** Sends no more until the next {@link #reset}. */
  public void stop() {
    timer.cancel();
    interval = 0;
  }

  private void begin(long length) {
    timer.cancel();
    interval = length;
    heard = 0;
    long sendAfter = context.random().between(length / 2, length - 1);
    timer =
        context.after(
            sendAfter,
            () -> {
              // Set first, so that sending may reset or stop it.
              timer = context.after(length - sendAfter, () -> begin(Math.min(longest, 2 * length)));
              if (redundancy == 0 || heard < redundancy) {
                transmit.run();
              }
            });
  }
}
