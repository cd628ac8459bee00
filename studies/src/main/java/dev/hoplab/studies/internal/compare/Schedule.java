package dev.hoplab.studies.internal.compare;

import dev.hoplab.InputException;
import dev.hoplab.Rng;
import dev.hoplab.Time;
import dev.hoplab.internal.Text;
import dev.hoplab.studies.internal.figure.Phases;
import java.math.BigInteger;
import java.time.Duration;
import java.util.Locale;
import java.util.stream.LongStream;

/**
 * The lengths of a comparison's phases, in whole seconds.
 *
 * @param warmUp if {@code untilReady}, the longest that it may be
 * @param untilReady whether each run's warm-up ends when it has 90 % of its routes
 * @param faultSpread the fault comes less than this long after the first window
 * @param bootsTogether as in a folder of format 2, whose further runs must meet the same
 */
public record Schedule(
    long warmUp,
    boolean untilReady,
    long firstWindow,
    long secondWindow,
    long faultSpread,
    boolean bootsTogether) {
  public static final Schedule DEFAULT = new Schedule(300, false, 280, 280, 60, false);

  /** A run goes on for this long after the second window, so that its last packets can arrive. */
  static final long TAIL = 10;

  private static final String FAULT_SPREAD = " faultSpread=";
  private static final long LONGEST = Time.LIMIT / Time.SECOND / 5;
  private static final int INTERVALS_WANTED = 100;

  /** A result's timelines keep their step up to 10,000 intervals. */
  private static final int MOST_INTERVALS = 9_000;

  private static long wholeSeconds(String what, Duration length, int least) {
    if (length.toNanosPart() != 0 || length.toSeconds() < least || length.toSeconds() > LONGEST) {
      throw new InputException(
          what + " must be a whole number of seconds, from " + least + " s to two years");
    }
    return length.toSeconds();
  }

  public Schedule withWarmUp(Duration length, boolean endsWhenReady) {
    return new Schedule(
        wholeSeconds("the warm-up", length, 1),
        endsWhenReady,
        firstWindow,
        secondWindow,
        faultSpread,
        bootsTogether);
  }

  public Schedule withFirstWindow(Duration length) {
    return new Schedule(
        warmUp,
        untilReady,
        wholeSeconds("a window", length, 1),
        secondWindow,
        faultSpread,
        bootsTogether);
  }

  public Schedule withSecondWindow(Duration length) {
    return new Schedule(
        warmUp,
        untilReady,
        firstWindow,
        wholeSeconds("a window", length, 1),
        faultSpread,
        bootsTogether);
  }

  public Schedule withFaultSpread(Duration length) {
    return new Schedule(
        warmUp,
        untilReady,
        firstWindow,
        secondWindow,
        wholeSeconds("the fault's spread", length, 0),
        bootsTogether);
  }

  /** A comparison that began before there were spreads goes on without them, and so stays fair. */
  public Schedule resuming(String storedIdentity) {
    boolean hadNoSpreads = !storedIdentity.contains(FAULT_SPREAD);
    return hadNoSpreads && !untilReady && (faultSpread == DEFAULT.faultSpread || faultSpread == 0)
        ? new Schedule(warmUp, false, firstWindow, secondWindow, 0, true)
        : this;
  }

  /** What tells it from another in {@code sweep.json}. */
  String identity() {
    return String.format(
            Locale.ROOT,
            "{\"warmUp\":%d,\"firstWindow\":%d,\"secondWindow\":%d}",
            warmUp,
            firstWindow,
            secondWindow)
        + (bootsTogether ? "" : FAULT_SPREAD + faultSpread + (untilReady ? " untilReady " : " "));
  }

  /** How long after the first window this seed's fault comes. */
  long faultOffset(long seed) {
    long choices = (faultSpread + grain() - 1) / grain();
    return choices < 2 ? 0 : grain() * new Rng(seed, "fault offset", 0).between(0, choices - 1);
  }

  public Phases phases(long opensAt, long faultOffset) {
    long faultAt = opensAt + firstWindow + faultOffset;
    return new Phases(opensAt, opensAt + firstWindow, faultAt, faultAt + secondWindow);
  }

  /** No run's second window ends later. */
  long latestEnd() {
    return warmUp + firstWindow + faultSpread + secondWindow;
  }

  /** The length of which every phase is a multiple: one second, unless the runs last for hours. */
  long grain() {
    long common = commonDivisor(warmUp, firstWindow, secondWindow);
    return LongStream.rangeClosed(
            Math.max(1, (latestEnd() + MOST_INTERVALS - 1) / MOST_INTERVALS), common)
        .filter(length -> common % length == 0)
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    "the warm-up and the windows must be multiples of one length that is at least a"
                        + " "
                        + Text.grouped(MOST_INTERVALS)
                        + "th of their sum; choose rounder lengths"));
  }

  /** A step for a run's timelines such that no interval lies in two phases. */
  long step(Phases phases) {
    long step =
        commonDivisor(
            phases.opensAt(), phases.firstClosesAt(), phases.faultAt(), phases.closesAt());
    long parts = INTERVALS_WANTED * step / phases.closesAt();
    while (parts > 1 && step % parts != 0) {
      parts--;
    }
    return step / Math.max(1, parts);
  }

  private static long commonDivisor(long... lengths) {
    return LongStream.of(lengths)
        .mapToObj(BigInteger::valueOf)
        .reduce(BigInteger.ZERO, BigInteger::gcd)
        .longValue();
  }
}
