package dev.hoplab.internal.run;

import dev.hoplab.Time;
import dev.hoplab.emulation.Event;
import dev.hoplab.emulation.Fault;
import dev.hoplab.internal.engine.Window;
import dev.hoplab.internal.net.Change;
import dev.hoplab.internal.scenario.Mobility;
import dev.hoplab.internal.scenario.Setup;
import dev.hoplab.protocol.Goal;
import dev.hoplab.protocol.Packet;
import dev.hoplab.protocol.Plan;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What is done to a network from outside: packets offered, faults, and movement. */
final class Outside {
  final FlowAgenda flows = new FlowAgenda();
  final FaultAgenda faults;

  private final Setup setup;
  private final Books books;
  private final Switchboard switchboard;
  private final @Nullable Mobility mobility;
  private List<Change> changes = new ArrayList<>();
  private List<Packet> offers = new ArrayList<>();
  private long nextMoveAt;
  private long lastActedAt;

  Outside(Setup setup, Books books) {
    this.setup = setup;
    this.books = books;
    switchboard = new Switchboard(setup.topology(), books.oracle.reach());
    faults = new FaultAgenda(setup.faults(), setup.churn());
    setup.traffic().forEach(traffic -> flows.add(traffic, null));
    mobility = setup.mobility().orElse(null);
    nextMoveAt = mobility == null ? Time.NEVER : mobility.step();
  }

  long nextAt() {
    return Math.min(nextMoveAt, Math.min(flows.nextAt(), faults.nextAt()));
  }

  long lastActedAt() {
    return lastActedAt;
  }

  /** Whether the shards have yet to hear of something. */
  boolean hasOrders() {
    return !changes.isEmpty() || !offers.isEmpty();
  }

  Window window(long until, boolean census) {
    boolean orders = hasOrders();
    Window window =
        new Window(
            books.now,
            until,
            orders ? changes : List.of(),
            orders ? offers : List.of(),
            books.audience.followsRadios(),
            census);
    if (orders) {
      changes = new ArrayList<>();
      offers = new ArrayList<>();
    }
    return window;
  }

  /** Does what is due now. Before the nodes have booted, faults only shape the first epoch. */
  void act(boolean booted, boolean silent) {
    lastActedAt = books.now;
    if (mobility != null && nextMoveAt <= books.now) {
      move(mobility);
    }
    inflict(faults.takeDue(books.now), booted, silent);
    while (flows.nextAt() <= books.now) {
      offer(flows.takeNext());
    }
  }

  private void move(Mobility moving) {
    List<Change> moved = new ArrayList<>();
    moving.links().advanceTo(nextMoveAt).forEach(update -> switchboard.move(update, moved));
    nextMoveAt =
        nextMoveAt + moving.step() <= moving.endsAt() ? nextMoveAt + moving.step() : Time.NEVER;
    apply(moved);
  }

  void inflict(List<Fault> due, boolean booted, boolean silent) {
    if (due.isEmpty()) {
      return;
    }
    if (booted && books.oracle.began()) {
      books.epochs.beginAfter(due, books.now, silent);
    }
    List<Change> caused = new ArrayList<>();
    for (Fault fault : due) {
      int node = fault.node().isEmpty() ? -1 : setup.address(fault.node());
      int peer = fault.peer().isEmpty() ? -1 : setup.address(fault.peer());
      books.audience.tell(new Event.Faulted(books.now, node, peer, fault));
      switchboard.apply(fault, node, peer, caused);
    }
    apply(caused);
  }

  private void apply(List<Change> made) {
    if (made.isEmpty()) {
      return;
    }
    books.oracle.apply(made);
    changes.addAll(made);
    for (Change change : made) {
      if (change instanceof Change.Link link) {
        books.audience.tell(
            new Event.LinkChanged(
                books.now, link.from(), link.to(), link.quality(), link.reverseQuality()));
      } else if (change instanceof Change.Power power && !power.up()) {
        books.ledger.nodeFailed(power.node(), books.now);
      }
    }
  }

  private void offer(FlowAgenda.Cursor flow) {
    int source = flow.traffic.source();
    int target = flow.traffic.target();
    Plan plan = setup.plan();
    if (plan.goal() == Goal.ON_DEMAND) {
      books.epochs.beginFirst(books.now);
    }
    books.oracle.offered(flow.number, source, target, flow.isDone());
    int destination = plan.claimsIds() ? books.oracle.claims().lastId(target) : target;
    Packet packet =
        books.ledger.offer(
            flow, destination, setup.packetBytes(flow.traffic.flow().bytes()), books.now);
    if (!books.oracle.reach().network().isUp(source)) {
      books.ledger.dropped(packet, source, "node-down", books.now);
    } else if (destination < 0) {
      books.ledger.dropped(packet, source, "target-has-no-id", books.now);
    } else if (packet.bytes() > plan.maxPacketBytes()) {
      books.ledger.dropped(packet, source, "packet-too-large", books.now);
    } else {
      offers.add(packet);
    }
  }
}
