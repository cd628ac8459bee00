package dev.hoplab.internal.dispatch;

import dev.hoplab.Time;
import java.util.concurrent.Callable;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;

/** Bounded waits for what is being closed. They go on if the caller is interrupted. */
public final class Waits {
  /** Only a protocol that never returns can hold up a close for this long. */
  public static final long PATIENCE = 30 * Time.SECOND;

  private Waits() {}

  /** Returns whether the future completed normally in time. */
  public static boolean forCompletion(Future<?> future) {
    return briefly(future, PATIENCE);
  }

  /** The same, for at most this many nanoseconds. */
  public static boolean briefly(Future<?> future, long nanos) {
    return waitFor(() -> future.get(nanos, TimeUnit.NANOSECONDS));
  }

  public static void forEnd(Thread thread) {
    waitFor(
        () -> {
          thread.join(TimeUnit.NANOSECONDS.toMillis(PATIENCE));
          return thread;
        });
  }

  /** Waits even if the caller has been interrupted, since that is a reason to close. */
  private static boolean waitFor(Callable<?> wait) {
    boolean interrupted = Thread.interrupted();
    try {
      wait.call();
      return true;
    } catch (Exception e) {
      interrupted |= e instanceof InterruptedException;
      return false;
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
