package dev.hoplab.internal.medium;

import dev.hoplab.internal.net.LiveNetwork;
import dev.hoplab.internal.net.NetworkChange;
import dev.hoplab.internal.radio.FrameCounters;
import dev.hoplab.internal.radio.Radio;
import dev.hoplab.internal.radio.RadioRequest;
import dev.hoplab.internal.radio.RadioSignal;
import dev.hoplab.protocol.NodeContext;
import dev.hoplab.protocol.Packet;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.List;
import java.util.stream.IntStream;

/** The state of one shard of the Medium, and what a window does to it. */
public final class Shard {
  /** A report after this many events keeps the controller at work, and costs little beside them. */
  private static final int EVENTS_PER_REPORT = 1024;

  private final EngineConfig config;
  private final int index;
  private final LiveNetwork network;
  private final Readings readings;

  /** The links along which a signal to all neighbours goes. */
  private final LiveNetwork reach;

  private final EventScheduler scheduler;
  private final NodeInboxes inboxes;
  private final FactLog log = new FactLog();
  private final PlayedWindows.Log windows = new PlayedWindows.Log();
  private final UpTimes upTimes = new UpTimes();
  private final ShardRadioContext radioContext;
  private final Radio radio;
  private FrameCounters counters = new FrameCounters();
  private boolean traced;
  private long openedAt;
  private long windowStart;
  private long radioEvents;
  private long reportedEvents;

  public Shard(EngineConfig config, int index) {
    this.config = config;
    this.index = index;
    network = new LiveNetwork(config.topology());
    readings = new Readings(config, network);
    reach = config.radio().sharesChannel() ? readings.air() : network;
    scheduler = new EventScheduler(config, index, network, reach);
    inboxes = new NodeInboxes(network.nodeCount());
    radioContext = new ShardRadioContext(config, this, readings);
    radio = config.radio().create(radioContext);
  }

  public boolean owns(int node) {
    return isAlone() || config.partition().shardOf(node) == index;
  }

  public boolean isAlone() {
    return config.shards() == 1;
  }

  FrameCounters counters() {
    return counters;
  }

  boolean isTraced() {
    return traced;
  }

  public LiveNetwork network() {
    return network;
  }

  public EventScheduler scheduler() {
    return scheduler;
  }

  public FactLog log() {
    return log;
  }

  public NodeInboxes inboxes() {
    return inboxes;
  }

  public void boot(int node) {
    deliver(ScheduledEvent.Kind.BOOT, node, ScheduledEvent.Kind.BOOT);
  }

  void deliver(ScheduledEvent.Kind kind, int node, Object what) {
    deliver(new ScheduledEvent(kind, scheduler.now(), node, what));
  }

  void deliver(ScheduledEvent event) {
    if (network.isUp(event.node)) {
      inboxes.add(event);
    }
  }

  /** Applies what comes from outside at a window's start. */
  public void open(Window window) {
    openedAt = wallTime();
    windowStart = window.from();
    // Under the real clock, an answer may have come after the clock chose the window.
    scheduler.moveTo(
        config.realClock() ? Math.max(scheduler.now(), window.from()) : window.from(),
        ScheduledEvent.BY_RADIO);
    traced = window.traced();
    if (!window.changes().isEmpty()) {
      apply(window.changes());
    }
  }

  /** It only measures how the threads were used, which changes no result. */
  private long wallTime() {
    return config.shards() == 1 ? 0 : System.nanoTime();
  }

  private void apply(List<NetworkChange> changes) {
    IntSet switched = new IntLinkedOpenHashSet();
    for (NetworkChange change : changes) {
      if (change instanceof NetworkChange.Signal signal) {
        readings.apply(signal);
        continue;
      }
      network.apply(change);
      if (change instanceof NetworkChange.Power power && owns(power.node())) {
        upTimes.switched(power.node(), power.up(), scheduler.now());
        switched.add(power.node());
        if (!power.up()) {
          radio.powerOff(power.node());
          tellOfPowerOff(power.node());
        }
      }
    }
    switched.forEach((int node) -> boot(node));
  }

  private void tellOfPowerOff(int node) {
    if (config.plan().runsInRealTime()) {
      ScheduledEvent.Kind kind = ScheduledEvent.Kind.POWER_OFF;
      inboxes.add(new ScheduledEvent(kind, scheduler.now(), node, kind));
    }
  }

  /** Plays the radios' part of a window, which fills the nodes' inboxes. */
  public void play(Window window) {
    for (Payload.Expected content : window.payloads()) {
      announce(content);
    }
    for (Packet packet : window.offers()) {
      if (owns(packet.source())) {
        deliver(ScheduledEvent.Kind.PACKET, packet.source(), packet);
      }
    }
    playRadios(window.until());
  }

