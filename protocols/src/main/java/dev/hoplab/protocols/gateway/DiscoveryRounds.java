package dev.hoplab.protocols.gateway;

import dev.hoplab.protocol.NodeContext;
import dev.hoplab.protocol.Timer;
import dev.hoplab.protocol.kit.Sequence16;
import java.util.ArrayDeque;
import java.util.List;
import java.util.function.Consumer;

/** The gateway's rounds: ask, collect responses until they stop, then send each node its table. */
final class DiscoveryRounds {
  /** In flash: a gateway that started again from 1 would be ignored as old. */
  private static final String SEQUENCE = "sequence";

  private final NodeContext context;
  private final GatewayPlan plan;
  private final GatewayTable table;
  private final Consumer<GatewayMessage.Table> dispatch;
  private final ArrayDeque<GatewayMessage.Table> frames = new ArrayDeque<>();
  private LearntGraph graph;
  private int sequence;
  private long roundStartedAt;
  private boolean collecting;
  private Timer responseTimeout = Timer.NONE;

  DiscoveryRounds(
      NodeContext context,
      GatewayPlan plan,
      GatewayTable table,
      Consumer<GatewayMessage.Table> dispatch) {
    this.context = context;
    this.plan = plan;
    this.table = table;
    this.dispatch = dispatch;
    graph = new LearntGraph(0);
  }

  void beginRound() {
    sequence = Sequence16.nextInFlash(context, SEQUENCE);
    roundStartedAt = context.now();
    graph = new LearntGraph(plan.nodes);
    collecting = true;
    table.beginRound();
    context.broadcast(new GatewayMessage.Request(sequence));
    restartResponseTimeout();
  }

  private void restartResponseTimeout() {
    responseTimeout.cancel();
    responseTimeout =
        context.after(
            plan.listeningTime() + plan.responseSpread() + 4 * plan.floodHopTime(), this::compute);
  }

  void receive(GatewayMessage.Response response) {
    if (collecting && response.sequence() == sequence) {
      graph.addPath(response.path());
      graph.addHeard(response.path().get(0), response.heard());
      restartResponseTimeout();
    }
  }

  private void compute() {
    collecting = false;
    graph.addHeard(plan.gateway, table.neighbours());
    LearntGraph.Paths own = graph.from(plan.gateway);
    dispatch.accept(new GatewayMessage.Table(sequence, List.of(), 0, own.rows()));
    sendNextTableFrame(own, 0);
  }

  /** Sends one frame, and makes the next node's when those of the last have gone. */
  private void sendNextTableFrame(LearntGraph.Paths own, int from) {
    int node = from;
    for (; frames.isEmpty() && node < plan.nodes; node++) {
      split(own.to(node), node);
    }
    if (frames.isEmpty()) {
      context.after(
          Math.max(4 * plan.floodHopTime(), roundStartedAt + plan.period - context.now()),
          this::beginRound);
      return;
    }
    dispatch.accept(frames.remove());
    int next = node;
    context.after(plan.tableFrameInterval(), () -> sendNextTableFrame(own, next));
  }

  private void split(List<Integer> path, int node) {
    if (path.isEmpty()) {
      return;
    }
    List<GatewayMessage.Row> rows = graph.from(node).rows();
    int each =
        Math.max(
            1,
            (plan.maxMessageBytes - GatewayMessage.Table.FIXED_BYTES - 2 * path.size())
                / GatewayMessage.Table.ROW_BYTES);
    for (int first = 0; first < rows.size(); first += each) {
      frames.add(
          new GatewayMessage.Table(
              sequence,
              path,
              first,
              List.copyOf(rows.subList(first, Math.min(rows.size(), first + each)))));
    }
  }
}
