package dev.hoplab.protocols.babel;

import static dev.hoplab.protocols.babel.Tlv.INFINITY;

import dev.hoplab.protocol.NodeContext;
import dev.hoplab.protocol.kit.Sequence16;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * The feasibility distances (3.2.5). A source is a destination with a router-id, and is named by
 * its index. The first router-id heard for a destination has that destination's number as its
 * index; others occur only if a router changes its id, and go at the end.
 */
final class SourceTable {
  private record Key(int destination, long routerId) {}

  private final NodeContext context;
  private final BabelPlan plan;
  private final Map<Key, Integer> laterSources = new HashMap<>();
  private long[] routerIds;
  private char[] seqnos;

  /** Infinite while there is no feasibility distance. */
  private char[] metrics;

  private int[] advertisedAt;

  SourceTable(NodeContext context, BabelPlan plan) {
    this.context = context;
    this.plan = plan;
    routerIds = new long[plan.nodes];
    seqnos = new char[plan.nodes];
    metrics = new char[plan.nodes];
    advertisedAt = new int[plan.nodes];
    Arrays.fill(metrics, (char) INFINITY);
  }

  int findOrAdd(int destination, long routerId) {
    if (routerIds[destination] == WireFormat.NO_ROUTER_ID) {
      routerIds[destination] = routerId;
    }
    return routerIds[destination] == routerId
        ? destination
        : laterSources.computeIfAbsent(new Key(destination, routerId), key -> append(routerId));
  }

  private int append(long routerId) {
    int source = routerIds.length;
    routerIds = Arrays.copyOf(routerIds, source + 1);
    seqnos = Arrays.copyOf(seqnos, source + 1);
    metrics = Arrays.copyOf(metrics, source + 1);
    advertisedAt = Arrays.copyOf(advertisedAt, source + 1);
    routerIds[source] = routerId;
    metrics[source] = INFINITY;
    return source;
  }

  long routerId(int source) {
    return routerIds[source];
  }

  int seqno(int source) {
    return seqnos[source];
  }

  /** 3.5.1, for a finite metric as the neighbour advertised it. */
  boolean isFeasible(int source, int seqno, int metric) {
    int newer = Sequence16.lead(seqno, seqnos[source]);
    return metrics[source] == INFINITY || newer > 0 || (newer == 0 && metric < metrics[source]);
  }

  /** 3.7.3: comes before each update with a finite metric that this node sends. */
  void advertise(int source, int seqno, int metric) {
    if (isFeasible(source, seqno, metric)) {
      seqnos[source] = (char) seqno;
      metrics[source] = (char) metric;
    }
    advertisedAt[source] = plan.ticks(context.now());
  }

  void expire() {
    int now = plan.ticks(context.now());
    int lifetime = plan.ticks(plan.sourceLifetime);
    for (int source = 0; source < metrics.length; source++) {
      if (now - advertisedAt[source] > lifetime) {
        metrics[source] = INFINITY;
      }
    }
  }
}
