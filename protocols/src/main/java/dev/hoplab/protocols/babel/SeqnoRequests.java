package dev.hoplab.protocols.babel;

import static dev.hoplab.protocols.babel.Tlv.INFINITY;

import dev.hoplab.protocol.NodeContext;
import dev.hoplab.protocol.kit.Sequence16;
import dev.hoplab.protocols.babel.Tlv.SeqnoRequest;
import dev.hoplab.protocols.babel.Tlv.Update;
import org.jspecify.annotations.Nullable;

/** Sends, forwards and answers seqno requests (3.8), with the table of pending ones (3.2.7). */
final class SeqnoRequests {
  /** More than the longest route has. */
  private static final int HOP_COUNT = 255;

  /** An unfeasible route must be this much better than the selected one to be worth a request. */
  private static final int WORTHWHILE_GAIN = 512;

  /** A wider gap means that the source lost its seqno, which only time can cure. */
  private static final int WIDEST_GAP = 100;

  private record Pending(long routerId, int seqno, long expiresAt) {
    boolean isAnsweredBy(Update update) {
      return answers(update, routerId, seqno);
    }
  }

  private final BabelNode node;
  private final NodeContext context;
  private final BabelPlan plan;
  private final SourceTable sources;

  /** By destination. Most updates ask for one, and come in that order. */
  private final @Nullable Pending[] pending;

  SeqnoRequests(BabelNode node, SourceTable sources, NodeContext context, BabelPlan plan) {
    this.node = node;
    this.sources = sources;
    this.context = context;
    this.plan = plan;
    pending = new Pending[plan.nodes];
  }

  private static boolean answers(Update update, long routerId, int seqno) {
    return update.metric() < INFINITY
        && (update.routerId() != routerId || Sequence16.lead(update.seqno(), seqno) >= 0);
  }

  /** 3.8.1.2. */
  void receive(Neighbour from, SeqnoRequest request) {
    int destination = request.destination();
    Update present = node.updates().describe(destination);
    if (answers(present, request.routerId(), request.seqno())) {
      node.updates().sendUrgently(destination);
    } else if (present.metric() < INFINITY
        && Sequence16.lead(request.seqno(), present.seqno()) > WIDEST_GAP) {
      return;
    } else if (destination == context.address()) {
      node.updates().raiseSeqno();
      node.updates().sendUrgently(destination);
    } else if (request.hopCount() > 1 && !isRedundant(request)) {
      forward(from, request);
    }
  }

  private boolean isRedundant(SeqnoRequest request) {
    Pending earlier = pending[request.destination()];
    return earlier != null
        && earlier.routerId == request.routerId()
        && Sequence16.lead(earlier.seqno, request.seqno()) >= 0;
  }

  private void forward(Neighbour from, SeqnoRequest request) {
    int destination = request.destination();
    Neighbour next = node.routes().nextHop(destination);
    if (next == null || next.equals(from)) {
      next = node.routes().bestExcept(destination, from);
    }
    if (next != null) {
      remember(request);
      node.output()
          .unicast(
              next.address,
              new SeqnoRequest(
                  destination, request.routerId(), request.seqno(), request.hopCount() - 1));
    }
  }

  private Pending remember(SeqnoRequest request) {
    Pending entry =
        new Pending(request.routerId(), request.seqno(), context.now() + plan.requestTimeout);
    pending[request.destination()] = entry;
    return entry;
  }

  /** 3.8.2.1, for a route that has left the table. One that is only retracted waits for 3.8.2.2. */
  void routeLost(int destination, int source) {
    SeqnoRequest request = requestFor(destination, source);
    Neighbour unfeasible = node.routes().bestExcept(destination, null);
    if (unfeasible == null) {
      node.output().multicast(request);
    } else {
      node.output().unicast(unfeasible.address, request);
      resendLater(request, remember(request), 0);
    }
  }

  private void resendLater(SeqnoRequest request, Pending entry, int resent) {
    context.after(
        plan.resendDelay << resent,
        () -> {
          int destination = request.destination();
          if (entry.equals(pending[destination]) && node.routes().nextHop(destination) == null) {
            node.output().multicast(request);
            if (resent + 1 < BabelPlan.RESENDS) {
              resendLater(request, entry, resent + 1);
            }
          }
        });
  }

  /** 3.8.2.2. */
  void unfeasibleUpdate(Neighbour from, int destination) {
    int metric = from.routes.metric(destination);
    int selectedMetric = node.routes().metric(destination);
    int source = from.routes.source(destination);
    if (Math.min(INFINITY, metric + WORTHWHILE_GAIN) <= selectedMetric
        && metric < INFINITY
        && Sequence16.lead(sources.seqno(source), from.routes.seqno(destination)) <= WIDEST_GAP) {
      node.output().unicast(from.address, requestFor(destination, source));
    }
  }

  private SeqnoRequest requestFor(int destination, int source) {
    return new SeqnoRequest(
        destination, sources.routerId(source), Sequence16.next(sources.seqno(source)), HOP_COUNT);
  }

  /** Whether the selected route would answer a pending request. */
  boolean awaitsUpdate(int destination) {
    Pending entry = pending[destination];
    return entry != null && entry.isAnsweredBy(node.updates().describe(destination));
  }

  void answeredBy(Update update) {
    Pending entry = pending[update.destination()];
    if (entry != null && entry.isAnsweredBy(update)) {
      pending[update.destination()] = null;
    }
  }

  void expire() {
    for (int destination = 0; destination < pending.length; destination++) {
      Pending entry = pending[destination];
      if (entry != null && entry.expiresAt <= context.now()) {
        pending[destination] = null;
      }
    }
  }
}
