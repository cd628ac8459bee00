package dev.hoplab.protocols.oracle;

import dev.hoplab.Rng;
import dev.hoplab.Time;
import dev.hoplab.protocol.Deployment;
import dev.hoplab.protocol.Frame;
import dev.hoplab.protocol.Goal;
import dev.hoplab.protocol.Message;
import dev.hoplab.protocol.NodeContext;
import dev.hoplab.protocol.Packet;
import dev.hoplab.protocol.Plan;
import dev.hoplab.protocol.Protocol;
import dev.hoplab.protocol.ProtocolProvider;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Carries no packet, and keeps changing plain, default and source routes, of which some are wrong.
 */
record RandomRoutes(Goal goal) implements ProtocolProvider {
  private record Hello() implements Message {
    @Override
    public String type() {
      return "hello";
    }

    @Override
    public int length() {
      return 1;
    }
  }

  @Override
  public String name() {
    return "random-routes";
  }

  @Override
  public Plan plan(Deployment deployment) {
    return Plan.of(goal, context -> new Node(context, deployment.nodeCount(), new ArrayList<>()));
  }

  private record Node(NodeContext context, int nodes, List<Integer> heard) implements Protocol {
    @Override
    public void start() {
      context.after(context.random().between(1, 4 * Time.SECOND), this::start);
      context.broadcast(new Hello());
      if (heard.isEmpty()) {
        return;
      }
      Rng random = context.random();
      int neighbour = heard.get(random.nextInt(heard.size()));
      int other = (context.address() + 1 + random.nextInt(nodes - 1)) % nodes;
      int destination = context.address() != 0 && random.chance(0.3) ? 0 : other;
      switch (random.nextInt(8)) {
        case 0, 1 -> context.defaultRoute(neighbour);
        case 2 -> context.removeDefaultRoute();
        case 3 -> context.removeRoute(destination);
        case 4 -> context.route(destination, neighbour, 2, context.now() + 30 * Time.SECOND);
        case 5 -> context.sourceRoute(List.of(neighbour));
        default ->
            context.sourceRoute(Stream.of(neighbour, other, destination).distinct().toList());
      }
    }

    @Override
    public void receive(Frame frame) {
      if (!heard.contains(frame.sender())) {
        heard.add(frame.sender());
      }
    }

    @Override
    public void send(Packet packet) {
      context.drop(packet, "unsent");
    }
  }
}
