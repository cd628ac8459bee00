package dev.hoplab.studies;

import dev.hoplab.InputException;
import dev.hoplab.Time;
import dev.hoplab.emulation.Hoplab;
import dev.hoplab.emulation.Scenario;
import dev.hoplab.protocol.ProtocolProvider;
import dev.hoplab.studies.internal.Feedback;
import dev.hoplab.studies.internal.stress.Findings;
import dev.hoplab.studies.internal.stress.StressRunner;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;

/**
 * Tries a protocol on random networks, traffic and faults with every invariant checked, and shrinks
 * what fails. In a unit test, of JUnit or any other framework:
 *
 * <pre>{@code
 * StressTest.of(new MyProtocol()).runs(200).assertPasses();
 * }</pre>
 *
 * <p>Under the virtual clock, the same seed and number of runs always give the same result.
 */
public final class StressTest {
  private static final long DEFAULT_RUNS = 100;

  private final Scenario fixed;
  private final long seed;
  private final StressRunner.Budget budget;

  private StressTest(Scenario fixed, long seed, StressRunner.Budget budget) {
    this.fixed = fixed;
    this.seed = seed;
    this.budget = budget;
  }

  /** A test of this protocol with 100 scenarios. It need not be registered as a service. */
  public static StressTest of(ProtocolProvider protocol) {
    return of(Scenario.defaults().protocol(protocol));
  }

  /**
   * A test of the scenario's protocol with 100 scenarios. The radio, loss, clock and settings that
   * it gives are the same in all of them, and the rest is drawn.
   *
   * @throws InputException if it gives a network, flows or faults, which a stress test draws itself
   */
  public static StressTest of(Scenario fixed) {
    if (Stream.of("topology", "root", "mobility", "flows", "faults")
            .anyMatch(key -> fixed.option(key).isPresent())
        || fixed.givenTopology().isPresent()
        || !fixed.givenFlows().isEmpty()
        || !fixed.givenFaults().isEmpty()) {
      throw new InputException(
          "a stress test draws its own networks, flows and faults, so it takes no topology, root,"
              + " mobility, flows or faults");
    }
    return new StressTest(fixed, 1, new StressRunner.Budget(DEFAULT_RUNS, Time.LIMIT));
  }

  /** Draws this many scenarios, 1 or more, however long they take. */
  public StressTest runs(long runs) {
    if (runs < 1) {
      throw new InputException("a stress test needs 1 or more runs, not " + runs);
    }
    return new StressTest(fixed, seed, new StressRunner.Budget(runs, Time.LIMIT));
  }

  /**
   * Draws scenarios until this much wall time has passed, in place of a number of them. At least
   * one is run.
   */
  public StressTest lasting(Duration wallTime) {
    if (wallTime.isNegative() || wallTime.compareTo(Duration.ofNanos(Time.LIMIT)) > 0) {
      throw new InputException("a stress test lasts from 0 s to ten years, not " + wallTime);
    }
    return new StressTest(fixed, seed, new StressRunner.Budget(Long.MAX_VALUE, wallTime.toNanos()));
  }

  /** The seed from which the scenarios are drawn. The default is 1. */
  public StressTest seed(long otherSeed) {
    return new StressTest(fixed, otherSeed, budget);
  }

  /** Like {@link #run(Hoplab, Path, StudyListener)}, on an actor system of its own. */
  public StressResult run(Path folder) {
    try (Hoplab hoplab = Hoplab.start()) {
      return run(hoplab, folder, StudyListener.NONE);
    }
  }

  /**
   * Runs the test, one scenario on each core at a time.
   *
   * @param folder gets a scenario file for each invariant that breaks, and is made if need be
   * @throws InputException if the protocol or a setting is unknown, or the folder takes no files
   * @throws CancellationException if the thread is interrupted
   */
  public StressResult run(Hoplab hoplab, Path folder, StudyListener listener) {
    Feedback feedback = new Feedback(listener::note, listener::progress);
    Findings found = new StressRunner(hoplab, fixed, seed).run(budget, folder, feedback);
    return new StressResult(
        found.runs(),
        found.livenessRuns(),
        found.failures().stream().map(StressTest::failure).toList());
  }

  private static StressResult.Failure failure(Findings.Saved saved) {
    return new StressResult.Failure(
        saved.invariant(),
        saved.file().toString(),
        saved.run(),
        saved.occurrences(),
        saved.nodes(),
        saved.faults(),
        saved.detail());
  }

  /**
   * Runs the test, and returns only if no invariant broke.
   *
   * @throws AssertionError if one did. Its message has each shrunk scenario with its last events,
   *     and names a temporary file that holds it. {@code Scenario.read(file).protocol(yours).run()}
   *     fails in the same way.
   */
  public void assertPasses() {
    try {
      Path folder = Files.createTempDirectory("hoplab-stress");
      // Only an empty folder is deleted, so failures stay.
      folder.toFile().deleteOnExit();
      StressResult result = run(folder);
      if (!result.failures().isEmpty()) {
        throw new AssertionError(StressText.withScenarios(result));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
