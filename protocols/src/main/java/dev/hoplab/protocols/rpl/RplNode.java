package dev.hoplab.protocols.rpl;

import dev.hoplab.Time;
import dev.hoplab.protocol.Failure;
import dev.hoplab.protocol.Frame;
import dev.hoplab.protocol.Message;
import dev.hoplab.protocol.NodeContext;
import dev.hoplab.protocol.Packet;
import dev.hoplab.protocol.Protocol;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One node, which hands each message and timer to the part that it is for. */
final class RplNode implements Protocol, Dodag.Listener {
  private static final int MINUTES_TO_HALVE_FRESHNESS = 15;

  private final NodeContext context;
  private final RplPlan plan;
  private final NeighbourTable neighbours;
  private final Link link;
  private final Dodag dodag;
  private final DaoSender daos;
  private final @Nullable SourceRouteTable sourceRoutes;
  private final @Nullable StoredRoutes storedRoutes;
  private final Forwarding forwarding;
  private long minutes;

  RplNode(NodeContext context, RplPlan plan) {
    this.context = context;
    this.plan = plan;
    neighbours = new NeighbourTable(plan);
    // Without acknowledgements, Contiki's link layer reports every frame as sent at the first try.
    link = new Link(context, plan, neighbour -> transmitted(neighbour, 1, true));
    dodag = new Dodag(context, plan, link, neighbours, this);
    daos = new DaoSender(context, plan, this::sendDao, dodag::repairLocally);
    sourceRoutes =
        !plan.storing && context.address() == plan.root
            ? new SourceRouteTable(context, plan)
            : null;
    storedRoutes = plan.storing ? new StoredRoutes(context, plan, link, daos::nextSequence) : null;
    forwarding = new Forwarding(context, plan, link, dodag, sourceRoutes, storedRoutes);
  }

  @Override
  public void start() {
    dodag.start();
    context.after(Time.MINUTE, this::everyMinute);
  }

  private void everyMinute() {
    context.after(Time.MINUTE, this::everyMinute);
    if (++minutes % MINUTES_TO_HALVE_FRESHNESS == 0) {
      neighbours.all().forEach(Neighbour::halveFreshness);
    }
    RplTable table = plan.storing ? storedRoutes : sourceRoutes;
    if (table != null) {
      table.removeExpired();
    }
    dodag.everyMinute();
  }

  @Override
  public void send(Packet packet) {
    if (packet.bytes() > plan.maxPacketBytes()) {
      context.drop(packet, "packet-too-large");
    } else {
      forwarding.originate(packet.destination(), new Body.Data(packet));
    }
  }

  @Override
  public void receive(Frame frame) {
    int place = neighbours.heard(frame.sender(), frame.rssi());
    // While a large network starts, most receptions are these, so they touch as little as they can.
    if (frame.message() instanceof RplMessage.Datagram whole && whole.body() instanceof Body.Dis) {
      dodag.receiveDis(frame.sender(), frame.broadcast());
      return;
    }
    Neighbour sender = neighbours.all().get(place);
    RplMessage.Datagram datagram = link.receive(frame);
    if (datagram == null || !forwarding.receive(sender, datagram.header(), datagram.body())) {
      return;
    }
    Body body = datagram.body();
    if (body instanceof Body.Dio dio) {
      dodag.receiveDio(sender, dio);
    } else if (body instanceof Body.Dao dao) {
      receiveDao(sender, dao);
    } else if (body instanceof Body.DaoAck ack) {
      receiveDaoAck(ack);
    } else if (body instanceof Body.Data data) {
      context.deliver(data.packet());
    }
  }

  private void receiveDao(Neighbour sender, Body.Dao dao) {
    if (sourceRoutes != null) {
      sourceRoutes.learn(dao);
      forwarding.originate(dao.target(), new Body.DaoAck(dao.sequence()));
    } else if (dao.minutes() > 0
        && (sender.equals(dodag.parent()) || dao.target() == context.address())) {
      // It has come round a loop, which the parent closes.
      dodag.learnRank(Objects.requireNonNullElse(dodag.parent(), sender), Objective.INFINITE_RANK);
    } else {
      Objects.requireNonNull(storedRoutes).receive(sender.address, dao, dodag.parent());
    }
  }

  private void receiveDaoAck(Body.DaoAck ack) {
    if (daos.acknowledged(ack.sequence())) {
      dodag.daoAcknowledged();
    } else if (storedRoutes != null) {
      storedRoutes.passDown(ack);
    }
  }

  private void sendDao(int sequence) {
    Neighbour parent = dodag.parent();
    if (parent == null) {
      return;
    }
    context.count("rpl.daos");
    int lifetime = (int) (plan.lifetime / Time.MINUTE);
    if (plan.storing) {
      link.send(
          parent.address, new Body.Dao(sequence, context.address(), Body.Dao.NO_PARENT, lifetime));
    } else {
      forwarding.originate(
          plan.root, new Body.Dao(sequence, context.address(), parent.address, lifetime));
    }
  }

  @Override
  public void parentChanged(@Nullable Neighbour before, @Nullable Neighbour now) {
    if (plan.storing && before != null) {
      link.send(
          before.address,
          new Body.Dao(daos.nextSequence(), context.address(), Body.Dao.NO_PARENT, 0));
      dodag.askChildrenForDaos();
    }
    if (now != null) {
      daos.schedule();
    }
  }

  @Override
  public void daoWanted() {
    daos.schedule();
  }

  @Override
  public void left() {
    daos.stop();
  }

  @Override
  public void transmitted(int address, int tries, boolean acknowledged) {
    Neighbour neighbour = neighbours.find(address);
    if (neighbour != null) {
      neighbour.transmitted(tries, acknowledged, context.now());
      dodag.tried(neighbour);
    }
  }

  /** A frame that never went out says nothing of the link, but an urgent probe must be repeated. */
  @Override
  public boolean failed(int address, Message message, Failure failure) {
    Neighbour neighbour = neighbours.find(address);
    if (neighbour != null && failure != Failure.NO_ACK) {
      dodag.tried(neighbour);
    }
    return false;
  }
}
