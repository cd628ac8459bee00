package dev.hoplab.internal.actor.node;

import akka.actor.typed.Behavior;
import akka.actor.typed.ExtensibleBehavior;
import akka.actor.typed.Signal;
import akka.actor.typed.TypedActorContext;
import akka.actor.typed.javadsl.Behaviors;
import dev.hoplab.Time;
import dev.hoplab.internal.Choices;
import dev.hoplab.internal.Hashes;
import dev.hoplab.internal.actor.realclock.ExternalEvents;
import dev.hoplab.internal.dispatch.HeapReserve;
import dev.hoplab.internal.medium.DeployedApplication;
import dev.hoplab.internal.medium.EngineConfig;
import dev.hoplab.internal.medium.Payload;
import dev.hoplab.internal.medium.ScheduledEvent;
import dev.hoplab.internal.radio.RadioRequest;
import dev.hoplab.protocol.ChannelEvent;
import dev.hoplab.protocol.Failure;
import dev.hoplab.protocol.Frame;
import dev.hoplab.protocol.Message;
import dev.hoplab.protocol.Packet;
import dev.hoplab.protocol.Protocol;
import dev.hoplab.protocol.Timer;
import dev.hoplab.protocol.WifiEvent;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** One node. Its mailbox is its radio: nothing reaches the protocol but through a turn. */
public final class NodeActor extends ExtensibleBehavior<NodeActor.Turn> {
  /**
   * All of a node's events in one window, because an actor message costs as much as several events.
   *
   * @param until a timer that is set to fire before this joins the turn
   */
  public record Turn(ScheduledEvent first, long until, int life, Outbox outbox) {}

  /** More timers than this at one instant are a protocol that will never let time pass. */
  private static final int MOST_TIMERS_AT_ONCE = 1_000_000;

  /** More calls than this from one callback are a loop, which would fill the heap before long. */
  private static final long MOST_CALLS =
      Math.min(20_000_000, Runtime.getRuntime().maxMemory() / 250);

  private static final double STALL_CHANCE = 0.01;

  private final EngineConfig config;
  private final int address;
  private final ActorNodeContext context;
  final @Nullable HistoryHooks history;
  private @Nullable Protocol protocol;
  private @Nullable Turn turn;
  private @Nullable ScheduledEvent current;
  private @Nullable ScheduledEvent lastInserted;
  private @Nullable Thread thread;
  private volatile @Nullable String overrun;
  private volatile boolean silenced;
  private int calls;
  private long now;
  private long timers;
  private long hash;
  private int boots;
  private int timersAtOnce;

  public NodeActor(EngineConfig config, int address, ExternalEvents external) {
    this.config = config;
    this.address = address;
    hash = address;
    history = HistoryHooks.of(this, config, address);
    DeployedApplication application = config.application();
    context =
        application != null && application.runsOn(address)
            ? new ApplicationHost(this, config, address, external, application)
            : new ActorNodeContext(this, config, address, external);
  }

  @Override
  public Behavior<Turn> receive(TypedActorContext<Turn> actorContext, Turn next) {
    take(next);
    return Behaviors.same();
  }

  @Override
  public Behavior<Turn> receiveSignal(TypedActorContext<Turn> actorContext, Signal signal) {
    return Behaviors.same();
  }

  private void take(Turn next) {
    HeapReserve.require();
    next.outbox().begin();
    thread = Thread.currentThread();
    turn = next;
    long before = hash;
    stallNowAndThen();
    try {
      for (ScheduledEvent event = next.first(); event != null && !silenced; event = event.next) {
        current = event;
        calls = 0;
        handle(event);
        requireUninterrupted();
      }
    } catch (Throwable thrown) {
      crash(thrown, next.outbox());
    }
    turn = null;
    current = null;
    next.outbox().done(now, hash - before);
  }

  private void crash(Throwable thrown, Outbox outbox) {
    ScheduledEvent event = Objects.requireNonNull(current);
    protocol = null;
    current = null;
    lastInserted = null;
    // The thread goes on to serve other actors, which Akka would fail if it stayed interrupted.
    Thread.interrupted();
    outbox.log(address, now, ProtocolCrash.of(thrown, overrun, event, config));
  }

  static void requireUninterrupted() {
    if (Thread.interrupted()) {
      throw new IllegalStateException(
          "the callback interrupted its thread, which is the emulator's");
    }
  }

  /** For the watchdog, which can do with a stale answer. */
  @Nullable ScheduledEvent currentEvent() {
    return current;
  }

  /** The neighbour that the radio has just failed to get this packet to, or else -1. */
  int failedTowards(Packet packet) {
    return current != null
            && current.what instanceof ScheduledEvent.Failed failed
            && packet.equals(failed.frame().message().packet())
        ? failed.frame().receiver()
        : -1;
  }

  /** The thread of the latest turn. */
  @Nullable Thread currentThread() {
    return thread;
  }

  /** Says why the watchdog is about to end the present callback. */
  void overran(String how) {
    overrun = how;
  }

  /** From now on it handles no event. */
  void silence() {
    silenced = true;
  }

  String occasion(ScheduledEvent event) {
    return ProtocolCrash.describe(event, config.topology());
  }

  private void stallNowAndThen() {
    long longest = config.disturbance().stallMax();
    if (longest > 0
        && config.realClock()
        && ThreadLocalRandom.current().nextDouble() < STALL_CHANCE) {
      LockSupport.parkNanos(ThreadLocalRandom.current().nextLong(longest));
    }
  }

