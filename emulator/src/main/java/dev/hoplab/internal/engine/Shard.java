package dev.hoplab.internal.engine;

import dev.hoplab.Rng;
import dev.hoplab.Time;
import dev.hoplab.emulation.Event;
import dev.hoplab.internal.Choices;
import dev.hoplab.internal.net.Change;
import dev.hoplab.internal.net.LiveNetwork;
import dev.hoplab.internal.radio.Air;
import dev.hoplab.internal.radio.AirSignal;
import dev.hoplab.internal.radio.Radio;
import dev.hoplab.internal.radio.Request;
import dev.hoplab.internal.radio.Tally;
import dev.hoplab.protocol.Failure;
import dev.hoplab.protocol.Frame;
import dev.hoplab.protocol.Message;
import dev.hoplab.protocol.Packet;
import dev.hoplab.protocol.Plan;
import dev.hoplab.protocol.Timer;
import dev.hoplab.protocol.WifiEvent;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The state of one shard of the Medium: its queue of events, and the air around its nodes. */
final class Shard implements Air {
  private final Blueprint blueprint;
  private final int index;
  private final Partition partition;
  private final LiveNetwork network;
  private final DueQueue queue = new DueQueue();
  private final Inboxes inboxes;
  private final FactLog log = new FactLog();
  private final long lookahead;
  private final long linkSeed;
  private final double survival;

  /** Two counters for each node: of what its requests caused, and of what its radio caused. */
  private final long[] counters;

  private final @Nullable Rng[] streams;
  private final UpTimes upTimes = new UpTimes();
  private final Radio radio;
  private List<List<Due>> outgoing = List.of();
  private Tally tally = new Tally();
  private long now;
  private int rank = 2;
  private boolean traced;

  Shard(Blueprint blueprint, int index) {
    this.blueprint = blueprint;
    this.index = index;
    int nodes = blueprint.topology().nodeCount();
    partition = blueprint.partition();
    network = new LiveNetwork(blueprint.topology());
    inboxes = new Inboxes(nodes);
    lookahead = blueprint.radio().lookahead();
    linkSeed = new Rng(blueprint.seed(), "links", 0).nextLong();
    survival = 1 - blueprint.loss();
    counters = new long[2 * nodes];
    streams = new Rng[nodes];
    radio = blueprint.radio().create(this);
  }

  boolean owns(int node) {
    return partition.shardOf(node) == index;
  }

  FactLog log() {
    return log;
  }

  Inboxes inboxes() {
    return inboxes;
  }

  void boot(int node) {
    deliver(Due.Kind.BOOT, node, Due.Kind.BOOT);
  }

  /** Applies what comes from outside at a window's start. */
  void open(Window window) {
    // Under the real clock, an answer may have come after the conductor chose the window.
    now = blueprint.realClock() ? Math.max(now, window.from()) : window.from();
    traced = window.traced();
    if (!window.changes().isEmpty()) {
      apply(window.changes());
    }
  }

