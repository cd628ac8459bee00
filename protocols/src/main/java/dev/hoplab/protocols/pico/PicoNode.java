package dev.hoplab.protocols.pico;

import dev.hoplab.Time;
import dev.hoplab.protocol.Failure;
import dev.hoplab.protocol.Frame;
import dev.hoplab.protocol.Message;
import dev.hoplab.protocol.NodeContext;
import dev.hoplab.protocol.Packet;
import dev.hoplab.protocol.Protocol;
import dev.hoplab.protocol.Timer;
import dev.hoplab.protocol.WifiEvent;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One board. It rests as an access point, and leaves for one errand at a time. */
final class PicoNode implements Protocol {
  /** Keys in flash, which only the repaired variant writes. */
  static final String ROUTING = "routing";

  private static final String ID = "id";

  private final NodeContext context;
  private final PicoPlan plan;
  private final Courier courier;
  private final TokenWalk token;
  private final Forwarding forwarding;
  private @Nullable Routing routing;
  private int id = PicoMessage.NO_ID;
  private int ackNumber;
  private boolean away;

  PicoNode(NodeContext context, PicoPlan plan) {
    this.context = context;
    this.plan = plan;
    courier = new Courier(context, plan);
    token = new TokenWalk(this, context, plan);
    forwarding = new Forwarding(this, context, plan);
  }

  @Override
  public void start() {
    boolean root = context.address() == plan.root;
    if (context.rebooted()) {
      // Numbers from before the reboot would make new packets look like repeats.
      ackNumber = context.random().nextInt(1 << 20);
    }
    Long savedId = plan.repaired ? context.flash().get(ID) : null;
    if (savedId != null) {
      takeId(savedId.intValue());
    } else if (root && !context.rebooted()) {
      token.beginAtRoot();
    }
    if (plan.repaired) {
      long patience =
          context.flash().containsKey(ROUTING)
              ? plan.cooldownMin
              : plan.discoveryTimeout() * (root ? 1 : 2);
      after(patience + context.random().between(0, plan.cooldownMin), this::beginUnasked);
    }
    rest();
  }

  /** The token has been lost, or this node is cut off from the root. */
  private void beginUnasked() {
    if (id == PicoMessage.NO_ID) {
      takeId(plan.lateId(context.address()));
    }
    if (!routing().hasBegun()) {
      routing().begin();
    }
  }

  void takeId(int taken) {
    id = taken;
    context.claimId(id);
    routing = new Routing(this, context, plan);
    if (plan.repaired) {
      context.flash().put(ID, (long) id);
    }
  }

  @Override
  public void send(Packet packet) {
    forwarding.enqueue(packet, id, 0);
    leaveIfDue();
  }

  @Override
  public void receive(Frame frame) {
    PicoMessage message = (PicoMessage) frame.message();
    PicoMessage.Header header = message.header();
    if (message instanceof PicoMessage.Ack) {
      courier.acked(header);
      return;
    }
    boolean adopted =
        message instanceof PicoMessage.Vector && id == PicoMessage.NO_ID && plan.repaired;
    if (message instanceof PicoMessage.Token received) {
      token.receive(frame.sender(), received);
    } else if (message instanceof PicoMessage.Data data) {
      forwarding.receive(frame.sender(), data);
    } else if (adopted) {
      takeId(plan.lateId(context.address()));
    }
    if (message instanceof PicoMessage.Vector vector && routing != null) {
      routing.receive(frame, vector);
    }
    context.unicast(
        frame.sender(),
        new PicoMessage.Ack(
            new PicoMessage.Header(
                header.source(), id, context.address(), header.ackNumber(), header.micros())));
    if (adopted) {
      rest();
    } else {
      leaveIfDue();
    }
  }

  /** The protocol's own ack decides a packet's fate, whatever the link layer says. */
  @Override
  public boolean failed(int neighbour, Message message, Failure failure) {
    return true;
  }

  @Override
  public void wifi(WifiEvent event) {
    courier.handle(event);
  }

  private @Nullable Errand dueErrand() {
    return token.isDue()
        ? token
        : forwarding.isDue() ? forwarding : routing != null && routing.isDue() ? routing : null;
  }

  private void leaveIfDue() {
    if (!away && dueErrand() != null) {
      away = true;
      courier.station(this::carryOn);
    }
  }

  /** Goes on to the next errand while the node is a station anyway, or else rests. */
  void carryOn() {
    Errand errand = dueErrand();
    if (errand == null) {
      rest();
    } else {
      errand.run();
    }
  }

  void rest() {
    away = false;
    courier.host(Ssid.of(id, context.address()));
    leaveIfDue();
  }

  /** A timer that may make an errand due. */
  Timer after(long delay, Runnable action) {
    return context.after(
        delay,
        () -> {
          action.run();
          leaveIfDue();
        });
  }

  Timer afterCooldown(Runnable action) {
    return after(context.random().between(plan.cooldownMin, plan.cooldownMax), action);
  }

  PicoMessage.Header header(int destination, int number) {
    return new PicoMessage.Header(
        destination, id, context.address(), number, context.now() / Time.MICROSECOND);
  }

  int nextAckNumber() {
    return ackNumber++;
  }

  int id() {
    return id;
  }

  Courier courier() {
    return courier;
  }

  Routing routing() {
    return Objects.requireNonNull(routing, "a node routes only once it has an ID");
  }
}
