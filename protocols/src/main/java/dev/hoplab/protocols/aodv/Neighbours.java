package dev.hoplab.protocols.aodv;

import dev.hoplab.Time;
import dev.hoplab.protocol.NodeContext;
import dev.hoplab.protocol.Timer;
import it.unimi.dsi.fastutil.ints.Int2LongOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.Objects;

/** Which links can be trusted: RREP-ACK and the blacklist (6.8), and HELLO (6.9, 6.10). */
final class Neighbours {
  private static final long ACK_MARGIN = 10 * Time.MILLISECOND;

  /** A neighbour that has sent HELLO or owes one, and so is missed when it falls silent. */
  private static final class WatchedNeighbour {
    long heardAt;
    long lastExpectedAt;
  }

  private final AodvNode node;
  private final NodeContext context;
  private final AodvPlan plan;
  private final Int2LongOpenHashMap blacklistedUntil = new Int2LongOpenHashMap(2);
  private final Int2ObjectOpenHashMap<Timer> awaitedAcks = new Int2ObjectOpenHashMap<>(2);
  private final Int2ObjectOpenHashMap<WatchedNeighbour> watched = new Int2ObjectOpenHashMap<>(2);
  private long activeUntil;
  private long helloDueAt;
  private boolean sendingHellos;

  Neighbours(AodvNode node, NodeContext context, AodvPlan plan) {
    this.node = node;
    this.context = context;
    this.plan = plan;
  }

  boolean isBlacklisted(int neighbour) {
    return blacklistedUntil.get(neighbour) > context.now();
  }

  void blacklist(int neighbour) {
    blacklistedUntil.put(neighbour, context.now() + plan.blacklistTimeout);
  }

  void awaitAck(int neighbour) {
    if (!awaitedAcks.containsKey(neighbour)) {
      awaitedAcks.put(
          neighbour,
          context.after(
              plan.nodeTraversal + ACK_MARGIN,
              () -> {
                awaitedAcks.remove(neighbour);
                blacklist(neighbour);
                if (!plan.letter) {
                  node.errors().linkBroke(neighbour, null);
                }
              }));
    }
  }

  void acked(int neighbour) {
    Objects.requireNonNullElse(awaitedAcks.remove(neighbour), Timer.NONE).cancel();
  }

  /** Any broadcast does the work of a HELLO. */
  void postponeHello() {
    long early = plan.helloSpread == 0 ? 0 : context.random().between(0, plan.helloSpread);
    helloDueAt = context.now() + plan.helloInterval - early;
  }

  /** Data has passed, so this node is part of an active route. */
  void dataPassed() {
    activeUntil = context.now() + plan.activeTimeout;
    if (!sendingHellos) {
      sendingHellos = true;
      sendHelloIfDue();
    }
  }

  private void sendHelloIfDue() {
    sendingHellos = context.now() < activeUntil;
    if (sendingHellos) {
      if (context.now() >= helloDueAt) {
        node.broadcast(
            new AodvMessage.Hello(
                context.address(), node.sequence(), AodvNode.millis(plan.helloLifetime)));
      }
      context.after(helloDueAt - context.now(), this::sendHelloIfDue);
    }
  }

  void heard(int neighbour, boolean hello) {
    if (hello) {
      expectHellos(neighbour);
    }
    WatchedNeighbour watch = watched.get(neighbour);
    if (watch != null) {
      watch.heardAt = context.now();
    }
  }

  /** From now on, this neighbour's silence is a broken link. */
  void expectHellos(int neighbour) {
    WatchedNeighbour watch = watched.get(neighbour);
    if (watch == null) {
      watch = new WatchedNeighbour();
      watch.heardAt = context.now();
      watched.put(neighbour, watch);
      context.after(allowedSilence(), () -> checkSilence(neighbour));
    }
    watch.lastExpectedAt = context.now();
  }

  /** The jitter is added so that a HELLO that is merely late is not counted as lost. */
  private long allowedSilence() {
    return plan.helloLifetime + 2 * plan.jitter;
  }

  private void checkSilence(int neighbour) {
    WatchedNeighbour watch = watched.get(neighbour);
    long left = watch.heardAt + allowedSilence() - context.now();
    if (left > 0) {
      context.after(left, () -> checkSilence(neighbour));
      return;
    }
    watched.remove(neighbour);
    if (context.now() - watch.lastExpectedAt <= plan.deletePeriod) {
      node.errors().linkBroke(neighbour, null);
    }
  }
}
