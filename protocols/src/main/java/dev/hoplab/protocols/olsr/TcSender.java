package dev.hoplab.protocols.olsr;

import dev.hoplab.protocol.NodeContext;
import dev.hoplab.protocol.Timer;
import dev.hoplab.protocol.kit.Sequence16;
import dev.hoplab.protocols.olsr.ControlMessage.Tc;
import it.unimi.dsi.fastutil.ints.IntAVLTreeSet;
import it.unimi.dsi.fastutil.ints.IntImmutableList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntSortedSet;
import java.util.ArrayList;
import java.util.List;

/**
 * Advertises this node's MPR selectors each TC_INTERVAL, in several TCs where one would not fit
 * (9.2, 9.3, 15).
 */
final class TcSender {
  private final NodeContext context;
  private final OlsrPlan plan;
  private final Neighbourhood neighbourhood;
  private final Outbox outbox;
  private IntList advertised = IntList.of();
  private int ansn;

  /** When the last TC that listed anything lapses. Until then an empty set is worth sending. */
  private long advertisedUntil;

  private long lastTurnAt;
  private long nextTurnAt;
  private Timer timer = Timer.NONE;

  TcSender(NodeContext context, OlsrPlan plan, Neighbourhood neighbourhood, Outbox outbox) {
    this.context = context;
    this.plan = plan;
    this.neighbourhood = neighbourhood;
    this.outbox = outbox;
    ansn = Sequence16.first(context);
  }

  void start() {
    schedule(context.now() + plan.jitter(context));
  }

  /**
   * A selector's link has failed. Half an interval still passes, so a flapping link cannot flood.
   */
  void hasten() {
    long soon = Math.max(context.now(), lastTurnAt + plan.tcInterval / 2) + plan.jitter(context);
    if (soon < nextTurnAt) {
      schedule(soon);
    }
  }

  private void schedule(long time) {
    timer.cancel();
    nextTurnAt = time;
    timer = context.after(time - context.now(), this::takeTurn);
  }

  private void takeTurn() {
    lastTurnAt = context.now();
    IntList current = advertisedSet();
    if (!current.equals(advertised)) {
      advertised = current;
      ansn = Sequence16.next(ansn);
    }
    if (!advertised.isEmpty()) {
      advertisedUntil = context.now() + plan.topologyHoldTime;
    }
    if (context.now() < advertisedUntil) {
      outbox.originate(messages());
    }
    schedule(context.now() + plan.tcInterval - plan.jitter(context));
  }

  /** A node that never relays advertises nothing, or others would route through it. */
  private IntList advertisedSet() {
    IntSortedSet set = new IntAVLTreeSet(neighbourhood.selectors.addresses());
    if (plan.tcRedundancy > 0 && plan.relays(context.address())) {
      set.addAll(
          plan.tcRedundancy == 1 ? neighbourhood.mprs() : neighbourhood.neighbours.addresses());
    }
    return new IntImmutableList(set);
  }

  private List<Tc> messages() {
    int each = (plan.messageRoom - Tc.FIXED_BYTES) / ControlMessage.ADDRESS_BYTES;
    List<Tc> messages = new ArrayList<>();
    for (int from = 0; from == 0 || from < advertised.size(); from += each) {
      // An unchanged list is the same object, which receivers recognise without reading it.
      IntList part =
          advertised.size() <= each
              ? advertised
              : new IntImmutableList(
                  advertised.subList(from, Math.min(advertised.size(), from + each)));
      messages.add(
          new Tc(
              plan.topologyHoldTime,
              context.address(),
              OlsrPlan.MAX_TTL,
              0,
              outbox.nextMessageSequence(),
              ansn,
              part));
    }
    return messages;
  }
}
