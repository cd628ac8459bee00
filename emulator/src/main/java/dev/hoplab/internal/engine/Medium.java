package dev.hoplab.internal.engine;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.ExtensibleBehavior;
import akka.actor.typed.Props;
import akka.actor.typed.Signal;
import akka.actor.typed.TypedActorContext;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import dev.hoplab.Time;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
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

  /**
   * Real clock: how far time may run ahead of a node that has not answered. Within it nodes race
   * freely; beyond it a slow host shows as lag, and not as timeouts that the network never had.
   */
  private static final long SLACK = 10 * Time.MILLISECOND;

  private final ActorRef<Input> self;
  private final ActorRef<Conductor.Input> conductor;
  private final Pace pace;
  private final Shard shard;
  private final SharedOutbox sharedOutbox;
  private final List<@Nullable ActorRef<NodeActor.Turn>> nodes;
  private final Set<OpenTurn> openTurns = new LinkedHashSet<>();
  private @Nullable Window unreported;
  private boolean booted;
  private long turns;
  private long present;

  Medium(
      ActorContext<Input> context,
      Blueprint blueprint,
      int index,
      Props nodeProps,
      ActorRef<Conductor.Input> conductor,
      Pace pace) {
    this.conductor = conductor;
    this.pace = pace;
    self = context.getSelf();
    shard = new Shard(blueprint, index);
    sharedOutbox = new SharedOutbox(shard, self);
    int count = blueprint.topology().nodeCount();
    nodes = new ArrayList<>(count);
    for (int node = 0; node < count; node++) {
      nodes.add(
          shard.owns(node)
              ? context.spawnAnonymous(new NodeActor(blueprint, node), nodeProps)
              : null);
    }
  }

  @Override
  public Behavior<Input> receive(TypedActorContext<Input> context, Input input) {
    if (input instanceof Advance advance) {
      advance(advance);
    } else if (input instanceof Acted acted) {
      perform(acted);
    } else {
      report();
    }
    return Behaviors.same();
  }

  @Override
  public Behavior<Input> receiveSignal(TypedActorContext<Input> context, Signal signal) {
    return Behaviors.same();
  }

  private void advance(Advance advance) {
    Window window = advance.window();
    unreported = window;
    for (List<Due> batch : advance.incoming()) {
      batch.forEach(shard::schedule);
    }
    shard.open(window);
    if (!booted) {
      booted = true;
      IntStream.range(0, nodes.size())
          .filter(node -> shard.owns(node) && shard.network().life(node) == 0)
          .forEach(shard::boot);
    }
    shard.play(window);
    if (pace.isReal()) {
      present = Math.max(present, shard.now());
      shard.inboxes().drain(this::mailTurn);
      reportUnlessAhead();
    } else if (shard.inboxes().turns() == 0) {
      report();
    } else {
      sharedOutbox.expect(shard.inboxes().turns());
      shard.inboxes().drain(first -> giveTurn(first, window.until(), sharedOutbox));
    }
  }

  private void giveTurn(Due first, long until, Outbox outbox) {
    Objects.requireNonNull(nodes.get(first.node))
        .tell(new NodeActor.Turn(first, until, shard.network().life(first.node), outbox));
  }

  private void mailTurn(Due first) {
    OpenTurn turn =
        new OpenTurn(
            turns++, first.node, shard.network().life(first.node), present, System.nanoTime());
    openTurns.add(turn);
    giveTurn(first, 0, new MailedOutbox(self, turn));
  }

  private void perform(Acted acted) {
    openTurns.remove(acted.turn);
    // The node's thinking takes the time that it really took, so no two runs are alike.
    long thinking = Math.min(SLACK, System.nanoTime() - acted.turn.wallTime);
    present = Math.max(present, Math.min(acted.turn.time + thinking, shard.nextAt()));
    shard.handled(present, acted.digest);
    if (shard.network().life(acted.turn.node) == acted.turn.life) {
      acted.actions.forEach(action -> action.perform(shard, present));
    }
    reportUnlessAhead();
  }

  private void reportUnlessAhead() {
    if (unreported != null && (openTurns.isEmpty() || (!unreported.census() && mayOvertake()))) {
      report();
    }
  }

  private boolean mayOvertake() {
    long next = shard.nextAt();
    return next <= openTurns.iterator().next().time + SLACK && next <= pace.now();
  }

  private void report() {
    conductor.tell(shard.report(Objects.requireNonNull(unreported)));
    unreported = null;
  }
}
