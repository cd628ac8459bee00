package dev.hoplab.internal.metrics;

import dev.hoplab.Time;
import dev.hoplab.emulation.Result;
import dev.hoplab.internal.Choices;
import dev.hoplab.internal.Format;
import dev.hoplab.internal.Hashes;
import dev.hoplab.internal.Text;
import dev.hoplab.internal.medium.EngineConfig;
import dev.hoplab.internal.medium.FrameFault;
import dev.hoplab.internal.medium.ShardReport;
import dev.hoplab.internal.oracle.Oracle;
import dev.hoplab.internal.oracle.goal.FlowWaits;
import dev.hoplab.internal.radio.FrameCounters;
import dev.hoplab.internal.scenario.ResolvedScenario;
import dev.hoplab.internal.scenario.ScenarioKey;
import dev.hoplab.internal.scenario.ScenarioSpec;
import dev.hoplab.internal.scenario.ScenarioText;
import dev.hoplab.internal.scenario.SurveySettings;
import dev.hoplab.internal.workload.Workload;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Puts together the result of a run that stands still. */
public record ResultBuilder(
    ResolvedScenario scenario,
    EngineConfig config,
    Measurements measured,
    Workload workload,
    Ending ending,
    boolean silent) {
  public static String digest(long seed, Measurements measured) {
    return HexFormat.of().toHexDigits(Hashes.combine(seed, measured.counters.digest));
  }

  public Result result(ScenarioSpec repeatable, List<String> earlierNotes, Result.Host host) {
    Oracle oracle = measured.oracle;
    FrameCounters counters = measured.counters;
    Activity activity = Activity.of(silent, workload);
    List<Result.Epoch> epochs = measured.epochs.all(measured.now, activity, ending.remark);
    Result.Epoch last =
        epochs.stream()
            .filter(epoch -> !epoch.untested())
            .reduce((earlier, later) -> later)
            .orElse(epochs.get(epochs.size() - 1));
    long intervalLength = measured.intervals.lengthAt(measured.now);
    checkAtTheEnd(last, !epochs.get(epochs.size() - 1).untested(), activity);
    return new Result(
        Result.SCHEMA,
        scenario.option(ScenarioKey.PROTOCOL),
        scenario.option(ScenarioKey.RADIO),
        scenario.seed(),
        scenario.nodeCount(),
        scenario.topology().twoWayLinkCount(),
        Choices.name(scenario.oracleSettings().goal()),
        scenario.oracleSettings().criteria().share(),
        last.converged(),
        epochs.get(0).timeToConvergence(),
        epochs.get(0).timeTo(),
        last.routesCorrect(),
        orNull(oracle.meanShare()),
        orNull(oracle.survey().stretch()),
        oracle.survey().paths(),
        activity == Activity.SILENT ? Time.seconds(counters.lastFrameAt) : null,
        Time.seconds(measured.now),
        Choices.name(ending),
        epochs,
        workload.faults().left(),
        frames(),
        measured.ledger.summary(workload.flows().all(), intervalLength),
        new Result.Discoveries(
            measured.discoveriesStarted,
            measured.discoveryLatencies.count(),
            measured.discoveryLatencies.summary()),
        scenario.oracleSettings().criteria().scope().judgesWaits() ? waits() : null,
        radios().mapToDouble(Result.NodeRadio::dutyCycle).average().orElse(1),
        config.radio().sharesChannel() ? radios().toList() : List.of(),
        oracle.timeline(),
        Time.seconds(intervalLength),
        Collections.unmodifiableMap(new TreeMap<>(measured.counted)),
        measured.violations.all(),
        notes(earlierNotes, last),
        digest(scenario.seed(), measured),
        ScenarioText.fields(repeatable),
        energy().map(EnergySummary::summary).orElse(null),
        scenario
            .settings()
            .get(SurveySettings.FROM)
            .map(from -> new SurveySummary(scenario, measured, from).summary())
            .orElse(null),
        host);
  }

  private Optional<EnergySummary> energy() {
    return scenario.supply().map(supply -> new EnergySummary(supply, scenario, measured));
  }

  private Result.Frames frames() {
    FrameCounters counters = measured.counters;
    double nodeSeconds = scenario.nodeCount() * Time.seconds(measured.now);
    return new Result.Frames(
        counters.sent,
        counters.received,
        counters.lost,
        counters.bytes,
        counters.byType.toMap(),
        counters.retries,
        counters.collisions,
        counters.refused.toMap(),
        counters.control,
        counters.controlBytes,
        nodeSeconds == 0 ? null : counters.control / nodeSeconds,
        nodeSeconds == 0 ? null : counters.controlBytes / nodeSeconds,
        measured.control.until(measured.now),
        counters.controlPayloadBytes,
        nodeSeconds == 0 ? null : counters.controlPayloadBytes / nodeSeconds);
  }

  private Result.Waits waits() {
    List<FlowWaits.Wait> waits = measured.oracle.survey().waits();
    Durations lengths = new Durations();
    waits.forEach(wait -> lengths.add(wait.length()));
    Result.Latency summary = lengths.summary();
    return new Result.Waits(
        waits.size(),
        waits.stream().filter(FlowWaits.Wait::unfinished).count(),
        summary.mean(),
        summary.p50(),
        summary.p99(),
        lengths.longest());
  }

  private void checkAtTheEnd(Result.Epoch last, boolean isFinal, Activity activity) {
    // An earlier epoch was cut short by a fault, so the protocol may not have had its time.
    if (isFinal
        && ending != Ending.UNTIL
        && scenario.oracleSettings().mustConverge()
        && !last.converged()
        && !last.untested()
        && workload.faults().left() == 0) {
      measured.violations.add(
          measured.now, -1, "converges", "it claims to recover, but " + last.reason());
    }
    boolean nothingCanHappen =
        ending == Ending.SILENCE
            || (ending == Ending.UNTIL
                && activity == Activity.SILENT
                && workload.faults().left() == 0
                && workload.flows().nextAt() == Time.NEVER);
    // With duplicates a copy can end up at a node that rightly ignores it, so there is no telling.
    if (config.checks().medium()
        && nothingCanHappen
        && measured.ledger.anyInFlight()
        && !config.disturbance().duplicatesFrames()) {
      measured.violations.add(
          measured.now,
          measured.ledger.someHolder(),
          "packet-accounting",
          "the network is silent, but this node has neither passed on, delivered nor dropped a"
              + " packet");
    }
  }

  private Stream<Result.NodeRadio> radios() {
    return measured.radioTimes.stream()
        .filter(radio -> radio.up() > 0)
        .sorted(Comparator.comparingInt(ShardReport.RadioTime::node))
        .map(
            radio ->
                new Result.NodeRadio(
                    scenario.topology().name(radio.node()),
                    (double) radio.on() / radio.up(),
                    (double) radio.transmitting() / radio.up(),
                    config.radio().modem().isPresent()
                        ? (double) radio.busy() / radio.up()
                        : null));
  }

  /** A run that is mostly silence makes a crowded channel look free. */
  private Optional<String> idleChannel() {
    long from = scenario.plan().goal().needsTraffic() ? measured.ledger.firstOfferAt() : 0;
    long used = measured.counters.lastFrameAt - from;
    return config.radio().modem().isEmpty() || used <= 0 || 2 * used > measured.now
        ? Optional.empty()
        : Optional.of(
            "the shares of busy channel and airtime are of the whole run, but all frames fell"
                + " within "
                + Format.seconds(Time.seconds(used))
                + " of it; in that time they were "
                + Format.digits((double) measured.now / used)
                + " times as high");
  }

  private List<String> notes(List<String> earlier, Result.Epoch deciding) {
    List<String> notes = new ArrayList<>(earlier);
    notes.addAll(
        FrameFault.unmatched(
            scenario.settings(),
            measured.counters.byType.toMap().keySet(),
            this::mayHaveBeenLinked));
    energy().flatMap(EnergySummary::note).ifPresent(notes::add);
    idleChannel().ifPresent(notes::add);
    int heldFaults = workload.faults().heldUpByConvergence();
    int lateFaults = workload.faults().left() - heldFaults;
    if (heldFaults > 0) {
      notes.add(
          Text.count(heldFaults, "fault")
              + " never happened, because the network did not converge and settle"
              + (ending == Ending.UNTIL || ending == Ending.VIOLATION
                  ? " before the run ended"
                  : " first")
              + " (oracle.share lowers the bar)");
    }
    if (lateFaults > 0) {
      notes.add(Text.count(lateFaults, "fault") + " never happened, because the run ended first");
    }
    int heldFlows = workload.flows().awaitingConvergence();
    int lateFlows = workload.flows().unstarted() - heldFlows;
    if (heldFlows > 0) {
      notes.add(
          Text.count(heldFlows, "flow")
              + " had not started, because the network did not converge and settle before the run"
              + " ended (a time in place of 'converged', or in random-flows.start, does not wait)");
    }
    if (lateFlows > 0) {
      notes.add(Text.count(lateFlows, "flow") + " had not started when the run ended");
    }
    if (scenario.application() != null
        && (ending == Ending.SETTLED || ending == Ending.NO_PROGRESS)) {
      notes.add(
          "the run ended by its routes, and did not wait for the application; --until sets how long"
              + " that runs");
    }
    if (scenario.oracleSettings().criteria().scope().judgesWaits()
        && !deciding.untested()
        && !deciding.converged()
        && workload.flows().nextAt() == Time.NEVER
        && (ending == Ending.SILENCE || ending == Ending.NO_PROGRESS)) {
      notes.add(
          "the flows had sent their last packets while some still had no route, and on demand only"
              + " a packet starts another search; longer flows would show whether it recovers");
    }
    long cutOff =
        workload.flows().all().stream()
            .filter(
                flow ->
                    flow.planned.target() >= 0
                        && !measured
                            .oracle
                            .connectivity()
                            .connected(flow.planned.source(), flow.planned.target()))
            .count();
    if (cutOff > 0) {
      notes.add(
          "at the end, a partition or a node that is down left "
              + Text.count(cutOff, "flow")
              + " without any path");
    }

    return List.copyOf(notes);
  }

  private static @Nullable Double orNull(OptionalDouble value) {
    return value.isPresent() ? value.getAsDouble() : null;
  }

  private boolean mayHaveBeenLinked(String a, String b) {
    return scenario.mobility().isPresent()
        || scenario.topology().qualityBetween(scenario.address(a), scenario.address(b)) > 0
        || measured.oracle.connectivity().network().version() > 0;
  }
}
