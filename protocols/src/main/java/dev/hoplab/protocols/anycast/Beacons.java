package dev.hoplab.protocols.anycast;

import dev.hoplab.Time;
import dev.hoplab.protocol.Frame;
import dev.hoplab.protocol.NodeContext;
import dev.hoplab.protocol.Timer;
import dev.hoplab.protocol.kit.Sequence16;
import dev.hoplab.protocols.anycast.AnycastMessage.Beacon;

/** Builds the tree: sends and answers beacons, and keeps the best parent at the newest number. */
final class Beacons {
  static final int NO_PARENT = -1;

  /** In flash: a sink that started again from 1 would be ignored as old. */
  private static final String SEQUENCE = "sequence";

  /** Told of a new sequence number, or of a new parent within one. */
  interface Observer {
    void treeChanged(boolean newSequence);
  }

  private final NodeContext context;
  private final AnycastPlan plan;
  private final Observer observer;
  private int parent = NO_PARENT;
  private int sequence;
  private float metric = Beacon.DETACHED;
  private boolean beaconPending;
  private long recoveredAt = -Time.LIMIT;
  private Timer overdue = Timer.NONE;

  Beacons(NodeContext context, AnycastPlan plan, Observer observer) {
    this.context = context;
    this.plan = plan;
    this.observer = observer;
  }

  int parent() {
    return parent;
  }

  private boolean isSink() {
    return context.address() == plan.sink;
  }

  void start() {
    if (isSink()) {
      metric = 0;
      beginRound();
      passOn();
    } else {
      expectBeacon(context.rebooted() ? plan.beaconDelay : plan.period);
    }
  }

  private void beginRound() {
    sequence = Sequence16.nextInFlash(context, SEQUENCE);
    send(false);
    context.after(plan.period, this::beginRound);
  }

  private void send(boolean recovery) {
    context.broadcast(
        new Beacon(sequence, metric, plan.metric == AnycastPlan.Metric.LQI, recovery));
  }

  /** One beacon covers all that is learnt during its delay. */
  private void passOn() {
    if (!beaconPending) {
      beaconPending = true;
      context.after(
          context.random().between(0, plan.beaconDelay),
          () -> {
            beaconPending = false;
            send(false);
          });
    }
  }

  private void expectBeacon(long within) {
    overdue.cancel();
    overdue =
        context.after(
            within + context.random().between(0, 4 * plan.beaconDelay),
            () -> {
              recover();
              expectBeacon(plan.period / 2);
            });
  }

  /** A burst of packets in one loop needs only one beacon. */
  void recover() {
    if (context.now() >= recoveredAt + plan.beaconDelay) {
      recoveredAt = context.now();
      send(true);
    }
  }

  void receive(Frame frame, Beacon beacon) {
    if (!isSink() && beacon.metric() < Beacon.DETACHED) {
      consider(frame, beacon);
    }
    if (beacon.recovery() && metric < Beacon.DETACHED) {
      passOn();
    }
  }

  private void consider(Frame frame, Beacon beacon) {
    boolean hops = plan.metric == AnycastPlan.Metric.HOPS;
    float offered = beacon.metric() + (hops ? 1 : 1f / (frame.lqi() * frame.lqi() * frame.lqi()));
    boolean newer = parent == NO_PARENT || Sequence16.isNewer(beacon.sequence(), sequence);
    if (!newer && (beacon.sequence() != sequence || offered >= metric)) {
      return;
    }
    boolean newParent = parent != frame.sender();
    parent = frame.sender();
    sequence = beacon.sequence();
    metric = offered;
    context.route(plan.sink, parent, hops ? (int) metric : NodeContext.UNKNOWN_HOPS);
    passOn();
    if (newer) {
      expectBeacon(plan.period + plan.period / 4);
    }
    if (newer || newParent) {
      observer.treeChanged(newer);
    }
  }
}
