package dev.hoplab.internal.actor.realclock;

import dev.hoplab.Time;
import dev.hoplab.internal.medium.EventScheduler;
import dev.hoplab.internal.medium.ScheduledEvent;
import dev.hoplab.protocol.ExternalInput;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/** What other threads have posted to nodes, on its way into the Medium's queue. */
public final class ExternalEvents {
  /** Later than any run ends but not never, since something may be posted at any time. */
  private static final long UNKNOWN = 2 * Time.LIMIT;

  private record Posted(long nanoTime, int node, int life, Runnable action) {}

  private final Queue<Posted> posted = new ConcurrentLinkedQueue<>();
  private final WallClock wallClock;
  private final boolean expected;
  private long taken;

  public ExternalEvents(WallClock wallClock, boolean expected) {
    this.wallClock = wallClock;
    this.expected = expected;
  }

  public ExternalInput inputOf(int node, int life) {
    if (!expected) {
      throw new IllegalStateException("external input needs a plan that runs in real time");
    }
    return new ExternalInput() {
      @Override
      public void post(long nanoTime, Runnable action) {
        posted.add(new Posted(Math.min(nanoTime, System.nanoTime()), node, life, action));
        wallClock.wake();
      }

      @Override
      public long timeAt(long nanoTime) {
        return wallClock.timeAt(nanoTime);
      }
    };
  }

  public long nextAt() {
    if (!expected) {
      return Time.NEVER;
    }
    Posted first = posted.peek();
    return first == null ? UNKNOWN : wallClock.timeAt(first.nanoTime);
  }

  public void moveInto(EventScheduler scheduler) {
    for (Posted next = posted.poll(); next != null; next = posted.poll()) {
      ScheduledEvent event =
          new ScheduledEvent(
              ScheduledEvent.Kind.EXTERNAL,
              wallClock.timeAt(next.nanoTime),
              next.node,
              next.action);
      event.order = ScheduledEvent.order(ScheduledEvent.BY_TIMER, next.node, taken++);
      event.life = next.life;
      scheduler.schedule(event);
    }
  }
}