  private void apply(List<Change> changes) {
    IntSet switched = new IntLinkedOpenHashSet();
    for (Change change : changes) {
      network.apply(change, now);
      if (change instanceof Change.Power power && owns(power.node())) {
        upTimes.switched(power.node(), power.up(), now);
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
        deliver(Due.Kind.PACKET, packet.source(), packet);
      }
    }
    while (nextAt() < window.until()) {
      Due due = queue.remove();
      // Under the real clock, a late node may have scheduled something for the past.
      now = Math.max(now, due.time);
      if (due.kind == Due.Kind.TIMER) {
        due.time = now;
        inboxes.add(due);
      } else {
        tally.lastEventAt = now;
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

  /** The time of the next event that will really happen, so that silence is exact. */
  long nextAt() {
    while (queue.firstTime() != Time.NEVER && isVoid(queue.first())) {
      queue.remove();
    }
    return queue.firstTime();
  }

  private boolean isVoid(Due due) {
    return (due.kind == Due.Kind.STEP || due.kind == Due.Kind.TIMER)
        && (due.withdrawn || due.stamp != network.life(due.node));
  }

  void schedule(Due due) {
    queue.add(due);
  }

  void handled(long lastEventAt, long digest) {
    tally.lastEventAt = Math.max(tally.lastEventAt, lastEventAt);
    tally.digest += digest;
  }

  void submit(int node, long time, Request request) {
    now = time;
    rank = 1;
    if (request instanceof Request.Delayed delayed) {
      later(node, delayed.delay(), () -> pass(node, delayed.frame()));
    } else {
      pass(node, request);
    }
    rank = 2;
  }

  private void pass(int node, Request request) {
    if (!(request instanceof Request.Send frame) || admits(node, frame)) {
      radio.submit(node, request);
    }
  }

  private boolean admits(int node, Request.Send frame) {
    Message message = frame.message();
    boolean tooLarge = message.length() > blueprint.radio().maxMessageBytes();
    if (tooLarge || (frame.broadcast() && blueprint.radio().hasAccessPoints())) {
      later(
          node,
          lookahead,
          () -> fail(node, frame, tooLarge ? Failure.FRAME_TOO_LARGE : Failure.NO_BROADCAST));
      return false;
    }
    tally.sent++;
    tally.bytes += message.length();
    tally.byType.add(message.type(), 1);
    tally.lastFrameAt = Math.max(tally.lastFrameAt, now);
    if (traced) {
      log.add(now, node, new Fact.Traced(new Event.Sent(now, node, frame.receiver(), message)));
    }
    return true;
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
    Report report = new Report(index, nextAt(), outgoing, log.take(), tally, census);
    outgoing = List.of();
    tally = new Tally();
    return report;
  }

  private Report.RadioTime radioTime(int node, long time) {
    long up = upTimes.of(node, time);
    return new Report.RadioTime(
        node, up, radio.onTime(node, up), Math.min(up, radio.transmitTime(node)));
  }

  @Override
  public long now() {
    return now;
  }

  @Override
  public LiveNetwork network() {
    return network;
  }

  @Override
  public Tally tally() {
    return tally;
  }

  @Override
  public Rng random(int node) {
    Rng stream = streams[node];
    if (stream == null) {
      stream = new Rng(blueprint.seed(), "radio", node);
      streams[node] = stream;
    }
    return stream;
  }

  @Override
  public long serial(int node) {
    return Due.order(rank, node, counters[2 * node + rank - 1]++);
  }

  @Override
  public void signal(int from, int to, long delay, AirSignal signal) {
    Due due = new Due(Due.Kind.SIGNAL, afterLookahead(delay), to, signal);
    due.order = serial(from);
    send(due, partition.shardOf(to));
  }

  @Override
  public void signalNeighbours(int from, long delay, AirSignal signal) {
    long shards = blueprint.shards() == 1 ? 1 : 0;
    for (int i = shards == 0 ? network.degree(from) - 1 : -1; i >= 0; i--) {
      shards |= 1L << partition.shardOf(network.neighbour(from, i));
    }
    long order = serial(from);
    // Its own shard always gets one, so that an event exists however the nodes are dealt out.
    for (shards |= 1L << index; shards != 0; shards &= shards - 1) {
      Due due = new Due(Due.Kind.FAN_OUT, afterLookahead(delay), from, signal);
      due.order = order;
      due.stamp = now;
      send(due, Long.numberOfTrailingZeros(shards));
    }
  }

  private long afterLookahead(long delay) {
    if (delay < lookahead) {
      throw new IllegalArgumentException("a signal may not be faster than the lookahead");
    }
    return now + delay;
  }

  private void send(Due due, int shard) {
    if (shard == index) {
      queue.add(due);
      return;
    }
    if (outgoing.isEmpty()) {
      outgoing = Stream.<List<Due>>generate(ArrayList::new).limit(blueprint.shards()).toList();
    }
    outgoing.get(shard).add(due);
  }

  @Override
  public Timer later(int node, long delay, Runnable step) {
    Due due = new Due(Due.Kind.STEP, now + delay, node, step);
    due.order = serial(node);
    due.stamp = network.life(node);
    queue.add(due);
    return () -> due.withdrawn = true;
  }

  @Override
  public boolean survives(int from, int to, double quality, long serial, int attempt) {
    double chance = quality * survival;
    if (chance >= 1 || chance <= 0) {
      return chance > 0;
    }
    long link = Rng.combine(linkSeed, (long) from << 32 | to);
    return Rng.unit(Rng.combine(Rng.combine(link, serial), attempt)) < chance;
  }

  @Override
  public void receive(int node, int from, double quality, Request.Send frame) {
    Disturbance disturbance = blueprint.disturbance();
    boolean held = disturbance.disturbsFrames() && random(node).chance(disturbance.delayChance());
    if (!held) {
      hand(node, from, quality, frame);
    }
    if (held
        || (disturbance.disturbsFrames() && random(node).chance(disturbance.duplicateChance()))) {
      Packet packet = frame.message().packet();
      if (held && packet != null) {
        // The radio has acknowledged it, so it is this node's to lose from here on.
        log.add(now, node, new Fact.Carried(packet, from));
      }
      later(
          node,
          random(node).between(1, disturbance.delayMax()),
          () -> {
            if (network.quality(from, node) > 0) {
              hand(node, from, quality, frame);
            } else if (held) {
              vanish(node, node, frame);
            }
          });
    }
  }

  private void hand(int node, int from, double quality, Request.Send frame) {
    Message message = frame.message();
    tally.received++;
    tally.lastFrameAt = now;
    if (traced) {
      log.add(now, node, new Fact.Traced(new Event.Received(now, node, from, message)));
    }
    Packet packet = message.packet();
    if (packet != null) {
      log.add(now, node, new Fact.Carried(packet, from));
    }
    deliver(
        Due.Kind.FRAME, node, new Frame(from, frame.broadcast(), message, Frame.rssiAt(quality)));
  }

  @Override
  public void acknowledge(int node, Request.Send frame) {
    deliver(Due.Kind.ACKNOWLEDGED, node, frame);
  }

  @Override
  public void fail(int node, Request.Send frame, Failure failure) {
    if (failure != Failure.NO_ACK) {
      tally.refused.add(Choices.name(failure), 1);
    }
    deliver(Due.Kind.FAILED, node, new Due.Failed(frame, failure));
  }

  @Override
  public void vanish(int node, int from, Request.Send frame) {
    tally.lost++;
    Packet packet = frame.message().packet();
    if (packet != null && (from == node || blueprint.plan().resends() == Plan.Resends.NEVER)) {
      log.add(now, node, new Fact.Dropped(packet, from, "lost-in-air"));
    }
  }

  @Override
  public void tell(int node, WifiEvent event) {
    deliver(Due.Kind.WIFI, node, event);
  }

  @Override
  public void trace(int node, Event.Wifi.Step step, int peer) {
    if (traced) {
      log.add(now, node, new Fact.Traced(new Event.Wifi(now, node, step, peer)));
    }
  }

  private void deliver(Due.Kind kind, int node, Object what) {
    if (network.isUp(node)) {
      inboxes.add(new Due(kind, now, node, what));
    }
  }
}
