package dev.hoplab.studies.internal.stress;

import dev.hoplab.InputException;
import dev.hoplab.emulation.Emulation;
import dev.hoplab.emulation.Hoplab;
import dev.hoplab.emulation.Recorder;
import dev.hoplab.emulation.Result;
import dev.hoplab.emulation.Scenario;
import dev.hoplab.internal.Json;
import dev.hoplab.internal.OutputFile;
import dev.hoplab.internal.Text;
import dev.hoplab.studies.internal.text.Wording;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Shrinks the failures of one invariant, and saves the smallest as a scenario. */
record FailureFiles(Hoplab hoplab, Scenario given, long seed, Path folder) {
  private static final Logger LOG = LoggerFactory.getLogger(FailureFiles.class);
  private static final int EVENTS_KEPT = 40;

  /** A failure that cannot be shrunk is saved with its schedule instead. */
  Findings.Saved save(List<FailingCase> candidates, long occurrences) {
    LOG.debug(
        "shrinking {} of {}",
        Text.count(candidates.size(), "failure"),
        candidates.get(0).violation().invariant());
    Optional<FailingCase> smallest =
        candidates.stream().flatMap(each -> shrunk(each).stream()).min(FailingCase.SMALLEST_FIRST);
    FailingCase failure = smallest.orElse(candidates.get(0));
    String invariant = failure.violation().invariant();
    String name =
        given.option("protocol").orElseThrow()
            + "-"
            + invariant.replaceAll("[^\\w-]", "_")
            + "-seed"
            + seed
            + "-run"
            + failure.run();
    StressCase saved = failure.failing();
    if (smallest.isEmpty()) {
      Path schedule = folder.resolve(name + ".schedule");
      OutputFile.write(schedule, failure.schedule());
      saved = saved.with(saved.rest().with("replay", schedule.toString()));
    }
    LastLinesWriter events = new LastLinesWriter(EVENTS_KEPT);
    String detail =
        Wording.violation(
            replay(saved, events).violations().stream().findFirst().orElse(failure.violation()));
    Path file = folder.resolve(name + ".conf");
    String scenario =
        saved
            .scenario()
            .toHocon()
            .replace(
                Json.compact(
                    folder.resolve(name + ".schedule").toAbsolutePath().normalize().toString()),
                Json.compact(name + ".schedule"));
    OutputFile.write(
        file,
        "# "
            + Text.printable(detail)
            + "\n\n"
            + scenario
            + "\n# The last events:\n"
            + events.lines().stream()
                .map(line -> "# " + line + "\n")
                .collect(Collectors.joining()));
    LOG.debug("saved a failure with {} as {}", Text.count(saved.nodes().size(), "node"), file);
    return new Findings.Saved(
        invariant,
        file.toAbsolutePath().normalize(),
        failure.run(),
        occurrences,
        saved.nodes().size(),
        saved.rest().givenFaults().size(),
        detail);
  }

  /** Empty for a failure that needs a real race. */
  private Optional<FailingCase> shrunk(FailingCase failure) {
    Predicate<StressCase> stillFails =
        candidate -> fails(candidate, failure.violation().invariant());
    StressCase virtual =
        failure
            .failing()
            .with(failure.failing().rest().reset("clock").reset("speed").reset("medium.stall-max"));
    if (given.option("clock").equals(Optional.of("real")) && !stillFails.test(virtual)) {
      return Optional.empty();
    }
    Set<String> fixed = new HashSet<>(given.settings().given().keySet());
    Stream.of("loss", "radio").filter(key -> given.option(key).isPresent()).forEach(fixed::add);
    return Optional.of(
        new FailingCase(
            failure.run(),
            new Shrinker(stillFails, fixed).shrink(virtual),
            failure.violation(),
            ""));
  }

  private boolean fails(StressCase candidate, String invariant) {
    if (invariant.equals("converges") && !candidate.endsConnected()) {
      return false;
    }
    try {
      return hoplab.run(candidate.scenario()).violations().stream()
          .anyMatch(violation -> violation.invariant().equals(invariant));
    } catch (InputException e) {
      // Shrinking went too far, as to a network without a link.
      return false;
    }
  }

  private Result replay(StressCase saved, LastLinesWriter events) {
    try (Emulation emulation = hoplab.open(saved.scenario())) {
      Recorder trace = Recorder.trace(emulation, events);
      try (trace) {
        return emulation.finish();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
