package dev.hoplab.protocols.olsr;

import dev.hoplab.protocol.NodeContext;
import dev.hoplab.protocol.kit.Sequence16;
import dev.hoplab.protocols.olsr.ControlMessage.LqTc;
import dev.hoplab.protocols.olsr.ControlMessage.Tc;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntImmutableList;
import it.unimi.dsi.fastutil.ints.IntList;

/** Advertises every usable link with its qualities each TC interval (olsrd's lq_packet.c). */
final class LqTcSender {
  /** The fish-eye: near nodes hear of a change more often than far ones. */
  static final IntList FISH_EYE_TTLS = IntList.of(2, 8, 2, 16, 2, 8, 2, OlsrPlan.MAX_TTL);

  /** So many turns after a boot reach everyone. */
  private static final int TURNS_BEFORE_FISH_EYE = 32;

  private static final int HOLD_TIMES_OF_EMPTY_TCS = 3;

  private final NodeContext context;
  private final OlsrPlan plan;
  private final EtxNeighbourhood neighbourhood;
  private final Outbox outbox;
  private IntList advertised = IntList.of();
  private IntList qualities = IntList.of();
  private int ansn;
  private int turn = -TURNS_BEFORE_FISH_EYE;
  private long emptyUntil;

  LqTcSender(NodeContext context, OlsrPlan plan, EtxNeighbourhood neighbourhood, Outbox outbox) {
    this.context = context;
    this.plan = plan;
    this.neighbourhood = neighbourhood;
    this.outbox = outbox;
  }

  void takeTurn() {
    readLinks();
    int ttl = plan.fishEye && turn >= 0 ? FISH_EYE_TTLS.getInt(turn) : OlsrPlan.MAX_TTL;
    turn = turn + 1 == FISH_EYE_TTLS.size() ? 0 : turn + 1;
    if (!advertised.isEmpty() || context.now() < emptyUntil) {
      queueParts(ttl);
    }
  }

  /** Unchanged lists stay the same objects, which receivers recognise without reading them. */
  private void readLinks() {
    IntList addresses = new IntArrayList();
    IntList pairs = new IntArrayList();
    for (EtxNeighbour neighbour : neighbourhood.neighbours()) {
      if (neighbour.isUsable()) {
        addresses.add(neighbour.address);
        pairs.add(neighbour.estimator.published());
      }
    }
    if (!addresses.equals(advertised) || !pairs.equals(qualities)) {
      advertised = new IntImmutableList(addresses);
      qualities = new IntImmutableList(pairs);
      ansn = Sequence16.next(ansn);
      emptyUntil = context.now() + HOLD_TIMES_OF_EMPTY_TCS * plan.topologyHoldTime;
    }
  }

  private void queueParts(int ttl) {
    int each = (plan.messageRoom - Tc.FIXED_BYTES) / plan.entryBytes;
    for (int from = 0; from == 0 || from < advertised.size(); from += each) {
      int to = Math.min(advertised.size(), from + each);
      outbox.hold(
          new LqTc(
              plan.topologyHoldTime,
              context.address(),
              ttl,
              0,
              outbox.nextMessageSequence(),
              ansn,
              borderBefore(from),
              borderBefore(to),
              part(advertised, from, to),
              part(qualities, from, to)));
    }
  }

  private int borderBefore(int index) {
    return index == 0 || index == advertised.size()
        ? TcBorders.OPEN
        : TcBorders.between(advertised.getInt(index - 1), advertised.getInt(index));
  }

  private static IntList part(IntList whole, int from, int to) {
    return to - from == whole.size() ? whole : new IntImmutableList(whole.subList(from, to));
  }
}
