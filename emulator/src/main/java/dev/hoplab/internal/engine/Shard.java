package dev.hoplab.internal.engine;

import dev.hoplab.internal.net.Change;
import dev.hoplab.internal.net.LiveNetwork;
import dev.hoplab.internal.radio.AirSignal;
import dev.hoplab.internal.radio.Radio;
import dev.hoplab.internal.radio.Request;
import dev.hoplab.internal.radio.Tally;
import dev.hoplab.protocol.Packet;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.List;
import java.util.stream.IntStream;

/** The state of one shard of the Medium, and what a window does to it. */
final class Shard {
  private final Blueprint blueprint;
  private final int index;
  private final Partition partition;
  private final LiveNetwork network;
  private final Calendar calendar;
  private final Inboxes inboxes;
  private final FactLog log = new FactLog();
  private final UpTimes upTimes = new UpTimes();
  private final ShardAir air;
  private final Radio radio;

  Shard(Blueprint blueprint, int index) {
    this.blueprint = blueprint;
    this.index = index;
    partition = blueprint.partition();
    network = new LiveNetwork(blueprint.topology());
    calendar = new Calendar(blueprint, index, network);
    inboxes = new Inboxes(network.nodeCount());
    air = new ShardAir(blueprint, network, calendar, inboxes, log);
    radio = blueprint.radio().create(air);
  }

  boolean owns(int node) {
    return partition.shardOf(node) == index;
  }

  LiveNetwork network() {
    return network;
  }

  Calendar calendar() {
    return calendar;
  }

  FactLog log() {
    return log;
  }

  Inboxes inboxes() {
    return inboxes;
  }

  void boot(int node) {
    air.deliver(Due.Kind.BOOT, node, Due.Kind.BOOT);
  }

  /** Applies what comes from outside at a window's start. */
  void open(Window window) {
    // Under the real clock, an answer may have come after the conductor chose the window.
    calendar.moveTo(
        blueprint.realClock() ? Math.max(calendar.now(), window.from()) : window.from(),
        Due.BY_RADIO);
    air.traced(window.traced());
    if (!window.changes().isEmpty()) {
      apply(window.changes());
    }
  }

  private void apply(List<Change> changes) {
    IntSet switched = new IntLinkedOpenHashSet();
    for (Change change : changes) {
      network.apply(change, calendar.now());
      if (change instanceof Change.Power power && owns(power.node())) {
        upTimes.switched(power.node(), power.up(), calendar.now());
        switched.add(power.node());
        if (!power.up()) {
          radio.powerOff(power.node());
        }
      }
    }
    switched.forEach((int node) -> boot(node));
  }

  /** Plays the radios' part of a window, which fills the nodes' inboxes. */
  void play(Window window) {
    for (Packet packet : window.offers()) {
      if (owns(packet.source())) {
        air.deliver(Due.Kind.PACKET, packet.source(), packet);
      }
    }
    while (calendar.nextAt() < window.until()) {
      Due due = calendar.takeNext();
      if (due.kind == Due.Kind.TIMER) {
        due.time = calendar.now();
        inboxes.add(due);
      } else {
        air.tally().lastEventAt = calendar.now();
        happen(due);
      }
    }
  }

  private void happen(Due due) {
    if (due.kind == Due.Kind.STEP) {
      ((Runnable) due.what).run();
      return;
    }
    AirSignal signal = (AirSignal) due.what;
    int from = due.origin();
    if (due.kind == Due.Kind.SIGNAL) {
      radio.hear(
          due.node, from, network.isUp(due.node) ? network.quality(from, due.node) : 0, signal);
      return;
    }
    for (int i = 0, degree = network.degree(from); i < degree; i++) {
      int node = network.neighbour(from, i);
      double quality = network.qualityAt(from, i);
      // A link that is younger than the signal may lead to a shard that never got it.
      if (quality > 0 && owns(node) && network.isUp(node) && network.since(from, i) <= due.stamp) {
        radio.hear(node, from, quality, signal);
      }
    }
  }

  void handled(long lastEventAt, long digest) {
    Tally tally = air.tally();
    tally.lastEventAt = Math.max(tally.lastEventAt, lastEventAt);
    tally.digest += digest;
  }

  void submit(int node, long time, Request request) {
    calendar.moveTo(time, Due.BY_REQUEST);
    if (request instanceof Request.Delayed delayed) {
      calendar.later(node, delayed.delay(), () -> pass(node, delayed.frame()));
    } else {
      pass(node, request);
    }
  }

  private void pass(int node, Request request) {
    if (!(request instanceof Request.Send frame) || air.admits(node, frame)) {
      radio.submit(node, request);
    }
  }

  /** Hands over what has gathered since the last report. */
  Report report(Window window) {
    List<Report.RadioTime> census =
        !window.census()
            ? List.of()
            : IntStream.range(0, network.nodeCount())
                .filter(this::owns)
                .mapToObj(node -> radioTime(node, window.from()))
                .toList();
    return new Report(
        index, calendar.nextAt(), calendar.takeOutgoing(), log.take(), air.takeTally(), census);
  }

  private Report.RadioTime radioTime(int node, long time) {
    long up = upTimes.of(node, time);
    return new Report.RadioTime(
        node, up, radio.onTime(node, up), Math.min(up, radio.transmitTime(node)));
  }
}
