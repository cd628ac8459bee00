package dev.hoplab.internal.medium;

import dev.hoplab.Rng;
import dev.hoplab.emulation.Event;
import dev.hoplab.emulation.LossReason;
import dev.hoplab.internal.Choices;
import dev.hoplab.internal.net.LiveNetwork;
import dev.hoplab.internal.radio.FrameCounters;
import dev.hoplab.internal.radio.Loss;
import dev.hoplab.internal.radio.RadioContext;
import dev.hoplab.internal.radio.RadioRequest;
import dev.hoplab.internal.radio.RadioSignal;
import dev.hoplab.internal.radio.gain.LinkBudget;
import dev.hoplab.protocol.ChannelEvent;
import dev.hoplab.protocol.Codec;
import dev.hoplab.protocol.Failure;
import dev.hoplab.protocol.Message;
import dev.hoplab.protocol.Packet;
import dev.hoplab.protocol.Plan;
import dev.hoplab.protocol.Timer;
import dev.hoplab.protocol.WifiEvent;
import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import java.util.List;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** Stands between a shard and its radios: admits, loses, disturbs and counts frames. */
final class ShardRadioContext implements RadioContext {
  private final EngineConfig config;
  private final @Nullable Rng[] streams;

  /** By receiver and sender: the time at which the copy that is on that link arrives. */
  private final Long2LongOpenHashMap copyUntil = new Long2LongOpenHashMap();

  private final Shard shard;
  private final Readings readings;

  /** Null unless a frame fault or a profile needs them counted. */
  private final @Nullable LinkArrivals arrivals;

  ShardRadioContext(EngineConfig config, Shard shard, Readings readings) {
    this.readings = readings;
    this.config = config;
    this.shard = shard;
    streams = new Rng[config.topology().nodeCount()];
    List<FrameFault> faults = config.disturbance().frameFaults();
    arrivals =
        faults.isEmpty() && !config.profiled() ? null : new LinkArrivals(faults, config.topology());
  }

  /** Counts a frame as sent, or else tells its sender why the radio cannot take it. */
  boolean admits(int node, RadioRequest.Send frame) {
    Message message = frame.message();
    int length = message.length();
    boolean tooLarge = length > config.radio().maxMessageBytes();
    if (tooLarge || (frame.broadcast() && config.radio().hasAccessPoints())) {
      later(
          node,
          config.radio().lookahead(),
          () -> fail(node, frame, tooLarge ? Failure.FRAME_TOO_LARGE : Failure.NO_BROADCAST));
      return false;
    }
    FrameCounters counters = counters();
    counters.sent++;
    counters.bytes += length;
    if (message.packet() == null) {
      counters.control++;
      counters.controlBytes += length;
      counters.controlPayloadBytes += length - message.headerBytes();
    }
    counters.byType.add(message.type(), 1);
    counters.lastFrameAt = Math.max(counters.lastFrameAt, now());
    if (shard.isTraced()) {
      trace(node, new Event.Sent(now(), node, frame.receiver(), message));
    }
    return true;
  }

  @Override
  public long now() {
    return shard.scheduler().now();
  }

  @Override
  public LiveNetwork network() {
    return shard.network();
  }

  @Override
  public LiveNetwork air() {
    return readings.air();
  }

  @Override
  public @Nullable LinkBudget budget() {
    return readings.budget();
  }

  @Override
  public double forcedQuality(int from, int to) {
    return readings.forcedQuality(from, to);
  }

  @Override
  public long chanceKey(int from, int to, long time, int purpose) {
    return config.links().chanceKey(from, to, time, purpose);
  }

  @Override
  public FrameCounters counters() {
    return shard.counters();
  }

  @Override
  public boolean messagesAreIpPackets() {
    return config
        .plan()
        .codec()
        .map(Codec::framing)
        .filter(layer -> layer instanceof Codec.Framing.Ipv4 || layer instanceof Codec.Framing.Ipv6)
        .isPresent();
  }

