package dev.hoplab.protocols.aodv;

import dev.hoplab.protocol.NodeContext;
import dev.hoplab.protocol.Timer;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.List;

/** The searches that this node has started, and the data that waits for them (6.3, 6.4, 6.12). */
final class Discoveries {
  private static final int LOCAL_ADD_TTL = 2;

  private static final class Search {
    final int destination;
    final long startedAt;
    final List<AodvMessage.Data> waiting = new ArrayList<>();
    int ttl;
    int floods;

    /** For a local repair, the length of the route that broke; else 0. */
    int hopsBeforeRepair;

    Timer timer = Timer.NONE;

    Search(int destination, long startedAt) {
      this.destination = destination;
      this.startedAt = startedAt;
    }
  }

  private final AodvNode node;
  private final NodeContext context;
  private final AodvPlan plan;
  private final RateLimit rate;
  private final Int2ObjectOpenHashMap<Search> searches = new Int2ObjectOpenHashMap<>(2);
  private int buffered;

  Discoveries(AodvNode node, NodeContext context, AodvPlan plan) {
    this.node = node;
    this.context = context;
    this.plan = plan;
    rate = new RateLimit(plan.rreqRate);
  }

  boolean isRepairing(int destination) {
    Search search = searches.get(destination);
    return search != null && search.hopsBeforeRepair > 0;
  }

  /** Buffers data, and starts a search for its destination unless one is under way. */
  void await(AodvMessage.Data data) {
    int destination = data.packet().destination();
    if (!searches.containsKey(destination)) {
      AodvTable.Entry known = node.table().find(destination);
      begin(destination, known == null ? plan.ttlStart : known.hops + plan.ttlIncrement);
    }
    if (buffered >= plan.buffer) {
      context.drop(data.packet(), "buffer-full");
    } else {
      buffered++;
      searches.get(destination).waiting.add(data);
    }
  }

  void repair(AodvTable.Entry broken, AodvMessage.Data data) {
    int hopsFromSource = Forwarding.DATA_TTL - data.ttl();
    begin(broken.destination, Math.max(broken.hops, hopsFromSource / 2) + LOCAL_ADD_TTL)
            .hopsBeforeRepair =
        broken.hops;
    await(data);
  }

  private Search begin(int destination, int ttl) {
    Search search = new Search(destination, context.now());
    search.ttl = Math.min(plan.netDiameter, ttl);
    searches.put(destination, search);
    context.discoveryStarted();
    ask(search);
    return search;
  }

  private void ask(Search search) {
    long wait = node.silentFor() > 0 ? node.silentFor() : rate.acquire(context.now());
    if (wait > 0) {
      search.timer = context.after(wait, () -> ask(search));
      return;
    }
    node.originate(search.destination, search.ttl);
    long timeout =
        search.ttl < plan.netDiameter
            ? plan.ringTraversal(search.ttl)
            : plan.netTraversal << search.floods++;
    search.timer = context.after(timeout, () -> timedOut(search));
  }

  private void timedOut(Search search) {
    if (search.hopsBeforeRepair == 0 && search.floods <= plan.retries) {
      int wider = search.ttl + plan.ttlIncrement;
      search.ttl = wider > plan.ttlThreshold ? plan.netDiameter : Math.min(plan.netDiameter, wider);
      ask(search);
      return;
    }
    end(search, false)
        .forEach(
            data ->
                context.drop(
                    data.packet(), search.hopsBeforeRepair > 0 ? "repair-failed" : "no-route"));
    AodvTable.Entry broken = node.table().find(search.destination);
    if (search.hopsBeforeRepair > 0 && broken != null) {
      node.errors().report(List.of(broken), false);
    }
  }

  /** Any control message may have made the route, not only the reply that was asked for. */
  void routeMayExist(int destination) {
    Search search = searches.get(destination);
    AodvTable.Entry route = search == null ? null : node.table().valid(destination);
    if (search == null || route == null) {
      return;
    }
    end(search, true).forEach(data -> node.forwarding().forward(data, route));
    if (search.hopsBeforeRepair > 0 && route.hops > search.hopsBeforeRepair) {
      node.errors().report(List.of(route), true);
    }
  }

  private List<AodvMessage.Data> end(Search search, boolean found) {
    search.timer.cancel();
    searches.remove(search.destination);
    buffered -= search.waiting.size();
    context.discoveryEnded(search.startedAt, found);
    return search.waiting;
  }
}
