package dev.hoplab.internal.radio;

import it.unimi.dsi.fastutil.ints.Int2LongOpenHashMap;

/**
 * CSMA for a radio that sleeps. A sender repeats its frame, and a receiver takes the first whole
 * copy after it wakes. Only a wake-up that meets a burst is an event; idle ones are arithmetic.
 */
final class ContikiMac extends CsmaMac {
  /** A receiver that fails on one copy stays awake for one more. */
  private static final int COPIES_PER_WAKE_UP = 2;

  private static final int LARGEST_EXPONENT = 3;

  private final ContikiMacModel timing;
  private final long phase;

  /** For each neighbour that has acknowledged, a moment shortly before one of its wake-ups. */
  private final Int2LongOpenHashMap knownPhases = new Int2LongOpenHashMap(2);

  private long listenTime;
  private long listeningUntil;
  private long burstEndsAt;

  ContikiMac(Air air, ContikiMacModel timing, int node) {
    super(air, timing.csma, node);
    this.timing = timing;
    phase = air.random(node).between(0, timing.period - 1);
  }

  /** A copy, and the gap after it in which the sender listens for an acknowledgement. */
  private long copyPeriod(Request.Send frame) {
    return model.airtime(frame.message().length()) + model.turnaround + model.ackAirtime();
  }

  /** A busy channel stays busy for up to a period, so that is the unit of backoff. */
  @Override
  long backoff(Request.Send frame, int attempt, int busy) {
    int failures = Math.min(LARGEST_EXPONENT, attempt + busy);
    long wait =
        failures == 0 ? 0 : air.random(node).between(timing.period / 2, timing.period << failures);
    if (knownPhases.containsKey(frame.receiver())) {
      wait += Math.floorMod(knownPhases.get(frame.receiver()) - air.now() - wait, timing.period);
    }
    return wait;
  }

  /** Long enough for a neighbour that wakes at the very end of the period to get a whole copy. */
  @Override
  long burstLength(Request.Send frame) {
    long length = timing.period + 2 * copyPeriod(frame);
    burstEndsAt = air.now() + model.turnaround + length;
    return length;
  }

  @Override
  void listen(int from, double quality, Data data, Channel.Burst burst) {
    air.later(
        node,
        Math.floorMod(phase - air.now(), timing.period),
        () -> {
          if (burst.end > air.now()) {
            long copyPeriod = copyPeriod(data.frame());
            long sinceStart = air.now() - burst.start;
            takeCopy(
                from, quality, data, burst, air.now() + Math.floorMod(-sinceStart, copyPeriod), 0);
          }
        });
  }

  private void takeCopy(
      int from, double quality, Data data, Channel.Burst burst, long start, int copy) {
    long end = start + model.airtime(data.frame().message().length());
    long awakeFrom = Math.max(air.now(), Math.max(listeningUntil, burstEndsAt));
    listenTime += Math.max(0, end - awakeFrom);
    listeningUntil = Math.max(listeningUntil, end);
    if (!isFor(data)) {
      return;
    }
    air.later(
        node,
        end - air.now(),
        () -> {
          if (end > burst.end) {
            missed(data);
          } else if (!decode(from, quality, data, burst, start, copy)) {
            if (copy + 1 < COPIES_PER_WAKE_UP) {
              takeCopy(from, quality, data, burst, start + copyPeriod(data.frame()), copy + 1);
            } else {
              missed(data);
            }
          }
        });
  }

  @Override
  boolean hearsAck(Channel.Burst ack) {
    return !channel.collidesWithOthers(ack, node);
  }

  @Override
  void finished(Request.Send frame, boolean acknowledged) {
    if (!acknowledged) {
      knownPhases.remove(frame.receiver());
      return;
    }
    if (timing.phaseLock) {
      // The neighbour woke during the copy before the one that it acknowledged.
      knownPhases.put(frame.receiver(), air.now() - 2 * copyPeriod(frame) - timing.guard);
    }
    stopBurst();
    spread(new Stop(), new Stop());
  }

  private void stopBurst() {
    transmitTime -= Math.max(0, burstEndsAt - air.now());
    burstEndsAt = Math.min(burstEndsAt, air.now());
    channel.stop(node, air.now());
  }

  @Override
  void powerOff() {
    super.powerOff();
    stopBurst();
    knownPhases.clear();
  }

  /** Checks happen only in the time that is not spent sending or receiving anyway. */
  @Override
  long onTime(long upTime) {
    long active = Math.min(upTime, transmitTime + listenTime);
    double idleShare = Math.min(1, 2.0 * timing.checkTime / timing.period);
    return active + Math.round((upTime - active) * idleShare);
  }
}
