package dev.hoplab.internal.actor.node;

import dev.hoplab.Time;
import dev.hoplab.internal.history.Entry;
import dev.hoplab.internal.history.EntryHistory;
import dev.hoplab.internal.history.FollowedDestination;
import dev.hoplab.internal.history.Occasion;
import dev.hoplab.internal.history.Origin;
import dev.hoplab.internal.history.Step;
import dev.hoplab.internal.medium.EngineConfig;
import dev.hoplab.internal.medium.Fact;
import dev.hoplab.internal.medium.ScheduledEvent;
import dev.hoplab.internal.radio.RadioRequest;
import dev.hoplab.protocol.Frame;
import dev.hoplab.protocol.Plan;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Feeds a node's {@link EntryHistory}. Only a run that explains a route has these. */
final class HistoryHooks {
  private final NodeActor actor;
  private final int node;
  private final FollowedDestination followed;
  private final Plan plan;
  private EntryHistory history;

  private HistoryHooks(NodeActor actor, int node, FollowedDestination followed, Plan plan) {
    this.actor = actor;
    this.node = node;
    this.followed = followed;
    this.plan = plan;
    history = new EntryHistory(0, node);
  }

  static @Nullable HistoryHooks of(NodeActor actor, EngineConfig config, int node) {
    FollowedDestination followed = config.followed();
    return followed == null ? null : new HistoryHooks(actor, node, followed, config.plan());
  }

  void begin(ScheduledEvent event) {
    if (event.kind == ScheduledEvent.Kind.BOOT) {
      history = new EntryHistory(event.time, node);
      tell(Entry.NONE);
      return;
    }
    history.beginCallback(occasionOf(event), event.kind == ScheduledEvent.Kind.TIMER);
    if (event.what instanceof Frame frame && frame.message().packet() == null) {
      history.heardControlFrame();
    }
  }

  private Occasion occasionOf(ScheduledEvent event) {
    if (event.cause instanceof Occasion ofTimer) {
      return ofTimer;
    } else if (event.cause instanceof Origin origin && event.what instanceof Frame frame) {
      return Occasion.ofFrame(event.time, node, frame.sender(), frame.message().type(), origin);
    } else if (event.what instanceof ScheduledEvent.Failed failed) {
      RadioRequest.Send frame = failed.frame();
      return new Occasion(
          Step.of(Step.Kind.FAILURE, event.time, node, frame.receiver(), frame.message().type()),
          null);
    }
    Step.Kind kind =
        switch (event.kind) {
          case TIMER -> Step.Kind.TIMER;
          case PACKET -> Step.Kind.PACKET;
          case EXTERNAL -> Step.Kind.PROGRAM;
          default -> Step.Kind.RADIO;
        };
    return new Occasion(Step.of(kind, event.time, node, -1, ""), null);
  }

  @Nullable Occasion occasionOfTimer() {
    return history.occasionOfTimer();
  }

  Origin send(long delay) {
    return history.send(actor.now(), delay);
  }

  void route(int destination, int nextHop, int hops, long expiresAt) {
    if (followed.isKnownAs(destination)) {
      history.route(actor.now(), nextHop, hops, expiresAt, List.of());
      tell(history.entry());
    }
  }

  void sourceRoute(List<Integer> path) {
    if (followed.isKnownAs(path.get(path.size() - 1))) {
      history.route(actor.now(), path.get(0), path.size(), Time.NEVER, path);
      tell(history.entry());
    }
  }

  void defaultRoute(int nextHop) {
    history.defaultRoute(actor.now(), nextHop);
    tell(history.entry());
  }

  void claimedId(int id) {
    if (plan.claimsIds()) {
      followed.claimed(node, id);
    }
  }

  private void tell(Entry entry) {
    actor.turn().outbox().log(node, actor.now(), new Fact.EntryReported(entry));
  }
}
