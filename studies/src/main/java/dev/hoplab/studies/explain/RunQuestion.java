package dev.hoplab.studies.explain;

import dev.hoplab.Time;
import dev.hoplab.emulation.Fault;
import dev.hoplab.emulation.Hoplab;
import dev.hoplab.emulation.Result;
import dev.hoplab.emulation.Scenario;
import dev.hoplab.internal.Choices;
import dev.hoplab.internal.scenario.SurveySettings;
import dev.hoplab.studies.StudyListener;
import dev.hoplab.studies.internal.text.Wording;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Answers for a whole run. Only its end shows which fault was the worst and when, so that takes a
 * second run. The real clock allows none, so there the last timed fault is watched as it happens.
 */
record RunQuestion(
    Hoplab hoplab, Scenario scenario, @Nullable String digest, StudyListener listener) {
  /** Under the real clock, between two looks for the worst moment. */
  private static final long LOOK_STEP = 250 * Time.MILLISECOND;

  RunExplanation answer(long at) {
    boolean whole = at == Time.NEVER;
    boolean realClock = scenario.option("clock").filter("real"::equalsIgnoreCase).isPresent();
    try (Replay replay = new Replay(hoplab, whole && realClock ? surveyed() : scenario, listener)) {
      Losses losses = new Losses(replay);
      FaultImpact fault = whole && replay.isUnderRealClock() ? ofLastFault(replay) : null;
      double time = replay.passAsked(at);
      Result result = replay.emulation.result();
      List<RunExplanation.Cause> causes = replay.causes();
      List<RunExplanation.Loss> lost = losses.ranked();
      long packets = losses.offered();
      long underWay = losses.underWay();
      FaultImpact scenarioFault = null;
      Result.Epoch deciding = result.decidingEpoch();
      int next = result.epochs().indexOf(deciding) + 1;
      if (whole && !deciding.converged() && next < result.epochs().size()) {
        replay.note(
            "the verdict is of the time before the fault at "
                + Sentences.time(result.epochs().get(next).startedAt())
                + ", since nothing was tested after it. --at asks about an earlier time.");
      }
      ExplainedRun run = replay.describe(digest);
      if (whole && !replay.isUnderRealClock() && result.epochs().size() > 1) {
        // The first run's memory is not needed beside the second's.
        replay.emulation.close();
        listener.progress(1, 0.5);
        List<FaultImpact> worst = ofWorstFaults(result);
        fault = worst.get(0);
        scenarioFault = worst.size() > 1 ? worst.get(1) : null;
      }
      return new RunExplanation(
          run,
          time,
          Choices.name(replay.emulation.goal()),
          whole ? Wording.verdict(result) : null,
          causes.stream().mapToLong(RunExplanation.Cause::routes).sum(),
          causes,
          packets,
          underWay,
          lost,
          fault,
          scenarioFault);
    }
  }

  private Scenario surveyed() {
    return scenario.with(SurveySettings.FROM.key(), "0s").with(SurveySettings.LINKS.key(), "true");
  }

  private @Nullable FaultImpact ofLastFault(Replay replay) {
    long start = replay.run.scenario().faults().stream().mapToLong(Fault::time).max().orElse(0);
    if (start <= 0) {
      return null;
    }
    FaultWatch watch = new FaultWatch(replay, start);
    while (!replay.hasEnded()) {
      watch.lookAt(replay.emulation.now() + LOOK_STEP);
    }
    Result result = replay.emulation.result();
    return result.epochs().stream()
        .skip(1)
        .filter(epoch -> Time.ofSeconds(epoch.startedAt()) == start)
        .findFirst()
        .map(epoch -> watch.impact(epoch, result))
        .orElse(null);
  }

  /** The worst, and if that is an empty battery, the worst that the scenario asked for. */
  private List<FaultImpact> ofWorstFaults(Result result) {
    List<Result.Epoch> epochs = result.epochs();
    List<Integer> ranked =
        IntStream.range(1, epochs.size())
            .boxed()
            .sorted(
                Comparator.comparingDouble(
                        (Integer i) -> shareKept(epochs.get(i - 1), epochs.get(i)))
                    .thenComparingLong(i -> -epochs.get(i).packetsLost()))
            .toList();
    List<Integer> told =
        Stream.concat(
                Stream.of(ranked.get(0)),
                ranked.stream()
                    .filter(i -> FaultWatch.emptied(epochs.get(i), result).isEmpty())
                    .limit(1))
            .distinct()
            .toList();
    Map<Integer, FaultImpact> impacts = new TreeMap<>();
    try (Replay replay = new Replay(hoplab, surveyed(), StudyListener.NONE)) {
      told.stream().sorted().forEachOrdered(i -> impacts.put(i, ofEpoch(replay, result, i)));
    }
    return told.stream().map(i -> Objects.requireNonNull(impacts.get(i))).toList();
  }

  private static FaultImpact ofEpoch(Replay replay, Result result, int index) {
    List<Result.Epoch> epochs = result.epochs();
    Result.Epoch epoch = epochs.get(index);
    double end =
        index + 1 < epochs.size() ? epochs.get(index + 1).startedAt() : Double.POSITIVE_INFINITY;
    FaultWatch watch = new FaultWatch(replay, Time.ofSeconds(epoch.startedAt()));
    result.timeline().stream()
        .filter(sample -> sample.t() >= epoch.startedAt() && sample.t() < end)
        .min(Comparator.comparingDouble(Result.Sample::routesCorrect))
        .ifPresent(low -> watch.keepAsWorst(Time.ofSeconds(low.t())));
    replay.approach(Double.isInfinite(end) ? Time.NEVER : Time.ofSeconds(end));
    return watch.impact(epoch, replay.emulation.result());
  }

  /**
   * Of the right routes or of the connected pairs, whichever fell more. An epoch in which a node
   * returns begins with routes missing too, but that is no harm done, so it comes last.
   */
  private static double shareKept(Result.Epoch before, Result.Epoch epoch) {
    double connected = Objects.requireNonNullElse(epoch.connectedShare(), 0.0);
    double connectedBefore = Objects.requireNonNullElse(before.connectedShare(), 0.0);
    double kept =
        Math.min(
            Objects.requireNonNullElse(epoch.lowestShare(), 1.0),
            connected < connectedBefore ? connected / connectedBefore : 1);
    return epoch.cause().matches("(?s).*(node-down|link-down|link-quality|partition).*")
        ? kept
        : 1 + kept;
  }
}
