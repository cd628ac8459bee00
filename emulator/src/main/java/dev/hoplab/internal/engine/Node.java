package dev.hoplab.internal.engine;

import dev.hoplab.Rng;
import dev.hoplab.Time;
import dev.hoplab.internal.Choices;
import dev.hoplab.internal.radio.Request;
import dev.hoplab.protocol.Frame;
import dev.hoplab.protocol.Message;
import dev.hoplab.protocol.NodeContext;
import dev.hoplab.protocol.Packet;
import dev.hoplab.protocol.Protocol;
import dev.hoplab.protocol.Timer;
import dev.hoplab.protocol.Wifi;
import dev.hoplab.protocol.WifiEvent;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** Feeds a node's turns to its protocol, and turns the protocol's calls into actions. */
final class Node implements NodeContext {
  /** More timers than this at one instant are a protocol that will never let time pass. */
  private static final int MOST_TIMERS_AT_ONCE = 1_000_000;

  private static final double STALL_CHANCE = 0.01;

  private final Blueprint blueprint;
  private final int address;
  private @Nullable Rng random;
  private @Nullable Protocol protocol;
  private @Nullable Map<String, Long> flash;
  private NodeActor.@Nullable Turn turn;
  private @Nullable Due current;
  private long now;
  private long timers;
  private long hash;
  private int boots;
  private int timersAtOnce;

  Node(Blueprint blueprint, int address) {
    this.blueprint = blueprint;
    this.address = address;
    hash = address;
  }

  void take(NodeActor.Turn next) {
    if (turn != null) {
      next.outbox()
          .log(
              address,
              now,
              new Fact.Violated("one-event-at-a-time", "a turn began inside another"));
    }
    turn = next;
    long before = hash;
    stallNowAndThen();
    try {
      for (Due event = next.first(); event != null; event = event.next) {
        current = event;
        handle(event);
      }
    } catch (Throwable thrown) {
      protocol = null;
      next.outbox()
          .log(
              address,
              now,
              Crash.of(thrown, Objects.requireNonNull(current), blueprint.topology()));
    }
    turn = null;
    current = null;
    next.outbox().done(now, hash - before);
  }

  private void stallNowAndThen() {
    long longest = blueprint.disturbance().stallMax();
    if (longest > 0
        && blueprint.realClock()
        && ThreadLocalRandom.current().nextDouble() < STALL_CHANCE) {
      LockSupport.parkNanos(ThreadLocalRandom.current().nextLong(longest));
    }
  }

  private void handle(Due event) {
    if (event.kind == Due.Kind.BOOT) {
      begin(event, 0);
      boots++;
      protocol = blueprint.plan().create(this);
      protocol.start();
    } else if (event.kind == Due.Kind.TIMER) {
      ((NodeTimer) event.what).fire(event);
    } else if (protocol != null) {
      dispatch(protocol, event);
    }
  }

  private void dispatch(Protocol to, Due event) {
    switch (event.kind) {
      case FRAME -> {
        Frame frame = (Frame) event.what;
        Message message = frame.message();
        begin(
            event,
            ((long) frame.sender() << 32) + 31L * message.length() + message.type().hashCode());
        to.receive(frame);
      }
      case PACKET -> {
        Packet packet = (Packet) event.what;
        begin(event, packet.destination());
        to.send(packet);
      }
      case ACKNOWLEDGED -> {
        Request.Send frame = (Request.Send) event.what;
        begin(event, frame.receiver());
        to.acknowledged(frame.receiver(), frame.message());
      }
      case FAILED -> {
        Due.Failed failed = (Due.Failed) event.what;
        Request.Send frame = failed.frame();
        begin(event, frame.receiver());
        Packet packet = frame.message().packet();
        if (!to.failed(frame.receiver(), frame.message(), failed.failure()) && packet != null) {
          drop(packet, Choices.name(failed.failure()));
        }
      }
      default -> {
        begin(event, 0);
        to.wifi((WifiEvent) event.what);
      }
    }
  }

  /** Moves the node's clock to an event, and folds the event into the node's hash. */
  @SuppressWarnings("EnumOrdinal") // Any number will do that is the same in every JVM.
  private void begin(Due event, long detail) {
    if (event.time > now) {
      now = event.time;
      timersAtOnce = 0;
    }
    hash = Rng.combine(hash ^ now, detail * 16 + event.kind.ordinal());
  }

  private NodeActor.Turn turn() {
    if (turn == null) {
      throw new IllegalStateException(
          "the context of node "
              + blueprint.topology().name(address)
              + " was used outside its own callbacks; do nodes share state?");
    }
    return turn;
  }

  private void submit(Request request) {
    turn().outbox().submit(address, now, request);
  }

  private void log(Fact fact) {
    turn().outbox().log(address, now, fact);
  }

  private int checked(int other) {
    if (other < 0 || other >= blueprint.topology().nodeCount()) {
      throw new IllegalArgumentException("no node has the address " + other);
    }
    return other;
  }

  @Override
  public int address() {
    return address;
  }

  @Override
  public long now() {
    return now;
  }

  @Override
  public Rng random() {
    if (random == null) {
      random = new Rng(blueprint.seed(), "node", address);
    }
    return random;
  }

  @Override
  public void broadcast(Message message) {
    submit(frame(BROADCAST, message));
  }