  @Override
  public Rng random(int node) {
    Rng stream = streams[node];
    if (stream == null) {
      stream = new Rng(config.seed(), "radio", node);
      streams[node] = stream;
    }
    return stream;
  }

  @Override
  public long serial(int node) {
    return shard.scheduler().serial(node);
  }

  @Override
  public void signal(int from, int to, long delay, RadioSignal signal) {
    shard.scheduler().signal(from, to, delay, signal);
  }

  @Override
  public void signalNeighbours(int from, long delay, RadioSignal signal) {
    shard.scheduler().signalNeighbours(from, delay, signal);
  }

  @Override
  public Timer later(int node, long delay, Runnable step) {
    ScheduledEvent event = shard.scheduler().later(node, delay, step);
    return () -> shard.scheduler().withdraw(event);
  }

  @Override
  public boolean survives(int from, int to, double quality, long serial, int attempt) {
    return config.links().survives(from, to, quality, serial, attempt, now());
  }

  @Override
  public boolean spares(int from, int node, long serial, RadioRequest.@Nullable Send frame) {
    if (arrivals == null) {
      return true;
    }
    String type = frame == null ? "" : frame.message().type();
    int number = arrivals.admit(from, node, serial, type, now());
    if (number > 0 && config.profiled()) {
      log(node, new Fact.Arrived(from, number, type));
    }
    return number > 0;
  }

  @Override
  public double readRssi(int from, int to, double quality) {
    return readings.rssi(from, to, quality, now());
  }

  @Override
  public void receive(int node, int from, double strength, RadioRequest.Send frame) {
    FrameFault fault = arrivals == null ? null : arrivals.faultOfLatest(from, node);
    if (fault != null && fault.action() == FrameFault.Action.DELAY) {
      holdUp(node, from, strength, frame, fault.delay());
    } else if (fault != null) {
      hand(node, from, strength, frame);
      if (fault.isForOneFrame()) {
        handLater(node, from, strength, frame, fault.delay(), () -> {});
      } else {
        duplicate(node, from, strength, frame, fault::delay);
      }
    } else if (!config.disturbance().leavesFramesToChance()) {
      hand(node, from, strength, frame);
    } else if (random(node).chance(config.disturbance().delayChance())) {
      holdUp(node, from, strength, frame, extraDelay(node));
    } else {
      hand(node, from, strength, frame);
      if (random(node).chance(config.disturbance().duplicateChance())) {
        duplicate(node, from, strength, frame, () -> extraDelay(node));
      }
    }
  }

  private void holdUp(int node, int from, double strength, RadioRequest.Send frame, long delay) {
    Packet packet = frame.message().packet();
    if (packet != null) {
      // The radio has acknowledged it, so it is this node's to lose from here on.
      log(node, new Fact.Carried(packet, from));
    }
    handLater(
        node,
        from,
        strength,
        frame,
        delay,
        () -> {
          lose(node, from, frame, Loss.WEAK);
          if (packet != null) {
            log(node, new Fact.Dropped(packet, node, from, "lost-in-air"));
          }
        });
  }

  private void handLater(
      int node,
      int from,
      double strength,
      RadioRequest.Send frame,
      long delay,
      Runnable ifLinkGone) {
    later(
        node,
        delay,
        () -> {
          if (!readings.reaches(from, node)) {
            ifLinkGone.run();
            return;
          }
          if (config.profiled()) {
            log(node, new Fact.Arrived(from, 0, frame.message().type()));
          }
          hand(node, from, strength, frame);
        });
  }

  /**
   * One copy per link at a time, or in a routing loop copies of copies would grow without bound.
   */
  private void duplicate(
      int node, int from, double strength, RadioRequest.Send frame, LongSupplier delays) {
    long link = (long) node << 32 | from;
    if (copyUntil.get(link) <= now()) {
      long delay = delays.getAsLong();
      copyUntil.put(link, now() + delay);
      handLater(node, from, strength, frame, delay, () -> {});
    }
  }

  private long extraDelay(int node) {
    return random(node).between(1, config.disturbance().delayMax());
  }

