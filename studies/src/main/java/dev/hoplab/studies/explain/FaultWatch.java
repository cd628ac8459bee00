package dev.hoplab.studies.explain;

import dev.hoplab.Time;
import dev.hoplab.emulation.Event;
import dev.hoplab.emulation.Fault;
import dev.hoplab.emulation.Result;
import dev.hoplab.emulation.Survey;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Looks at a run just before a fault, just after it, at its worst and in the end. */
final class FaultWatch {
  private static final int NAMED = 3;

  /** Routes on lossy links shift by themselves, so a smaller change of a share is not named. */
  private static final double LEAST_CHANGE = 0.05;

  private final Replay replay;
  private final List<Event.Faulted> faults = new ArrayList<>();
  private final @Nullable Survey before;
  private final List<FaultImpact.Part> parts;
  private long worstAt;
  private double lowestShare;
  private List<RunExplanation.Cause> causes = List.of();

  /** Takes the run to just after the faults of this instant. */
  FaultWatch(Replay replay, long start) {
    this.replay = replay;
    replay.approach(start);
    before = replay.emulation.result().survey();
    CutOffParts cutOff = new CutOffParts(replay);
    replay.watch(
        Event.Faulted.class,
        fault -> {
          if (fault.time() == start) {
            faults.add(fault);
          }
        });
    replay.pass(start);
    parts = cutOff.now();
    keepAsWorst(start);
  }

  /** For a run whose worst moment is not known beforehand. */
  void lookAt(long time) {
    replay.pass(time);
    if (replay.run.oracle().share() < lowestShare) {
      keepAsWorst(time);
    }
  }

  void keepAsWorst(long time) {
    replay.pass(time);
    worstAt = Math.min(time, replay.emulation.now());
    lowestShare = replay.run.oracle().share();
    causes = replay.causes();
  }

  /** {@code atEnd} is the run's result at the end of the fault's epoch. */
  FaultImpact impact(Result.Epoch epoch, Result atEnd) {
    List<String> cutOff = parts.stream().flatMap(part -> part.nodes().stream()).toList();
    Survey after = atEnd.survey();
    // On demand a route lapses with its flow, so a missing one says nothing.
    boolean compares =
        before != null
            && after != null
            && before.routes() > 0
            && after.routes() > 0
            && !replay.criteria().judgesTraffic();
    Comparison change =
        compares
            ? new Comparison(
                Objects.requireNonNull(before), Objects.requireNonNull(after), Set.copyOf(cutOff))
            : null;
    return new FaultImpact(
        epoch.cause(),
        emptied(epoch, atEnd),
        epoch.startedAt(),
        atEnd.endedAt(),
        before == null || faults.size() != 1 ? null : load(before, faults.get(0)),
        cutOff,
        parts,
        Time.seconds(worstAt),
        epoch.lowestShare(),
        causes,
        epoch.repairTo(),
        epoch.timeToWithdraw(),
        epoch.packetsLost(),
        change == null ? null : change.deliveryKept(),
        change == null ? List.of() : change.relays(),
        change == null || !cutOff.isEmpty() ? List.of() : change.weakened());
  }

  static List<String> emptied(Result.Epoch epoch, Result result) {
    Result.Energy energy = result.energy();
    return energy == null
        ? List.of()
        : energy.nodes().stream()
            .filter(node -> Objects.equals(node.diedAt(), epoch.startedAt()))
            .map(Result.NodeEnergy::node)
            .toList();
  }

  private @Nullable Double load(Survey survey, Event.Faulted fault) {
    if (survey.routes() == 0) {
      return null;
    } else if (fault.fault().action() == Fault.Action.NODE_DOWN) {
      return relayedShare(survey, fault.node());
    } else if (fault.fault().action() != Fault.Action.LINK_DOWN) {
      return null;
    }
    Set<String> ends = Set.of(replay.name(fault.node()), replay.name(fault.peer()));
    return survey.links().stream()
            .filter(link -> ends.contains(link.node()) && ends.contains(link.peer()))
            .mapToDouble(Survey.Link::routes)
            .sum()
        / survey.routes();
  }

  /** For a tree's root, which is an end of all routes, 1. */
  private static double relayedShare(Survey survey, int node) {
    Survey.Node own = survey.nodes().get(node);
    return survey.routes() == own.routes() ? 1 : (double) own.relayed() / survey.routes();
  }

  private record Comparison(Survey before, Survey after, Set<String> cutOff) {
    private boolean isUp(Survey survey, int node) {
      return survey.nodes().get(node).part() != null;
    }

    /** The sums are by node, so the pairs of two nodes that failed together cannot be left out. */
    @Nullable Double deliveryKept() {
      int[] switched = nodes().filter(node -> isUp(before, node) != isUp(after, node)).toArray();
      double was =
          before.delivery()
              - IntStream.of(switched)
                  .mapToDouble(node -> before.nodes().get(node).delivery())
                  .sum();
      double is =
          after.delivery()
              - IntStream.of(switched)
                  .mapToDouble(node -> after.nodes().get(node).delivery())
                  .sum();
      return switched.length > 1 || was < LEAST_CHANGE ? null : is / was;
    }

    /** By the same number of routes, or a node's share would grow just as others are cut off. */
    List<FaultImpact.Change> relays() {
      return mostChanged(
          node -> (double) before.nodes().get(node).relayed() / before.routes(),
          node -> (double) after.nodes().get(node).relayed() / before.routes(),
          1);
    }

    List<FaultImpact.Change> weakened() {
      return mostChanged(node -> meanDelivery(before, node), node -> meanDelivery(after, node), -1);
    }

    private static double meanDelivery(Survey survey, int node) {
      Survey.Node own = survey.nodes().get(node);
      return own.routes() == 0 ? 0 : own.delivery() / own.routes();
    }

    private List<FaultImpact.Change> mostChanged(
        IntToDoubleFunction was, IntToDoubleFunction is, int sign) {
      return nodes()
          .filter(node -> isUp(before, node) && isUp(after, node))
          .mapToObj(
              node ->
                  new FaultImpact.Change(
                      before.nodes().get(node).node(),
                      was.applyAsDouble(node),
                      is.applyAsDouble(node)))
          .filter(
              each ->
                  !cutOff.contains(each.node())
                      && sign * (each.after() - each.before()) >= LEAST_CHANGE)
          .sorted(Comparator.comparingDouble(each -> sign * (each.before() - each.after())))
          .limit(NAMED)
          .toList();
    }

    private IntStream nodes() {
      return IntStream.range(0, before.nodes().size());
    }
  }
}