  /** The radios' part of this window is over, so a shorter delay does need a timer. */
  @Override
  public void broadcast(Message message, long delay) {
    if (delay < blueprint.radio().lookahead() || delay > Time.LIMIT) {
      after(delay, () -> broadcast(message));
    } else {
      submit(new Request.Delayed(frame(BROADCAST, message), delay));
    }
  }

  @Override
  public void unicast(int neighbour, Message message) {
    submit(frame(checked(neighbour), message));
  }

  private Request.Send frame(int receiver, Message message) {
    // Asked here, so that a message that throws is blamed on the protocol and not on the Medium.
    if (message.length() < 0 || message.type().isEmpty()) {
      throw new IllegalArgumentException("a message needs a type, and a length of 0 or more");
    }
    if (blueprint.disturbance().audited()) {
      blueprint
          .plan()
          .codec()
          .flatMap(codec -> CodecCheck.faultOf(codec, message, address, receiver))
          .ifPresent(fault -> violate("codec", fault));
    }
    return new Request.Send(receiver, message);
  }

  @Override
  public Timer after(long delay, Runnable action) {
    if (delay < 0 || delay > Time.LIMIT) {
      throw new IllegalArgumentException(
          "a timer's delay must be from 0 to ten years, not " + delay + " ns");
    }
    NodeTimer timer = new NodeTimer(now + delay, action);
    Due due = timer.due;
    due.order = Due.order(0, address, timers++);
    due.stamp = turn().life();
    if (due.time < turn().until()) {
      insert(due);
    } else {
      turn().outbox().schedule(due);
    }
    return timer;
  }

  /** Puts a timer where the shard's queue would have: after earlier timers, before all else. */
  private void insert(Due timer) {
    Due before = Objects.requireNonNull(current);
    for (Due next = before.next; next != null && goesFirst(next, timer); next = next.next) {
      before = next;
    }
    timer.next = before.next;
    before.next = timer;
  }

  private static boolean goesFirst(Due queued, Due timer) {
    return queued.time < timer.time || (queued.time == timer.time && queued.kind == Due.Kind.TIMER);
  }

  @Override
  public Wifi wifi() {
    if (!blueprint.radio().hasAccessPoints()) {
      throw new IllegalStateException(
          "this radio has no access points; the plan must ask for them");
    }
    return new Wifi() {
      @Override
      public void host(String ssid) {
        submit(new Request.Host(ssid));
      }

      @Override
      public void station() {
        submit(new Request.Station());
      }

      @Override
      public void scan() {
        submit(new Request.Scan());
      }

      @Override
      public void join(int accessPoint) {
        submit(new Request.Join(checked(accessPoint)));
      }

      @Override
      public void leave() {
        submit(new Request.Leave());
      }
    };
  }

  @Override
  public void route(int destination, int nextHop, int hops, long expiresAt) {
    report(destination, checked(nextHop), hops, expiresAt);
  }

  @Override
  public void removeRoute(int destination) {
    report(destination, -1, 0, 0);
  }

  private void report(int destination, int nextHop, int hops, long expiresAt) {
    hash = (hash * 31 + destination) * 1_000_003 + nextHop;
    if (blueprint.plan().claimsIds() || blueprint.watched().test(checked(destination))) {
      turn().outbox().route(address, now, destination, nextHop, hops, expiresAt);
    }
  }

  @Override
  public void deliver(Packet packet) {
    log(new Fact.Delivered(packet));
  }

  @Override
  public void drop(Packet packet, String reason) {
    log(new Fact.Dropped(packet, address, reason));
  }

  @Override
  public void decline(Packet packet) {
    log(new Fact.Declined(packet));
  }

  @Override
  public void routingBegan() {
    log(new Fact.RoutingBegan());
  }

  @Override
  public void discoveryStarted() {
    log(new Fact.DiscoveryStarted());
  }

  @Override
  public void discoveryEnded(long startedAt, boolean found) {
    log(new Fact.DiscoveryEnded(Math.max(0, now - startedAt), found));
  }

  @Override
  public void claimId(int id) {
    log(new Fact.ClaimedId(id));
  }

  @Override
  public void acquire(String exclusive) {
    log(new Fact.Holds(exclusive, true));
  }

  @Override
  public void release(String exclusive) {
    log(new Fact.Holds(exclusive, false));
  }

  @Override
  public void violate(String invariant, String detail) {
    log(new Fact.Violated(invariant, detail));
  }

  @Override
  public Map<String, Long> flash() {
    if (flash == null) {
      flash = new TreeMap<>();
    }
    return flash;
  }

  @Override
  public boolean rebooted() {
    return boots > 1;
  }

  @Override
  public boolean framesAreEncoded() {
    return blueprint.framesAreEncoded();
  }

  /** Only the node reads the action; to the Medium the event is an opaque thing to hand back. */
  private final class NodeTimer implements Timer {
    private final Due due;
    private @Nullable Runnable action;

    NodeTimer(long time, Runnable action) {
      this.action = action;
      due = new Due(Due.Kind.TIMER, time, address, this);
    }

    void fire(Due event) {
      Runnable once = action;
      action = null;
      if (once != null && protocol != null) {
        begin(event, 0);
        if (++timersAtOnce > MOST_TIMERS_AT_ONCE) {
          throw new IllegalStateException(
              "a million timers fired at one instant, so time cannot pass");
        }
        once.run();
      }
    }

    @Override
    public void cancel() {
      if (action != null) {
        action = null;
        turn().outbox().withdraw(due);
      }
    }
  }
}
