package dev.hoplab.studies.explain;

import dev.hoplab.InputException;
import dev.hoplab.Time;
import dev.hoplab.emulation.RouteState;
import dev.hoplab.internal.Choices;
import dev.hoplab.internal.history.Entry;
import dev.hoplab.internal.history.Step;
import dev.hoplab.internal.oracle.route.LinkCost;
import dev.hoplab.protocol.NodeContext;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Answers for one route, from a run in which the nodes keep the history of its entries. */
final class RouteQuestion {
  private final Replay replay;
  private final int source;
  private final int destination;

  RouteQuestion(Replay replay, String from, String to) {
    this.replay = replay;
    source = replay.emulation.topology().node(from);
    destination = replay.emulation.topology().node(to);
    if (source == destination) {
      throw new InputException("a route needs two different nodes");
    }
    if (replay.criteria().scope().judgesDeliveries()) {
      throw new InputException(
          "this protocol is judged by its deliveries and keeps no routes; ask about a packet");
    }
    replay.run.follow(destination);
  }

  RouteExplanation answer(long at, @Nullable String digest) {
    double time = replay.passAsked(at);
    RouteState route = replay.run.oracle().survey().route(source, destination);
    int owner = owner(route);
    Step last = inForce(owner);
    List<Step> steps = last == null ? List.of() : last.list();
    RouteExplanation.Entry entry = last == null ? null : entry(last, lapsedAt(owner, last));
    List<String> down =
        Stream.of(source, destination)
            .filter(node -> !replay.network().isUp(node))
            .map(replay::name)
            .toList();
    List<String> bestPath = replay.names(bestPath());
    RunExplanation.Cause cause =
        route.wrong()
            ? replay.cause(replay.run.oracle().survey().cause(source, destination))
            : null;
    return new RouteExplanation(
        replay.describe(digest),
        time,
        replay.name(source),
        replay.name(destination),
        route.arrives(),
        route.verdict(),
        replay.names(route.path()),
        replay.nameOrNull(route.stopsAt()),
        replay.nameOrNull(route.peer()),
        route.reason(),
        down,
        bestPath,
        cause,
        entry,
        steps.stream().filter(Step::isFrame).map(this::frame).toList(),
        steps.stream().filter(step -> !step.isFrame()).findFirst().map(this::origin).orElse(null));
  }

  /** Links below the goal's least quality are optional, but better than no path. */
  private List<Integer> bestPath() {
    LinkCost cost = replay.criteria().paths().cost(replay.run.scenario().plan());
    List<Integer> path =
        replay.search(cost, replay.criteria().minQuality()).path(source, destination);
    return path.isEmpty() ? replay.search(cost, 0).path(source, destination) : path;
  }

  /** The node whose entry is at fault. */
  private int owner(RouteState route) {
    List<Integer> path = route.path();
    if (route.wrongAt() < 0) {
      return source;
    } else if (route.reason() == RouteState.Reason.LOOP) {
      // The latest change closed it.
      return path.subList(path.indexOf(route.peer()), path.size()).stream()
          .max(Comparator.comparingLong(this::changedAt))
          .orElseThrow();
    }
    // No table is asked behind a node that has put the whole path into the packet.
    return path.subList(0, path.indexOf(route.wrongAt())).stream()
        .filter(this::hasSourceRoute)
        .findFirst()
        .orElse(route.wrongAt());
  }

  private Entry entryOf(int node) {
    return replay.network().isUp(node)
        ? replay.run.measured().entries.getOrDefault(node, Entry.NONE)
        : Entry.NONE;
  }

  /** The run stands just before its present instant, so what expires at it has not yet. */
  private long now() {
    return replay.emulation.now() - 1;
  }

  private @Nullable Step inForce(int node) {
    return entryOf(node).inForce(now());
  }

  private Step.@Nullable Change change(int node) {
    Step step = inForce(node);
    return step == null ? null : step.change();
  }

  private long changedAt(int node) {
    Step.Change change = change(node);
    return change == null ? -1 : change.time();
  }

  private boolean hasSourceRoute(int node) {
    Step.Change change = change(node);
    return change != null && change.carried();
  }

  private @Nullable Double lapsedAt(int node, Step step) {
    Step.Change change = Objects.requireNonNull(step.change());
    long expiresAt = entryOf(node).expiresAt();
    return !change.byDefault() && change.nextHop() >= 0 && expiresAt <= now()
        ? Time.seconds(expiresAt)
        : null;
  }

  private RouteExplanation.@Nullable Entry entry(Step step, @Nullable Double lapsedAt) {
    Step.Change change = step.change();
    return change == null
        ? null
        : new RouteExplanation.Entry(
            Time.seconds(change.time()),
            replay.name(step.node()),
            replay.nameOrNull(change.nextHop()),
            change.nextHop() < 0 || change.byDefault() || change.hops() == NodeContext.UNKNOWN_HOPS
                ? null
                : change.hops(),
            change.byDefault(),
            lapsedAt);
  }

  private RouteExplanation.Frame frame(Step step) {
    return new RouteExplanation.Frame(
        Time.seconds(step.time()),
        replay.name(step.node()),
        replay.name(step.peer()),
        step.type(),
        Time.seconds(step.sentAt()),
        entry(step, null),
        step.kind() == Step.Kind.LATEST_FRAME);
  }

  private RouteExplanation.Origin origin(Step step) {
    return new RouteExplanation.Origin(
        Time.seconds(step.time()),
        replay.name(step.node()),
        Choices.name(step.kind()),
        replay.nameOrNull(step.peer()),
        entry(step, null));
  }
}
