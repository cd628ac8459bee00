package dev.hoplab.studies;

import dev.hoplab.emulation.Hoplab;
import dev.hoplab.emulation.Scenario;
import dev.hoplab.internal.OutputFile;
import dev.hoplab.studies.internal.Feedback;
import dev.hoplab.studies.internal.sweep.Axis;
import dev.hoplab.studies.internal.sweep.SweepDesign;
import dev.hoplab.studies.internal.sweep.SweepFolder;
import dev.hoplab.studies.internal.sweep.SweepPlan;
import dev.hoplab.studies.internal.sweep.SweepRunner;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;

/**
 * Runs every combination of some values for some seeds, and gives their statistics.
 *
 * <pre>{@code
 * SweepResult result =
 *     Sweep.of(Scenario.defaults().topology("grid:6x6"))
 *         .vary("pico-dv.hold", List.of("2s", "15s"))
 *         .seeds(10)
 *         .run(Path.of("holds"));
 * }</pre>
 *
 * <p>Each finished run is on disk at once, and the same sweep into the same folder runs only what
 * is missing. The scenario's {@code threads} is how many runs go at once; by default, one per core.
 */
public final class Sweep {
  private final SweepPlan plan;
  private final List<Path> protectedFiles;

  private Sweep(Scenario base, List<Axis> axes, int seeds, List<Path> protectedFiles) {
    plan = new SweepPlan(base, axes, seeds, SweepDesign.PLAIN);
    this.protectedFiles = protectedFiles;
  }

  /** A sweep of one run, of this scenario. */
  public static Sweep of(Scenario base) {
    return new Sweep(base, List.of(), 1, List.of());
  }

  /**
   * Varies one more option or setting. The last to be added changes fastest from run to run.
   *
   * @param key as for {@link Scenario#with}. Keys that vary together are joined by {@code +}, and
   *     so is each of their values.
   * @throws dev.hoplab.InputException if the key cannot be varied or is varied already, if a value
   *     is empty or given twice, or if there would be more than a million runs
   */
  public Sweep vary(String key, List<String> values) {
    return new Sweep(
        plan.base(),
        Stream.concat(plan.axes().stream(), Stream.of(new Axis(key, values))).toList(),
        plan.seeds(),
        protectedFiles);
  }

  /** Runs each combination with this many seeds, 1 or more, counting up from the scenario's. */
  public Sweep seeds(int seeds) {
    return new Sweep(plan.base(), plan.axes(), seeds, protectedFiles);
  }

  /**
   * Refuses a folder in which an output would replace one of these files, such as the one that the
   * scenario was read from. The files that the scenario names are always safe.
   */
  public Sweep protect(List<Path> files) {
    return new Sweep(plan.base(), plan.axes(), plan.seeds(), List.copyOf(files));
  }

  /** Like {@link #run(Hoplab, Path, StudyListener)}, on an actor system of its own. */
  public SweepResult run(Path folder) {
    try (Hoplab hoplab = Hoplab.start()) {
      return run(hoplab, folder, StudyListener.NONE);
    }
  }

  /**
   * Runs what the folder lacks. A run that fails is among the result's failures, and stops no
   * other.
   *
   * @param hoplab this JVM's, or a cluster's
   * @param folder gets {@code runs.csv}, {@code summary.csv}, {@code report.html} and the main
   *     plots as SVG files, and is made if need be
   * @throws dev.hoplab.InputException if no combination can run, or if the folder holds a different
   *     sweep, is in use or takes no files
   * @throws CancellationException if the thread is interrupted
   */
  public SweepResult run(Hoplab hoplab, Path folder, StudyListener listener) {
    Feedback feedback = new Feedback(listener::note, listener::progress);
    SweepPlan checked =
        new SweepPlan(
            SweepRunner.withoutOutputs(plan.base(), feedback),
            plan.axes(),
            plan.seeds(),
            plan.design());
    SweepRunner.requireRunnable(checked, feedback);
    try (SweepFolder files = new SweepFolder(folder, checked, protectedFiles)) {
      new SweepRunner(checked, files, feedback).run(hoplab);
      SweepResult result = SweepSummariser.summarise(checked, files.rows());
      files.write("summary.csv", SweepCsv.summary(result));
      if (!result.growth().isEmpty()) {
        files.write("growth.csv", SweepCsv.growth(result));
      }
      SweepReport.write(checked, result, files);
      return result;
    } catch (IOException e) {
      throw OutputFile.failure(folder, e);
    }
  }
}
