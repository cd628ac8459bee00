package dev.hoplab.internal.radio.adhoc;

import dev.hoplab.Rng;

/**
 * When one node may send: carrier sense, the NAV, EIFS and the backoff. It has no timer. The idle
 * slots that have passed are counted whenever the channel's state changes.
 */
final class ChannelAccess {
  private static final long LONG_AGO = Long.MIN_VALUE / 2;

  private final AdhocModel model;
  private final Rng random;
  private int window;
  private long slotsLeft;

  /** No slot before this time counts. */
  private long countedUntil = LONG_AGO;

  /** Whether a frame found the channel idle, and waits only for DIFS. */
  private boolean skipsBackoff;

  private long busySince = LONG_AGO;
  private long busyUntil = LONG_AGO;
  private long earlierBusyUntil = LONG_AGO;
  private long navUntil = LONG_AGO;

  // An RTS's reservation, which counts in full only if a frame begins by the first of these.
  private long confirmBy = LONG_AGO;
  private long unconfirmedUntil = LONG_AGO;

  /** What EIFS adds to DIFS: room for the answer to a frame that this node could not read. */
  private long unreadAnswerUntil = LONG_AGO;

  ChannelAccess(AdhocModel model, Rng random) {
    this.model = model;
    this.random = random;
    window = model.minWindow;
  }

  /** When the backoff ends if the channel stays as it is. */
  long grantedAt() {
    return countsFrom() + slotsLeft * model.slot;
  }

  private long countsFrom() {
    return Math.max(countedUntil, Math.max(busyUntil, unreadAnswerUntil) + model.difs);
  }

  private void countIdleSlots(long now) {
    long from = countsFrom();
    if (slotsLeft > 0 && now > from) {
      long slots = Math.min(slotsLeft, (now - from) / model.slot);
      slotsLeft -= slots;
      countedUntil = from + slots * model.slot;
    }
  }

  /** A frame has come to an empty queue. It was handed over less than a slot before {@code now}. */
  void request(long handedAt, long now) {
    countIdleSlots(now);
    if (slotsLeft > 0) {
      return;
    }
    if (handedAt < earlierBusyUntil || (busySince <= handedAt && handedAt < busyUntil)) {
      drawBackoff();
    } else {
      skipsBackoff = true;
      countedUntil = Math.max(countedUntil, handedAt + model.difs);
    }
  }

  /** Another node's transmission is sensed. */
  void sense(long now, long until) {
    occupy(now, until);
    if (skipsBackoff) {
      drawBackoff();
    }
  }

  /** The channel is taken, whether by another node or by this one. */
  void occupy(long from, long until) {
    countIdleSlots(from);
    if (from > busyUntil) {
      earlierBusyUntil = busyUntil;
      busySince = from;
    }
    busyUntil = Math.max(busyUntil, until);
  }

  /** A frame for another node says how long its exchange goes on. */
  void reserve(long now, long until) {
    occupy(now, until);
    navUntil = Math.max(navUntil, until);
  }

  /** The same for an RTS, which may go unanswered. */
  void reserveIfAnswered(long now, long until) {
    confirmBy = Math.min(until, now + model.navTimeout());
    unconfirmedUntil = until;
    reserve(now, confirmBy);
  }

  /** A frame that the node can read has begun. */
  void confirmReservation(long now) {
    if (now <= confirmBy) {
      reserve(now, unconfirmedUntil);
    }
  }

  boolean isReserved(long now) {
    return navUntil > now;
  }

  void frameEnded(long now, boolean intact) {
    countIdleSlots(now);
    unreadAnswerUntil = intact ? LONG_AGO : now + model.unreadAnswerTime;
  }

  /** Every try is followed by a backoff, even if no frame waits. */
  void backOff(long now, boolean toRetry) {
    window = toRetry ? Math.min(model.maxWindow, 2 * window + 1) : model.minWindow;
    countedUntil = now;
    drawBackoff();
  }

  private void drawBackoff() {
    skipsBackoff = false;
    slotsLeft = random.nextInt(window + 1);
  }
}
