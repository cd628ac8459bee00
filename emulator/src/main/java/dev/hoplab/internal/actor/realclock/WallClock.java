package dev.hoplab.internal.actor.realclock;

import dev.hoplab.Time;
import dev.hoplab.internal.Format;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** Ties emulated time to the wall clock. Under the virtual clock it never makes anyone wait. */
public final class WallClock {
  /** Waits are this short so that the clock stays able to hear that it should stop. */
  private static final long LONGEST_WAIT = 20 * Time.MILLISECOND;

  /** Above these, lag is comparable to a routing daemon's jitter and to its shortest timeouts. */
  private static final long HARMLESS_MEDIAN_LAG = 10 * Time.MILLISECOND;

  private static final long HARMLESS_MAX_LAG = Time.SECOND;

  private final double speed;
  private final RaceSchedule schedule;
  private long wallAtZero;
  private long maxLag;
  private final LagHistogram lags = new LagHistogram();
  private boolean pauses = true;
  private boolean started;
  private volatile @Nullable Thread waiting;

  public WallClock(double speed, RaceSchedule schedule) {
    this.speed = speed;
    this.schedule = schedule;
  }

  public RaceSchedule schedule() {
    return schedule;
  }

  private boolean isReal() {
    return speed > 0;
  }

  /** Real programs go on while their run stands still, so there a pause shows as lag. */
  public void neverPause() {
    pauses = false;
  }

  /** The wall clock does not count while a run stands still. */
  public void resumeAt(long time) {
    if (isReal() && (pauses || !started)) {
      started = true;
      wallAtZero = System.nanoTime() - (long) (time / speed);
    }
  }

  /** The emulated time that the wall clock has reached. */
  public long now() {
    return timeAt(System.nanoTime());
  }

  long timeAt(long nanoTime) {
    return (long) ((nanoTime - wallAtZero) * speed);
  }

  /** Any thread may cut the clock's wait short. */
  void wake() {
    LockSupport.unpark(waiting);
  }

  /** A node has just finished with an event that was due at this time. */
  public synchronized void handled(long dueAt) {
    if (!schedule.isReplaying()) {
      long lag = Math.max(0, (long) ((now() - dueAt) / speed));
      lags.add(lag);
      wasLate(lag);
    }
  }

  private synchronized void wasLate(long lag) {
    maxLag = Math.max(maxLag, lag);
  }

  /** Whether {@code time} has come. If not, waits a little first. */
  public boolean reached(long time) {
    if (!isReal() || schedule.isReplaying()) {
      return true;
    }
    waiting = Thread.currentThread();
    long early = (long) ((time - now()) / speed);
    wasLate(-early);
    LockSupport.parkNanos(Math.min(early, LONGEST_WAIT));
    return early <= 0;
  }

  /** The most that an event came late, in nanoseconds of wall time. */
  public synchronized long maxLag() {
    return maxLag;
  }

  /** How late the nodes were done with their events, in nanoseconds of wall time. */
  public synchronized long medianLag() {
    return Math.min(maxLag, lags.median());
  }

  /** A warning for a run of real programs, if the lag was large enough to matter to them. */
  public synchronized Optional<String> lagNote() {
    return medianLag() <= HARMLESS_MEDIAN_LAG && maxLag <= HARMLESS_MAX_LAG
        ? Optional.empty()
        : Optional.of(
            "the emulator was "
                + Format.seconds(Time.seconds(medianLag()))
                + " behind the real clock in the median and "
                + Format.seconds(Time.seconds(maxLag))
                + " at most; real programs did not wait for it, so their frames came late and the"
                + " times may be too long");
  }
}
