package dev.hoplab.studies.internal.search;

import dev.hoplab.emulation.Emulation;
import dev.hoplab.emulation.Recorder;
import dev.hoplab.emulation.Result;
import dev.hoplab.emulation.Scenario;
import dev.hoplab.internal.Json;
import dev.hoplab.internal.OutputFile;
import dev.hoplab.internal.Text;
import dev.hoplab.internal.medium.FrameFault;
import dev.hoplab.studies.internal.text.Wording;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.stream.Collectors;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Saves failures as scenarios that {@code hoplab run} repeats. */
public record FailureFiles(Batches batches, Subject subject, Path folder) {

  private static final Logger LOG = LoggerFactory.getLogger(FailureFiles.class);
  private static final int EVENTS_KEPT = 40;

  /**
   * A scenario that broke an invariant.
   *
   * @param schedule empty unless it needs a real race
   * @param origin tells the file's name from those of other searches
   */
  public record Failing(
      Scenario scenario, Result.Violation violation, String schedule, String origin, long run) {}

  public SavedFailure save(Failing failure, long occurrences) {
    String invariant = failure.violation.invariant();
    String name = subject.fileName() + "-" + Subject.safe(invariant) + "-" + failure.origin;
    Scenario saved = failure.scenario;
    Path schedule = folder.resolve(name + ".schedule");
    if (!failure.schedule.isEmpty()) {
      OutputFile.write(schedule, failure.schedule);
      saved = saved.with("replay", schedule.toString());
    }
    LastLinesWriter events = new LastLinesWriter(EVENTS_KEPT);
    Result again = replay(saved, events);
    String detail =
        Wording.violation(again.violations().stream().findFirst().orElse(failure.violation));
    Path file = folder.resolve(name + ".conf");
    String text =
        saved
            .toHocon()
            .replace(
                Json.compact(schedule.toAbsolutePath().normalize().toString()),
                Json.compact(name + ".schedule"));
    OutputFile.write(
        file,
        "# "
            + Text.printable(detail)
            + "\n\n"
            + text
            + "\n# The last events:\n"
            + events.lines().stream()
                .map(line -> "# " + line + "\n")
                .collect(Collectors.joining()));
    LOG.debug("saved a failure with {} as {}", Text.count(again.nodes(), "node"), file);
    return new SavedFailure(
        invariant,
        file.toAbsolutePath().normalize(),
        failure.run,
        occurrences,
        again.nodes(),
        saved.givenFaults().size() + saved.settings().get(FrameFault.SETTING).size(),
        detail);
  }

  private Result replay(Scenario saved, LastLinesWriter events) {
    try (Emulation emulation = batches.inThisJvm().open(saved)) {
      Recorder trace = Recorder.trace(emulation, events);
      try (trace) {
        return emulation.finish();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
