package dev.hoplab.internal.medium;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.List;

/** The facts of one shard since its last report. */
public final class FactLog {
  private static final Fact REROUTED = new Fact.Rerouted();

  private final LongArrayList places = new LongArrayList();
  private final LongArrayList routes = new LongArrayList();
  private List<Fact> facts = new ArrayList<>();
  private boolean needsController;

  public void add(long time, int node, Fact fact) {
    needsController |=
        fact instanceof Fact.Offered
            || fact instanceof Fact.Violated
            || fact instanceof Fact.OutOfMemory;
    facts.add(fact);
    places.add(time);
    places.add((long) node << 32 | routes.size() / Facts.LONGS_PER_ROUTE);
  }

  /** A node's changes at one instant are one fact. */
  public void addRoute(
      long time, int node, int destination, int nextHop, int hops, long expiresAt) {
    int last = facts.size() - 1;
    if (last < 0
        || places.getLong(2 * last) != time
        || places.getLong(2 * last + 1) >> 32 != node
        || !(facts.get(last) instanceof Fact.Rerouted)) {
      add(time, node, REROUTED);
    }
    routes.add((long) destination << 32 | (nextHop & 0xffffffffL));
    routes.add(hops);
    routes.add(expiresAt);
    places.elements()[places.size() - 1]++;
  }

  int size() {
    return facts.size();
  }

  /** Whether it holds a fact that changes what comes next: a packet's content, or the run's end. */
  boolean needsController() {
    return needsController;
  }

  Facts take() {
    if (facts.isEmpty()) {
      return Facts.NONE;
    }
    Facts taken = new Facts(facts, places.toLongArray(), routes.toLongArray());
    facts = new ArrayList<>(facts.size());
    places.clear();
    routes.clear();
    needsController = false;
    return taken;
  }
}