  private void hand(int node, int from, double strength, RadioRequest.Send frame) {
    Message message = frame.message();
    FrameCounters counters = counters();
    counters.received++;
    counters.lastFrameAt = now();
    if (shard.isTraced()) {
      trace(node, new Event.Received(now(), node, from, message));
    }
    Packet packet = message.packet();
    if (packet != null) {
      log(node, new Fact.Carried(packet, from));
    }
    ScheduledEvent event =
        new ScheduledEvent(
            ScheduledEvent.Kind.FRAME,
            now(),
            node,
            readings.frame(from, node, strength, frame, now()));
    event.cause = frame.origin();
    shard.deliver(event);
  }

  @Override
  public void acknowledge(int node, RadioRequest.Send frame, int tries) {
    shard.deliver(
        ScheduledEvent.Kind.ACKNOWLEDGED, node, new ScheduledEvent.Acknowledged(frame, tries));
  }

  @Override
  public void fail(int node, RadioRequest.Send frame, Failure failure) {
    if (failure != Failure.NO_ACK) {
      counters().refused.add(Choices.name(failure), 1);
    }
    if (isTraced()) {
      trace(node, new Event.Failed(now(), node, frame.receiver(), frame.message(), failure));
    }
    shard.deliver(ScheduledEvent.Kind.FAILED, node, new ScheduledEvent.Failed(frame, failure));
  }

  @Override
  public boolean isTraced() {
    return shard.isTraced();
  }

  @Override
  public void beginTry(int at, int sender, RadioRequest.Send frame, int number) {
    counters().retries += number > 1 ? 1 : 0;
    if (isTraced()) {
      trace(
          at,
          number > 1
              ? new Event.Retried(now(), sender, frame.receiver(), frame.message(), number)
              : new Event.OnAir(now(), sender, frame.receiver(), frame.message()));
    }
  }

  @Override
  public void miss(int node, int from, RadioRequest.Send frame, Loss why) {
    if (isTraced()) {
      trace(
          node,
          new Event.Missed(now(), node, from, frame.message(), reason(node, why), why.with()));
    }
  }

  @Override
  public void lose(int node, int from, RadioRequest.Send frame, Loss why) {
    counters().lost++;
    if (isTraced()) {
      trace(
          node, new Event.Lost(now(), node, from, frame.message(), reason(node, why), why.with()));
    }
  }

  /** To a radio, a node without power is just one that no link leads to. */
  private LossReason reason(int node, Loss why) {
    return why.reason() == LossReason.WEAK && !network().isUp(node)
        ? LossReason.INTERRUPTED
        : why.reason();
  }

  @Override
  public void loseAck(int at, int sender, RadioRequest.Send frame, Loss why) {
    if (isTraced()) {
      trace(
          at,
          new Event.AckLost(
              now(), sender, frame.receiver(), frame.message(), reason(sender, why), why.with()));
    }
  }

  @Override
  public void loseUnnoticed(int node, int from, RadioRequest.Send frame, Loss why) {
    lose(node, from, frame, why);
    Packet packet = frame.message().packet();
    if (packet != null && config.plan().resends() == Plan.Resends.NEVER) {
      log(node, new Fact.Dropped(packet, from, node, "lost-in-air"));
    }
  }

  @Override
  public boolean protocolControlsChannel() {
    return config.plan().controlsChannel();
  }

  @Override
  public void notifyChannel(int node, ChannelEvent event) {
    shard.deliver(ScheduledEvent.Kind.CHANNEL, node, event);
  }

  @Override
  public void notifyWifi(int node, WifiEvent event) {
    shard.deliver(ScheduledEvent.Kind.WIFI, node, event);
  }

  @Override
  public void trace(int node, Event.Wifi.Step step, int peer) {
    if (shard.isTraced()) {
      trace(node, new Event.Wifi(now(), node, step, peer));
    }
  }

  /** Facts are ordered by the node under which they are logged, so it must be this shard's. */
  private void trace(int at, Event event) {
    log(at, new Fact.Traced(event));
  }

  private void log(int node, Fact fact) {
    shard.log().add(now(), node, fact);
  }
}