  /** Whether it may play another window before it reports. No other shard may have a part in it. */
  public boolean mayGoOn(Horizon horizon) {
    long start = scheduler.nextAt();
    return horizon.allowsWindowFrom(start)
        && horizon.endOfWindowFrom(start) <= scheduler.firstOutgoingAt()
        && !log.needsController()
        && unreportedEvents() < EVENTS_PER_REPORT
        && scheduler.backlogChange() < EVENTS_PER_REPORT;
  }

  /** Plays the radios' part of the window that {@link #mayGoOn} allowed, and returns its end. */
  public long playNext(Horizon horizon) {
    endWindow();
    windows.keep(counters);
    windowStart = scheduler.nextAt();
    scheduler.moveTo(windowStart, ScheduledEvent.BY_RADIO);
    long until = horizon.endOfWindowFrom(windowStart);
    playRadios(until);
    return until;
  }

  private void endWindow() {
    windows.endWindow(windowStart, log.size(), counters.lastEventAt, scheduler.backlogChange());
  }

  private long unreportedEvents() {
    return radioEvents + inboxes.added() - reportedEvents;
  }

  private void playRadios(long until) {
    while (scheduler.nextAt() < until) {
      ScheduledEvent event = scheduler.takeNext();
      if (event.kind == ScheduledEvent.Kind.TIMER) {
        event.time = scheduler.now();
        inboxes.add(event);
      } else if (event.kind == ScheduledEvent.Kind.EXTERNAL) {
        // It keeps its time, which may be past, so that its lag is known.
        inboxes.add(event);
      } else {
        counters.lastEventAt = scheduler.now();
        radioEvents++;
        happen(event);
      }
    }
  }

  /** Also to a node that is down, since it may be back before the packet arrives. */
  private void announce(Payload.Expected content) {
    DeployedApplication application = config.application();
    if (application != null) {
      (content.target() == NodeContext.BROADCAST
              ? IntStream.of(application.nodes())
              : IntStream.of(content.target()).filter(application::runsOn))
          .filter(node -> node != content.source() && owns(node))
          .forEach(
              node ->
                  inboxes.add(
                      new ScheduledEvent(
                          ScheduledEvent.Kind.PAYLOAD, scheduler.now(), node, content)));
    }
  }

  private void happen(ScheduledEvent event) {
    if (event.kind == ScheduledEvent.Kind.STEP) {
      ((Runnable) event.what).run();
      return;
    }
    RadioSignal signal = (RadioSignal) event.what;
    int from = event.origin();
    if (event.kind == ScheduledEvent.Kind.SIGNAL) {
      radio.hear(
          event.node,
          from,
          network.isUp(event.node) ? network.quality(from, event.node) : 0,
          signal);
      return;
    }
    for (int i = 0, degree = reach.degree(from); i < degree; i++) {
      int node = reach.neighbour(from, i);
      double strength = reach.qualityAt(from, i);
      // A link that is younger than the signal may lead to a shard that never got it.
      if (strength > 0
          && owns(node)
          && network.isUp(node)
          && reach.since(from, i) <= event.networkVersion) {
        radio.hear(node, from, strength, signal);
      }
    }
  }

  public void handled(long lastEventAt, long digest) {
    counters.lastEventAt = Math.max(counters.lastEventAt, lastEventAt);
    counters.digest += digest;
  }

  public void submit(int node, long time, RadioRequest request) {
    scheduler.moveTo(time, ScheduledEvent.BY_REQUEST);
    send(node, request);
  }

  private void send(int node, RadioRequest request) {
    if (request instanceof RadioRequest.Delayed delayed) {
      scheduler.later(node, delayed.delay(), () -> send(node, delayed.frame()));
    } else if (!(request instanceof RadioRequest.Send frame) || radioContext.admits(node, frame)) {
      radio.submit(node, request);
    }
  }

  /** Hands over what has gathered since the last report. */
  public ShardReport report(Window window) {
    List<ShardReport.RadioTime> radioTimes =
        !window.radioTimes() && window.radiosToRead().isEmpty()
            ? List.of()
            : (window.radioTimes()
                    ? IntStream.range(0, network.nodeCount())
                    : window.radiosToRead().stream().mapToInt(Integer::intValue))
                .filter(this::owns)
                .mapToObj(node -> radioTime(node, window.from()))
                .toList();
    ShardReport.Effort effort =
        new ShardReport.Effort(unreportedEvents(), openedAt, wallTime() - openedAt);
    reportedEvents += effort.events();
    endWindow();
    scheduler.resetBacklogChange();
    FrameCounters counted = counters;
    counters = new FrameCounters();
    boolean needsController = log.needsController();
    return new ShardReport(
        index,
        scheduler.nextAt(),
        scheduler.takeOutgoing(),
        windows.take(),
        log.take(),
        counted,
        needsController,
        effort,
        radioTimes);
  }

  private ShardReport.RadioTime radioTime(int node, long time) {
    long up = upTimes.of(node, time);

    return new ShardReport.RadioTime(
        node,
        up,
        radio.onTime(node, up),
        Math.min(up, radio.transmitTime(node)),
        Math.min(up, radio.busyTime(node)));
  }
}
