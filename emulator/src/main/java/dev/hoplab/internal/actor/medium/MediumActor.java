package dev.hoplab.internal.actor.medium;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.ExtensibleBehavior;
import akka.actor.typed.Props;
import akka.actor.typed.Signal;
import akka.actor.typed.TypedActorContext;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import dev.hoplab.internal.actor.node.NodeActor;
import dev.hoplab.internal.actor.node.Outbox;
import dev.hoplab.internal.medium.EngineConfig;
import dev.hoplab.internal.medium.EventBatch;
import dev.hoplab.internal.medium.Horizon;
import dev.hoplab.internal.medium.ScheduledEvent;
import dev.hoplab.internal.medium.Shard;
import dev.hoplab.internal.medium.ShardReport;
import dev.hoplab.internal.medium.Window;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One shard of the Medium: the only way between its nodes. It is the parent of their actors. */
public final class MediumActor extends ExtensibleBehavior<MediumActor.Input> {
  /** What a shard is told. */
  public sealed interface Input {}

  /** Play this window, and any further ones that the horizon allows. */
  public record Advance(Window window, Horizon horizon, List<EventBatch> incoming)
      implements Input {}

  /** Real clock: one node has had its turn. */
  record Acted(OpenTurn turn, List<MailedOutbox.Action> actions, long digest) implements Input {}

  /** Real clock: a turn that has been sent and not yet answered. */
  record OpenTurn(long number, int node, int life, long time, long dueAt, long wallTime) {}

  private final Consumer<ShardReport> clock;
  private final Shard shard;
  private final DirectOutbox sharedOutbox;
  private final @Nullable RealClockTurns freeRunning;
  private final List<@Nullable ActorRef<NodeActor.Turn>> nodes;
  private final boolean reversed;
  private @Nullable Window window;
  private final Consumer<ScheduledEvent> directTurn = this::giveDirectTurn;
  private long windowEnd;

  /** For the watchdog, which can do with a stale answer. */
  private int nodeAtWork;

  private boolean booted;

  public MediumActor(
      ActorContext<Input> context,
      EngineConfig config,
      int index,
      Props nodeProps,
      Consumer<ShardReport> clock,
      RunServices services) {
    this.clock = clock;
    shard = new Shard(config, index);
    sharedOutbox = new DirectOutbox(shard);
    freeRunning =
        config.realClock() ? new RealClockTurns(context.getSelf(), shard, index, services) : null;
    reversed = config.disturbance().reversed();
    services.watchdog().follow(() -> nodeAtWork);
    int count = config.topology().nodeCount();
    nodes = new ArrayList<>(count);
    for (int node = 0; node < count; node++) {
      nodes.add(
          shard.owns(node)
              ? context.spawn(
                  services.watchdog().watch(node, new NodeActor(config, node, services.external())),
                  nameOf(node),
                  nodeProps)
              : null);
    }
  }

  @Override
  public Behavior<Input> receive(TypedActorContext<Input> context, Input input) {
    if (freeRunning != null) {
      freeRunning.take(input, this);
    } else if (input instanceof Advance advance) {
      play(advance);
      windowEnd = advance.window.until();
      shard.inboxes().drain(reversed, directTurn);
      while (shard.mayGoOn(advance.horizon)) {
        windowEnd = shard.playNext(advance.horizon);
        shard.inboxes().drain(reversed, directTurn);
      }
      report();
    }
    return Behaviors.same();
  }

  @Override
  public Behavior<Input> receiveSignal(TypedActorContext<Input> context, Signal signal) {
    return Behaviors.same();
  }

  /** The radios' part of a window, which leaves the nodes' part in their inboxes. */
  void play(Advance advance) {
    window = advance.window;
    takeIn(advance.incoming);
    shard.open(advance.window);
    if (!booted) {
      booted = true;
      IntStream.range(0, nodes.size())
          .filter(node -> shard.owns(node) && shard.network().life(node) == 0)
          .forEach(shard::boot);
    }
    shard.play(advance.window);
  }

  private void takeIn(List<EventBatch> incoming) {
    for (EventBatch batch : incoming) {
      batch.events().forEach(shard.scheduler()::receive);
    }
  }

  /** The node has had its turn by the time that it has been told; see NodeDispatcher. */
  private void giveDirectTurn(ScheduledEvent first) {
    nodeAtWork = first.node;
    giveTurn(first, windowEnd, sharedOutbox);
  }

  void giveTurn(ScheduledEvent first, long until, Outbox outbox) {
    Objects.requireNonNull(nodes.get(first.node))
        .tell(new NodeActor.Turn(first, until, shard.network().life(first.node), outbox));
  }

  void report() {
    clock.accept(shard.report(Objects.requireNonNull(window)));
  }

  /** Akka keeps children in a tree by name; names that rise keep the insertions in the cache. */
  private static String nameOf(int node) {
    return Integer.toHexString(0x1000_0000 + node);
  }
}
