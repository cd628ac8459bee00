import dev.hoplab.Time;
import dev.hoplab.protocol.*;
import java.util.*;

public class Gossip implements ProtocolProvider {
  record Hello(int origin, int hops) implements Message {
    public String type() { return "hello"; }
    public int length() { return 4; }
  }

  record Data(Packet packet) implements Message {
    public String type() { return "data"; }
    public int length() { return 4 + packet.bytes(); }
  }

  record Way(int nextHop, int hops) {}

  public String name() { return "gossip"; }

  public Plan plan(Deployment deployment) {
    return Plan.of(Goal.SHORTEST, context -> new Node(context, new HashMap<>()));
  }

  record Node(NodeContext context, Map<Integer, Way> ways) implements Protocol {
    // It speaks only once, so it first gives its neighbours time to power on.
    public void start() { context.after(Time.SECOND, () -> context.broadcast(new Hello(context.address(), 1))); }

    public void receive(Frame frame) {
      if (frame.message() instanceof Data data) {
        send(data.packet());
      } else if (frame.message() instanceof Hello hello && hello.origin != context.address()) {
        Way known = ways.get(hello.origin);
        if (known == null || hello.hops < known.hops) {
          ways.put(hello.origin, new Way(frame.sender(), hello.hops));
          context.route(hello.origin, frame.sender(), hello.hops);
          long jitter = context.random().between(0, 10 * Time.MILLISECOND);
          context.broadcast(new Hello(hello.origin, hello.hops + 1), jitter);
        }
      }
    }

    public void send(Packet packet) {
      Way way = ways.get(packet.destination());
      if (packet.destination() == context.address()) context.deliver(packet);
      else if (way == null) context.drop(packet, "no-route");
      else context.unicast(way.nextHop, new Data(packet));
    }
  }
}
