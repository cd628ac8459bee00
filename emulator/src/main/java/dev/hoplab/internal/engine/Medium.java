package dev.hoplab.internal.engine;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.ExtensibleBehavior;
import akka.actor.typed.Props;
import akka.actor.typed.Signal;
import akka.actor.typed.TypedActorContext;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One shard of the Medium: the parent of its nodes' actors, and the only way between them. */
final class Medium extends ExtensibleBehavior<Medium.Input> {
  /** What a shard is told. */
  sealed interface Input {}

  record Advance(Window window, List<List<Due>> incoming) implements Input {}

  /** Virtual clock: the last node of the window has had its turn. */
  record TurnsDone() implements Input {}

  /** Real clock: one node has had its turn. */
  record Acted(OpenTurn turn, List<MailedOutbox.Action> actions, long digest) implements Input {}

  /** Real clock: a turn that has been sent and not yet answered. */
  record OpenTurn(long number, int node, int life, long time, long wallTime) {}

  private final ActorRef<Conductor.Input> conductor;
  private final Shard shard;
  private final SharedOutbox sharedOutbox;
  private final @Nullable FreeRunning freeRunning;
  private final List<@Nullable ActorRef<NodeActor.Turn>> nodes;
  private final boolean reversed;
  private @Nullable Window window;
  private boolean booted;

  Medium(
      ActorContext<Input> context,
      Blueprint blueprint,
      int index,
      Props nodeProps,
      ActorRef<Conductor.Input> conductor,
      Pace pace) {
    this.conductor = conductor;
    shard = new Shard(blueprint, index);
    sharedOutbox = new SharedOutbox(shard, context.getSelf());
    freeRunning = blueprint.realClock() ? new FreeRunning(context.getSelf(), shard, pace) : null;
    reversed = blueprint.disturbance().reversed();
    int count = blueprint.topology().nodeCount();
    nodes = new ArrayList<>(count);
    for (int node = 0; node < count; node++) {
      nodes.add(
          shard.owns(node)
              ? context.spawn(new NodeActor(blueprint, node), nameOf(node), nodeProps)
              : null);
    }
  }

  @Override
  public Behavior<Input> receive(TypedActorContext<Input> context, Input input) {
    if (freeRunning != null) {
      freeRunning.take(input, this);
    } else if (input instanceof Advance advance) {
      play(advance);
      sharedOutbox.expect(shard.inboxes().turns());
      if (shard.inboxes().turns() == 0) {
        report();
      }
      shard
          .inboxes()
          .drain(reversed, first -> giveTurn(first, advance.window.until(), sharedOutbox));
    } else {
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
    for (List<Due> batch : advance.incoming) {
      batch.forEach(shard.calendar()::add);
    }
    shard.open(advance.window);
    if (!booted) {
      booted = true;
      IntStream.range(0, nodes.size())
          .filter(node -> shard.owns(node) && shard.network().life(node) == 0)
          .forEach(shard::boot);
    }
    shard.play(advance.window);
  }

  void giveTurn(Due first, long until, Outbox outbox) {
    Objects.requireNonNull(nodes.get(first.node))
        .tell(new NodeActor.Turn(first, until, shard.network().life(first.node), outbox));
  }

  void report() {
    conductor.tell(shard.report(Objects.requireNonNull(window)));
  }

  /** Akka keeps children in a tree by name; names that rise keep the insertions in the cache. */
  private static String nameOf(int node) {
    return Integer.toHexString(0x1000_0000 + node);
  }
}
