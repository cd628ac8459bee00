package dev.hoplab.protocols.rpl;

import dev.hoplab.Time;
import dev.hoplab.protocol.NodeContext;
import dev.hoplab.protocol.kit.Forwarder;
import java.util.HashMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Storing mode: a node's routes to those below it (9.8). It passes each DAO on to its parent, and
 * the root's answer back, as Contiki-NG's RPL Classic does.
 */
final class StoredRoutes implements RplTable {
  private record Entry(int child, long expiresAt) {}

  /** A DAO that has been passed on under another sequence number. */
  private record Pending(int child, int sequence) {}

  private final NodeContext context;
  private final RplPlan plan;
  private final Link link;
  private final IntSupplier sequences;
  private final SortedMap<Integer, Entry> routes = new TreeMap<>();
  private final Map<Integer, Pending> pending = new HashMap<>(0);

  StoredRoutes(NodeContext context, RplPlan plan, Link link, IntSupplier sequences) {
    this.context = context;
    this.plan = plan;
    this.link = link;
    this.sequences = sequences;
  }

  int nextHop(int destination) {
    Entry entry = routes.get(destination);
    return entry == null || entry.expiresAt <= context.now() ? Forwarder.NO_ROUTE : entry.child;
  }

  void receive(int child, Body.Dao dao, @Nullable Neighbour parent) {
    if (dao.minutes() > 0) {
      Entry entry = new Entry(child, context.now() + dao.minutes() * Time.MINUTE);
      routes.put(dao.target(), entry);
      context.route(dao.target(), child, NodeContext.UNKNOWN_HOPS, entry.expiresAt);
    } else if (!withdraw(dao.target(), child)) {
      return;
    }
    if (parent != null) {
      int sequence = sequences.getAsInt();
      pending.put(sequence, new Pending(child, dao.sequence()));
      link.send(parent.address, new Body.Dao(sequence, dao.target(), dao.parent(), dao.minutes()));
    } else if (context.address() == plan.root && dao.minutes() > 0) {
      link.send(child, new Body.DaoAck(dao.sequence()));
    }
  }

  void passDown(Body.DaoAck ack) {
    Pending dao = pending.remove(ack.sequence());
    if (dao != null) {
      link.send(dao.child, new Body.DaoAck(dao.sequence));
    }
  }

  /** Removes the route if it goes through this child, and returns whether it did. */
  boolean withdraw(int destination, int child) {
    if (nextHop(destination) != child) {
      return false;
    }
    routes.remove(destination);
    context.removeRoute(destination);
    return true;
  }

  @Override
  public void removeExpired() {
    routes.values().removeIf(entry -> entry.expiresAt <= context.now());
  }
}
