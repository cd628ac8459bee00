package dev.hoplab.protocols.babel;

import static dev.hoplab.protocols.babel.Tlv.INFINITY;

import dev.hoplab.protocol.NodeContext;
import dev.hoplab.protocol.Timer;
import dev.hoplab.protocol.kit.Sequence16;
import dev.hoplab.protocols.babel.Tlv.RouteRequest;
import dev.hoplab.protocols.babel.Tlv.Update;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;

/** Decides when to send updates (3.7), and what each says. */
final class Updates {
  private static final String SEQNO_KEY = "seqno";

  /** After a full update, babeld ignores wildcard requests for this many Hello intervals. */
  private static final int HELLOS_BETWEEN_ANSWERS = 10;

  // What babeld takes for a significant change of a metric.
  private static final int SHORT_ROUTE = 6 * Neighbour.LOSSLESS_COST;
  private static final int URGENT_RISE = 512;
  private static final int NOTABLE_RISE = 384;
  private static final int NOTABLE_FALL = 1024;
  private static final int RISE_WORTH_ASKING_AROUND = 288;

  private final BabelNode node;
  private final NodeContext context;
  private final BabelPlan plan;
  private final SourceTable sources;
  private final int interval;
  private int seqno;
  private Timer nextFullUpdate = Timer.NONE;
  private long mayAnswerWildcardAt;

  /** The destinations to repeat that came up at one instant, which share a timer. */
  private IntList batch = IntList.of();

  private long batchAt = -1;

  Updates(BabelNode node, SourceTable sources, NodeContext context, BabelPlan plan) {
    this.node = node;
    this.sources = sources;
    this.context = context;
    this.plan = plan;
    interval = Tlv.centiseconds(plan.updateInterval);
  }

  /**
   * A node that loses its seqno may find its updates unfeasible until all have forgotten it. babeld
   * saves the seqno only when it is shut down in order, so a power cut loses it.
   */
  void start() {
    Long saved = context.flash().get(SEQNO_KEY);
    seqno = saved == null ? Sequence16.random(context) : saved.intValue();
    raiseSeqno();
    nextFullUpdate = context.after(node.roughly(plan.updateInterval), this::sendAll);
  }

  int seqno() {
    return seqno;
  }

  void raiseSeqno() {
    seqno = Sequence16.next(seqno);
    if (plan.safeRestart) {
      context.flash().put(SEQNO_KEY, (long) seqno);
    }
  }

  /** 3.7.1. There is no split horizon, since a radio link is not transitive (3.7.4). */
  void sendAll() {
    for (int destination = 0; destination < plan.nodes; destination++) {
      if (node.routes().selected(destination) != null) {
        node.output().queueUpdate(destination);
      }
    }
    sendSoon(context.address());
    mayAnswerWildcardAt = context.now() + HELLOS_BETWEEN_ANSWERS * plan.helloInterval;
    nextFullUpdate.cancel();
    nextFullUpdate = context.after(node.roughly(plan.updateInterval), this::sendAll);
  }

  /** 3.8.1.1. Whoever asks for everything has just started, and needs an IHU as well. */
  void receive(Neighbour from, RouteRequest request) {
    if (request.destination() != Tlv.ANY) {
      sendSoon(request.destination());
      return;
    }
    node.neighbours().sendIhu(from);
    if (context.now() >= mayAnswerWildcardAt) {
      sendAll();
    }
  }

  /** 3.7.2. A small gain is not announced, since that would make other routes unfeasible. */
  void metricChanged(int destination, int oldMetric, int metric) {
    int rise = metric - oldMetric;
    if ((rise >= URGENT_RISE && oldMetric < SHORT_ROUTE)
        || node.requests().awaitsUpdate(destination)) {
      sendUrgently(destination);
    } else if (rise >= NOTABLE_RISE
        || -rise >= NOTABLE_FALL
        || (oldMetric == INFINITY && rise < 0)) {
      sendSoon(destination);
    } else {
      return;
    }
    if (rise >= RISE_WORTH_ASKING_AROUND) {
      node.output().multicast(new RouteRequest(destination));
    }
  }

  void sendSoon(int destination) {
    node.output().queueUpdate(destination);
    node.output().flushWithin(plan.helloInterval);
  }

  void sendUrgently(int destination) {
    node.output().queueUpdate(destination);
    node.output().flushWithin(plan.urgentDelay);
  }

  /** For a retraction or a new router-id, which every neighbour should hear. */
  void sendRepeatedly(int destination) {
    sendUrgently(destination);
    if (batchAt != context.now()) {
      batchAt = context.now();
      IntList destinations = new IntArrayList();
      batch = destinations;
      for (int copy = 0; copy < BabelPlan.RESENDS; copy++) {
        context.after(plan.resendDelay << copy, () -> destinations.forEach(this::sendUrgently));
      }
    }
    batch.add(destination);
  }

  /** The update for a destination as things stand. Without a route it is a retraction. */
  Update describe(int destination) {
    Neighbour selected = node.routes().selected(destination);
    if (selected == null) {
      int metric = destination == context.address() ? 0 : INFINITY;
      return new Update(destination, plan.routerId(context.address()), seqno, metric, interval);
    }
    NeighbourRoutes routes = selected.routes;
    return new Update(
        destination,
        sources.routerId(routes.source(destination)),
        routes.seqno(destination),
        routes.metric(destination),
        interval);
  }

  /** What {@link #describe} has just returned goes into a packet. */
  void sending(Update update) {
    Neighbour nextHop = node.routes().nextHop(update.destination());
    if (nextHop != null) {
      sources.advertise(
          nextHop.routes.source(update.destination()), update.seqno(), update.metric());
      node.requests().answeredBy(update);
    }
  }
}
