package dev.hoplab.protocols.babel;

import dev.hoplab.Time;
import dev.hoplab.protocol.NodeContext;
import dev.hoplab.protocols.babel.BabelMessage.Control;
import dev.hoplab.protocols.babel.Tlv.Ack;
import dev.hoplab.protocols.babel.Tlv.AckRequest;
import dev.hoplab.protocols.babel.Tlv.WildcardRetraction;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.List;

/**
 * Keeps a reboot from making a loop. The source table is lost, so a route that comes back through a
 * neighbour's stale route would look feasible. The node therefore selects nothing until those that
 * could route through it have acknowledged a wildcard retraction, or their routes have expired: the
 * two ways of 3.5.4. It keeps their addresses in flash.
 */
final class SafeRestart {
  private static final String KEY_PREFIX = "neighbour ";

  /** In flash, for a neighbour that is still there. Otherwise the value is when it was lost. */
  private static final long PRESENT = -1;

  /** The wait at the default intervals. Shorter ones do not make a late frame come sooner. */
  private static final long LEAST_WAIT = 2 * Time.SECOND;

  private final BabelNode node;
  private final NodeContext context;
  private final BabelPlan plan;
  private final IntSet saved = new IntOpenHashSet(4);

  /** Could route through this node before the reboot, and have not yet acknowledged. */
  private final IntSet awaited = new IntLinkedOpenHashSet(2);

  private final IntSet acknowledged = new IntOpenHashSet(2);

  /** Until then, a neighbour may hold routes that this node advertised before the reboot. */
  private long staleRoutesExpireAt;

  private int opaque;

  SafeRestart(BabelNode node, NodeContext context, BabelPlan plan) {
    this.node = node;
    this.context = context;
    this.plan = plan;
  }

  void start() {
    if (!plan.safeRestart || !context.rebooted()) {
      return;
    }
    for (String key : List.copyOf(context.flash().keySet())) {
      if (key.startsWith(KEY_PREFIX)) {
        awaited.add(Integer.parseInt(key.substring(KEY_PREFIX.length())));
      }
    }
    awaited.forEach(this::forgetLater);
    opaque = node.updates().seqno();
    staleRoutesExpireAt = context.now() + (BabelPlan.ROUTE_HOLD + 1) * plan.updateInterval;
    // Not at once: an update from before the reboot must not arrive after the retraction.
    context.after(node.roughly(Math.max(plan.resendDelay, LEAST_WAIT)), this::retract);
  }

  private void retract() {
    if (context.now() >= staleRoutesExpireAt) {
      awaited.clear();
      node.routes().selectAll();
      return;
    }
    IntSet receivers = new IntLinkedOpenHashSet(awaited);
    node.neighbours().all().forEach(neighbour -> receivers.add(neighbour.address));
    receivers.removeAll(acknowledged);
    Control retraction =
        Control.of(
            List.of(
                new WildcardRetraction(),
                new AckRequest(opaque, Tlv.centiseconds(plan.resendDelay))));
    // Past the buffers, since the ack proves nothing unless both TLVs share a packet.
    long delay = 0;
    for (int receiver : receivers) {
      context.after(delay, () -> context.unicast(receiver, retraction));
      delay += plan.promptDelay;
    }
    context.after(delay + node.roughly(plan.resendDelay), this::retract);
  }

  void receive(Neighbour from, Ack ack) {
    if (context.now() < staleRoutesExpireAt
        && ack.opaque() == opaque
        && acknowledged.add(from.address)) {
      node.neighbours().sendIhu(from);
      node.updates().sendSoon(context.address());
      if (awaited.remove(from.address) && awaited.isEmpty()) {
        node.routes().selectAll();
      } else if (awaited.isEmpty()) {
        node.updates().sendAll();
      }
    }
  }

  boolean forbidsRoutes() {
    return !awaited.isEmpty();
  }

  /**
   * Whether an IHU may go to this neighbour, and if so notes that it did. An IHU lets it use the
   * routes that it has from this node, so it must first have dropped any stale ones.
   */
  boolean mayOfferLink(int neighbour) {
    if (context.now() < staleRoutesExpireAt && !acknowledged.contains(neighbour)) {
      return false;
    }
    if (plan.safeRestart && saved.add(neighbour)) {
      context.flash().put(KEY_PREFIX + neighbour, PRESENT);
    }
    return true;
  }

  /** A neighbour that is lost may go on using the link until its last IHU expires. */
  void forgetLater(int neighbour) {
    saved.remove(neighbour);
    String key = KEY_PREFIX + neighbour;
    long lostAt = context.now();
    if (context.flash().replace(key, lostAt) != null) {
      forgetAfterIhuHold(key, lostAt);
    }
  }

  private void forgetAfterIhuHold(String key, long lostAt) {
    context.after(
        (BabelPlan.IHU_HOLD + 1) * plan.ihuInterval,
        () -> {
          if (node.hadBacklog()) {
            forgetAfterIhuHold(key, lostAt);
          } else {
            context.flash().remove(key, lostAt);
          }
        });
  }
}