  private void handle(ScheduledEvent event) {
    if (event.kind == ScheduledEvent.Kind.BOOT) {
      begin(event, 0);
      boots++;
      protocol =
          Objects.requireNonNull(
              config.plan().create(context), "the plan's create() returned null");
      protocol.start();
      context.protocolStarted();
    } else if (event.kind == ScheduledEvent.Kind.TIMER) {
      ((NodeTimer) event.what).fire(event);
    } else if (event.kind == ScheduledEvent.Kind.POWER_OFF) {
      context.powerOff();
    } else if (event.kind == ScheduledEvent.Kind.PAYLOAD) {
      ((ApplicationHost) context).expect((Payload.Expected) event.what);
    } else if (protocol != null) {
      dispatch(protocol, event);
    }
  }

  private void dispatch(Protocol to, ScheduledEvent event) {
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
        ScheduledEvent.Acknowledged acknowledged = (ScheduledEvent.Acknowledged) event.what;
        RadioRequest.Send frame = acknowledged.frame();
        begin(event, frame.receiver());
        to.transmitted(frame.receiver(), acknowledged.tries(), true);
        to.acknowledged(frame.receiver(), frame.message());
      }
      case FAILED -> {
        ScheduledEvent.Failed failed = (ScheduledEvent.Failed) event.what;
        RadioRequest.Send frame = failed.frame();
        begin(event, frame.receiver());
        if (failed.failure() == Failure.NO_ACK) {
          to.transmitted(frame.receiver(), config.radio().tries(), false);
        }
        Packet packet = frame.message().packet();
        if (!to.failed(frame.receiver(), frame.message(), failed.failure()) && packet != null) {
          context.drop(packet, Choices.name(failed.failure()));
        }
      }
      case CHANNEL -> {
        begin(event, 0);
        to.channel((ChannelEvent) event.what);
      }
      case EXTERNAL -> {
        begin(event, 0);
        ((Runnable) event.what).run();
      }
      default -> {
        begin(event, 0);
        to.wifi((WifiEvent) event.what);
      }
    }
  }

  /** Moves the node's clock to an event, and folds the event into the node's hash. */
  @SuppressWarnings("EnumOrdinal") // Any number will do that is the same in every JVM.
  private void begin(ScheduledEvent event, long detail) {
    if (event.time > now) {
      now = event.time;
      timersAtOnce = 0;
    }
    hash = Hashes.combine(hash ^ now, detail * 16 + event.kind.ordinal());
    if (history != null) {
      history.begin(event);
    }
  }

  void foldIntoDigest(int destination, int nextHop) {
    hash = (hash * 31 + destination) * 1_000_003 + nextHop;
  }

  Turn turn() {
    if (turn == null) {
      throw new IllegalStateException(
          "the context of node "
              + config.topology().name(address)
              + " was used outside its own callbacks; do nodes share state?");
    } else if (++calls > MOST_CALLS && calls > MOST_CALLS + 16L * config.topology().nodeCount()) {
      throw new IllegalStateException(
          "the callback keeps calling its context, and seems never to return");
    }
    return turn;
  }

  long now() {
    return now;
  }

  Protocol protocol() {
    return Objects.requireNonNull(protocol);
  }

  boolean rebooted() {
    return boots > 1;
  }

  Timer after(long delay, Runnable action) {
    if (delay < 0 || delay > Time.LIMIT) {
      throw new IllegalArgumentException(
          "a timer's delay must be from 0 to ten years, not " + delay + " ns");
    }
    NodeTimer timer = new NodeTimer(now + delay, Arguments.given(action, "a timer's action"));
    ScheduledEvent event = timer.event;
    event.order = ScheduledEvent.order(ScheduledEvent.BY_TIMER, address, timers++);
    event.life = turn().life();
    if (history != null) {
      event.cause = history.occasionOfTimer();
    }
    if (event.time < turn().until()) {
      insert(event);
    } else {
      turn().outbox().schedule(event);
    }
    return timer;
  }

  /** Puts a timer where the shard's queue would have: after earlier timers, before all else. */
  private void insert(ScheduledEvent timer) {
    // Searching from the start each time would take quadratic time for a burst of timers.
    ScheduledEvent before =
        lastInserted != null && lastInserted.time <= timer.time
            ? lastInserted
            : Objects.requireNonNull(current);
    lastInserted = timer;
    for (ScheduledEvent next = before.next;
        next != null && goesFirst(next, timer);
        next = next.next) {
      before = next;
    }
    timer.next = before.next;
    before.next = timer;
  }

  private static boolean goesFirst(ScheduledEvent queued, ScheduledEvent timer) {
    return queued.time < timer.time
        || (queued.time == timer.time && queued.kind == ScheduledEvent.Kind.TIMER);
  }

  /** Only the node reads the action; to the Medium the event is an opaque thing to hand back. */
  private final class NodeTimer implements Timer {
    private final ScheduledEvent event;
    private @Nullable Runnable action;

    NodeTimer(long time, Runnable action) {
      this.action = action;
      event = new ScheduledEvent(ScheduledEvent.Kind.TIMER, time, address, this);
    }

    void fire(ScheduledEvent event) {
      if (event.equals(lastInserted)) {
        lastInserted = null;
      }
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
        turn().outbox().withdraw(event);
      }
    }
  }
}
