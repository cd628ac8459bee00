package dev.hoplab.internal.run;

import dev.hoplab.Time;
import dev.hoplab.emulation.Detail;
import dev.hoplab.emulation.Result;
import dev.hoplab.internal.event.ViolationLog;
import dev.hoplab.internal.isolation.IsolationCheck;
import dev.hoplab.internal.medium.EngineConfig;
import dev.hoplab.internal.medium.ShardReport;
import dev.hoplab.internal.scenario.OracleSettings;
import dev.hoplab.internal.scenario.ScenarioSpec;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/**
 * What is learnt about a run by running it again.
 *
 * @param soFar repeats the run up to {@code now}, with no check that would run it yet again
 */
record Reruns(
    ScenarioSpec soFar,
    long now,
    EngineConfig config,
    OracleSettings settings,
    Set<Detail> details,
    Backend backend) {

  /** A radio keeps no history of its airtime, so the run is repeated without going past its end. */
  List<ShardReport.RadioTime> radioTimes() {
    try (Run again = new Run(soFar, details, backend)) {
      return again.radioTimesInStepFrom(now);
    }
  }

  /** Makes the checks that the settings ask for, up to the first that fails. */
  void check(Result whole, ViolationLog violations, Consumer<String> notes) {
    if (settings.checksIsolation()) {
      new IsolationCheck(soFar, this::runHere, config.topology()::name)
          .failure(whole.digest(), notes)
          .ifPresent(detail -> violations.add(now, -1, "isolation", detail));
    }
    if (settings.checksStopping() && !violations.any()) {
      stopping(whole).ifPresent(detail -> violations.add(now, -1, "stop-independent", detail));
    }
  }

  private Optional<String> stopping(Result whole) {
    String half = Time.format(now / 2);
    try (Run shorter = new Run(soFar.with("until", half), Set.of(), backend)) {
      shorter.advanceTo(now / 2);
      return StopComparison.difference(shorter.result(), whole)
          .map(difference -> "stopped at " + half + ", the run reports another " + difference);
    }
  }

  /** In this JVM, since a cluster's workers would run their own code and not the scenario's. */
  private Result runHere(ScenarioSpec scenario) {
    Set<Detail> kept = config.framesAreEncoded() ? Set.of(Detail.FRAME_BYTES) : Set.of();
    try (Run again = new Run(scenario, kept, backend.inThisJvm())) {
      return again.finish();
    }
  }
}
