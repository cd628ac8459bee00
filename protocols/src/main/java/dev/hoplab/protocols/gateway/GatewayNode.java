package dev.hoplab.protocols.gateway;

import dev.hoplab.protocol.Failure;
import dev.hoplab.protocol.Frame;
import dev.hoplab.protocol.Message;
import dev.hoplab.protocol.NodeContext;
import dev.hoplab.protocol.Packet;
import dev.hoplab.protocol.Protocol;
import dev.hoplab.protocol.kit.Sequence16;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One sensor node, or the gateway. */
final class GatewayNode implements Protocol {
  private static final int NO_ROUND = -1;

  private final NodeContext context;
  private final GatewayPlan plan;
  private final GatewayTable table;
  private final Forwarding forwarding;
  private @Nullable DiscoveryRounds rounds;
  private int sequence = NO_ROUND;
  private int towardsGateway;

  GatewayNode(NodeContext context, GatewayPlan plan) {
    this.context = context;
    this.plan = plan;
    table = new GatewayTable(context, plan);
    forwarding = new Forwarding(context, plan, table);
  }

  @Override
  public void start() {
    if (context.address() == plan.gateway) {
      rounds = new DiscoveryRounds(context, plan, table, this::onTable);
      rounds.beginRound();
    }
  }

  @Override
  public void send(Packet packet) {
    forwarding.send(packet);
  }

  @Override
  public void receive(Frame frame) {
    Message message = frame.message();
    if (message instanceof GatewayMessage.Request request) {
      onRequest(frame.sender(), request);
    } else if (message instanceof GatewayMessage.Response response) {
      forwardResponse(response);
    } else if (message instanceof GatewayMessage.Table rows) {
      onTable(rows);
    } else if (message instanceof GatewayMessage.Data data) {
      forwarding.receive(frame.sender(), data);
    } else if (message instanceof GatewayMessage.Ack ack) {
      forwarding.acknowledged(ack);
    }
    table.heard(frame);
  }

  private void onRequest(int sender, GatewayMessage.Request request) {
    if (rounds != null
        || (sequence != NO_ROUND && !Sequence16.isNewer(request.sequence(), sequence))) {
      return;
    }
    sequence = request.sequence();
    towardsGateway = sender;
    table.beginRound();
    if (table.nextHop(plan.gateway) == GatewayTable.NOBODY) {
      table.set(plan.gateway, sender, NodeContext.UNKNOWN_HOPS);
    }
    context.broadcast(request, context.random().between(0, plan.floodJitter()));
    context.after(
        plan.listeningTime() + context.random().between(0, plan.responseSpread()), this::respond);
  }

  /** Half of each frame is left free for the path that it will collect. */
  private void respond() {
    List<Integer> heard = plan.repaired ? table.neighbours() : List.of();
    int each = Math.max(1, (plan.maxMessageBytes - GatewayMessage.Response.FIXED_BYTES) / 4);
    for (int first = 0; first == 0 || first < heard.size(); first += each) {
      forwardResponse(
          new GatewayMessage.Response(
              sequence,
              List.of(),
              List.copyOf(heard.subList(first, Math.min(heard.size(), first + each)))));
    }
  }

  private void forwardResponse(GatewayMessage.Response response) {
    if (response.path().contains(context.address())) {
      return;
    }
    List<Integer> path =
        Stream.concat(response.path().stream(), Stream.of(context.address())).toList();
    GatewayMessage.Response longer =
        new GatewayMessage.Response(response.sequence(), path, response.heard());
    if (rounds != null) {
      rounds.receive(longer);
    } else if (response.sequence() == sequence) {
      context.unicast(towardsGateway, longer);
    }
  }

  private void onTable(GatewayMessage.Table rows) {
    List<Integer> path = rows.path();
    if (path.isEmpty()) {
      table.install(rows);
      forwarding.tableArrived();
    } else {
      context.unicast(
          path.get(0),
          new GatewayMessage.Table(
              rows.sequence(),
              List.copyOf(path.subList(1, path.size())),
              rows.first(),
              rows.rows()));
    }
  }

  /** The protocol's own ack decides a packet's fate, whatever the link layer says. */
  @Override
  public boolean failed(int neighbour, Message message, Failure failure) {
    return true;
  }
}
