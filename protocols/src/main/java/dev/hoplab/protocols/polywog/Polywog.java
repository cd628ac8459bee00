package dev.hoplab.protocols.polywog;

import dev.hoplab.protocol.Failure;
import dev.hoplab.protocol.Frame;
import dev.hoplab.protocol.Message;
import dev.hoplab.protocol.NodeContext;
import dev.hoplab.protocol.Packet;
import dev.hoplab.protocol.Protocol;
import dev.hoplab.protocol.Timer;
import dev.hoplab.protocols.polywog.PolywogMessage.Header;
import dev.hoplab.protocols.polywog.PolywogMessage.Line;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;

/** One router, terminal or gateway. */
final class Polywog implements Protocol {
  private static final int LINES_PER_PACKET = PolywogMessage.PAYLOAD_BYTES / Line.BYTES;
  private static final int SERIALS = 256;

  private final NodeContext context;
  private final PolywogPlan plan;
  private final Consumer<byte[]> monitor;
  private final AgeingTable table;
  private final Reassembly<PolywogMessage.Data> data = new Reassembly<>();
  private final Reassembly<PolywogMessage.Active> lists = new Reassembly<>();

  /** The timeout of each packet that awaits its ack, by destination and serial number. */
  private final Map<List<Integer>, Timer> unacknowledged = new HashMap<>();

  private int serial;

  Polywog(NodeContext context, PolywogPlan plan, Consumer<byte[]> monitor) {
    this.context = context;
    this.plan = plan;
    this.monitor = monitor;
    table = new AgeingTable(context, plan);
  }

  @Override
  public void start() {
    serial = context.rebooted() ? context.random().nextInt(SERIALS) : 0;
    for (PolywogPlan.StaticRoute route : plan.staticRoutes) {
      if (route.router() == context.address()) {
        table.put(
            route.destination(), route.nextHop(), route.hops(), !plan.relays(route.destination()));
      }
    }
    beginPeriod();
  }

  private boolean isRouter() {
    return plan.relays(context.address());
  }

  private void beginPeriod() {
    context.after(context.random().between(0, plan.jitter()), this::broadcastTable);
    if (isRouter()) {
      context.after(context.random().between(plan.period / 2, plan.period), this::reportActive);
    }
    context.after(
        plan.period,
        () -> {
          if (plan.repaired) {
            table.age();
          }
          beginPeriod();
        });
  }

  /** A terminal announces only itself, so that no route leads through it. */
  private void broadcastTable() {
    List<Line> lines = isRouter() ? table.lines() : table.lines().subList(0, 1);
    split(
        PolywogMessage.EVERYONE,
        nextSerial(),
        lines.size(),
        LINES_PER_PACKET,
        header ->
            context.broadcast(
                new PolywogMessage.Table(header, slice(lines, header, LINES_PER_PACKET))));
  }

  private void reportActive() {
    List<Integer> nodes =
        table.lines().stream()
            .filter(
                line -> line.distance() != Line.UNREACHABLE && (plan.repaired || !line.terminal()))
            .map(Line::node)
            .sorted()
            .limit(plan.repaired ? plan.nodes : PolywogMessage.PAYLOAD_BYTES)
            .toList();
    split(
        plan.gateway,
        nextSerial(),
        nodes.size(),
        PolywogMessage.PAYLOAD_BYTES,
        header ->
            route(
                new PolywogMessage.Active(
                    header, slice(nodes, header, PolywogMessage.PAYLOAD_BYTES))));
  }

  private static <T> List<T> slice(List<T> all, Header header, int each) {
    return List.copyOf(
        all.subList(header.part() * each, Math.min(all.size(), (header.part() + 1) * each)));
  }

  /**
   * Parts go out three hop times apart, so that they neither fill the queue nor meet each other.
   */
  private int split(int destination, int number, int items, int each, Consumer<Header> send) {
    int parts = Math.max(1, (items + each - 1) / each);
    for (int part = 0; part < parts; part++) {
      Header header =
          new Header(
              plan.network,
              context.address(),
              destination,
              destination,
              Math.min(255, 2 * plan.nodes),
              number,
              part,
              parts);
      context.after(3L * part * plan.hopTime, () -> send.accept(header));
    }
    return parts;
  }

  private int nextSerial() {
    serial = (serial + 1) % SERIALS;
    return serial;
  }

  @Override
  public void send(Packet packet) {
    int number = nextSerial();
    if (unacknowledged.containsKey(List.of(packet.destination(), number))) {
      context.drop(packet, "queue-full");
    } else {
      attempt(packet, number, 0);
    }
  }

  private void attempt(Packet packet, int number, int repeats) {
    List<Integer> key = List.of(packet.destination(), number);
    boolean routed = table.nextHop(packet.destination()) != AgeingTable.NO_ROUTE;
    if (!routed || repeats > plan.retries) {
      unacknowledged.remove(key);
      context.drop(packet, routed ? "no-ack" : "no-route");
      return;
    }
    int parts =
        split(
            packet.destination(),
            number,
            packet.bytes(),
            PolywogMessage.PAYLOAD_BYTES,
            header -> route(new PolywogMessage.Data(header, packet)));
    long roundTrip = (3L * parts + 8L * table.distance(packet.destination())) * plan.hopTime;
    unacknowledged.put(
        key,
        context.after(
            context.random().between(2 * roundTrip, 3 * roundTrip),
            () -> attempt(packet, number, repeats + 1)));
  }

  @Override
  public void receive(Frame frame) {
    PolywogMessage message = (PolywogMessage) frame.message();
    if (!plan.repaired) {
      table.age();
    }
    if (message instanceof PolywogMessage.Table heard) {
      heard.lines().forEach(line -> table.hear(frame.sender(), line));
    } else if (isRouter() || message.header().destination() == context.address()) {
      route(message);
    }
  }

  private void route(PolywogMessage message) {
    Header header = message.header();
    int nextHop = table.nextHop(header.destination());
    if (header.destination() == context.address()) {
      arrive(message, header);
    } else if (nextHop != AgeingTable.NO_ROUTE && header.hopsLeft() > 0) {
      context.unicast(nextHop, message.with(header.onwardTo(nextHop)));
    }
  }

  private void arrive(PolywogMessage message, Header header) {
    if (message instanceof PolywogMessage.Data part && !data.add(part).isEmpty()) {
      context.deliver(part.packet());
      split(header.source(), header.serial(), 0, 1, back -> route(new PolywogMessage.Ack(back)));
    } else if (message instanceof PolywogMessage.Active part) {
      List<Integer> nodes =
          lists.add(part).stream().flatMap(each -> each.nodes().stream()).toList();
      if (!nodes.isEmpty()) {
        monitor.accept(PolywogCodec.datagram(header, nodes));
      }
    } else if (message instanceof PolywogMessage.Ack) {
      Objects.requireNonNullElse(
              unacknowledged.remove(List.of(header.source(), header.serial())), Timer.NONE)
          .cancel();
    }
  }

  /** Only the missing end-to-end ack makes the source give a packet up. */
  @Override
  public boolean failed(int neighbour, Message message, Failure failure) {
    return true;
  }
}
