package dev.hoplab.internal.run;

import dev.hoplab.Time;
import dev.hoplab.emulation.Detail;
import dev.hoplab.emulation.Result;
import dev.hoplab.internal.event.ViolationLog;
import dev.hoplab.internal.medium.ShardReport;
import dev.hoplab.internal.scenario.OracleSettings;
import dev.hoplab.internal.scenario.ScenarioSpec;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * What is learnt about a run by running it again.
 *
 * @param soFar repeats the run up to {@code now}, with no check that would run it yet again
 */
record Reruns(ScenarioSpec soFar, long now, Set<Detail> details, Backend backend) {

  /** A radio keeps no history of its airtime, so the run is repeated without going past its end. */
  List<ShardReport.RadioTime> radioTimes() {
    try (Run again = new Run(soFar, details, backend)) {
      return again.radioTimesInStepFrom(now);
    }
  }

  /** Makes the checks that the settings ask for, up to the first that fails. */
  void check(OracleSettings settings, Result whole, ViolationLog violations) {
    if (settings.checksIsolation()) {
      isolation(whole).ifPresent(detail -> violations.add(now, -1, "isolation", detail));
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

  /** Nodes that share nothing cannot tell in which order they are given their turns. */
  private Optional<String> isolation(Result whole) {
    try (Run twin = new Run(OracleSettings.twinOf(soFar), Set.of(), backend)) {
      return twin.finish().digest().equals(whole.digest())
          ? Optional.empty()
          : Optional.of(
              "a second run, with the nodes' turns in the opposite order, went differently: the"
                  + " nodes share mutable state, or use chance or time from outside their context");
    }
  }
}
