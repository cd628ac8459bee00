package dev.hoplab.protocols.anycast;

import dev.hoplab.Time;
import dev.hoplab.protocol.Frame;
import dev.hoplab.protocol.NodeContext;
import dev.hoplab.protocol.Packet;
import dev.hoplab.protocol.Protocol;
import dev.hoplab.protocol.Timer;
import dev.hoplab.protocols.anycast.AnycastMessage.Beacon;
import dev.hoplab.protocols.anycast.AnycastMessage.Data;
import dev.hoplab.protocols.anycast.AnycastMessage.Report;
import java.util.List;
import java.util.stream.Stream;

/** One mote, and its reports to the sink. */
final class AnycastNode implements Protocol {
  private final NodeContext context;
  private final AnycastPlan plan;
  private final AnycastTable table;
  private final Beacons beacons;
  private final Forwarding forwarding;
  private Timer report = Timer.NONE;
  private long reportDueAt = Time.NEVER;

  AnycastNode(NodeContext context, AnycastPlan plan) {
    this.context = context;
    this.plan = plan;
    table = new AnycastTable(context, plan);
    beacons = new Beacons(context, plan, this::planReport);
    forwarding = new Forwarding(context, table, beacons);
  }

  @Override
  public void start() {
    beacons.start();
  }

  /**
   * A round's report waits until the parent is settled, and is spread over half a period. A change
   * of parent is unexpected once that report has left, and is reported at once.
   */
  private void planReport(boolean newSequence) {
    if (reportDueAt == Time.NEVER) {
      long earliest = newSequence ? Math.min(3 * plan.beaconDelay, plan.period / 4) : 0;
      long delay =
          context
              .random()
              .between(earliest, earliest + (newSequence ? plan.period / 2 : plan.beaconDelay));
      reportDueAt = context.now() + delay;
      report = context.after(delay, () -> sendUp(new Report(0, List.of())));
    }
  }

  /** Adds this node to the chain if its own report is due soon, and there is room. */
  private void sendUp(Report passing) {
    List<Integer> chain = passing.chain();
    if (reportDueAt - context.now() <= plan.piggyback && chain.size() < plan.longestChain()) {
      report.cancel();
      reportDueAt = Time.NEVER;
      chain = Stream.concat(chain.stream(), Stream.of(context.address())).toList();
    }
    context.unicast(beacons.parent(), new Report(passing.hops() + 1, chain));
  }

  @Override
  public void send(Packet packet) {
    forwarding.send(packet);
  }

  @Override
  public void receive(Frame frame) {
    if (frame.message() instanceof Beacon beacon) {
      table.refresh(frame.sender(), frame.sender());
      beacons.receive(frame, beacon);
    } else if (frame.message() instanceof Report passing) {
      onReport(frame.sender(), passing);
    } else if (frame.message() instanceof Data data) {
      forwarding.receive(frame.sender(), data);
    }
  }

  private void onReport(int child, Report passing) {
    passing.chain().forEach(node -> table.refresh(node, child));
    if (beacons.parent() == Beacons.NO_PARENT) {
      return;
    }
    if (passing.hops() < AnycastMessage.HOP_LIMIT) {
      sendUp(passing);
    } else {
      beacons.recover();
    }
  }
}
