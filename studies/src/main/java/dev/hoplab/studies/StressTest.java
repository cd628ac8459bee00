package dev.hoplab.studies;

import dev.hoplab.InputException;
import dev.hoplab.Time;
import dev.hoplab.emulation.Hoplab;
import dev.hoplab.emulation.Scenario;
import dev.hoplab.internal.code.ProbedCode;
import dev.hoplab.protocol.ProtocolProvider;
import dev.hoplab.studies.internal.Feedback;
import dev.hoplab.studies.internal.search.Deadline;
import dev.hoplab.studies.internal.stress.Findings;
import dev.hoplab.studies.internal.stress.Search;
import dev.hoplab.studies.internal.stress.Techniques;
import java.nio.file.Path;
import java.time.Duration;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Tries a protocol on random networks, traffic and faults with every invariant checked, and shrinks
 * what fails. In a unit test, of JUnit or any other framework:
 *
 * <pre>{@code
 * StressTest.of(new MyProtocol()).runs(1000).assertPasses();
 * }</pre>
 *
 * <p>Under the virtual clock, the same seed and number of runs always give the same result in a
 * folder that holds no kept runs.
 */
public final class StressTest {

  /** A means by which the test looks for bugs. */
  public enum Technique {
    /** Each run switches kinds of fault off or far up, and draws its size and its pace. */
    VARIETY,
    /** Faults are tied to the frames, timers and routes of an earlier run. */
    AIM,
    /** The runs that reached a new branch or a new shape of routes are kept and varied. */
    FEEDBACK
  }

  private static final long DEFAULT_RUNS = 100;

  private final Scenario fixed;
  private long seed = 1;
  private long runs = DEFAULT_RUNS;
  private long wallTime = Time.LIMIT;
  private boolean endsAtFailure;
  private final Set<Technique> techniques = EnumSet.allOf(Technique.class);

  private StressTest(Scenario fixed) {
    this.fixed = fixed;
  }

  private StressTest changed(Consumer<StressTest> change) {
    StressTest copy = new StressTest(fixed);
    copy.seed = seed;
    copy.runs = runs;
    copy.wallTime = wallTime;
    copy.endsAtFailure = endsAtFailure;
    copy.techniques.retainAll(techniques);
    change.accept(copy);
    return copy;
  }

  /** A test of this protocol with 100 scenarios. It need not be registered as a service. */
  public static StressTest of(ProtocolProvider protocol) {
    return of(Scenario.defaults().protocol(protocol));
  }

  /**
   * A test of the scenario's protocol, and of its application if it has one, with 100 scenarios.
   * The radio, loss, clock and settings that it gives are the same in all of them, and the rest is
   * drawn.
   *
   * @throws InputException if it gives a network, flows or faults, which a stress test draws itself
   */
  public static StressTest of(Scenario fixed) {
    if (Searches.hasNetwork(fixed)
        || fixed.option("root").isPresent()
        || Searches.hasWorkload(fixed)) {
      throw new InputException(
          "a stress test draws its own networks, flows and faults, so it takes no topology, root,"
              + " mobility, flows or faults");
    }
    return new StressTest(fixed);
  }

  /** Draws this many scenarios, 1 or more, however long they take. */
  public StressTest runs(long count) {
    if (count < 1) {
      throw new InputException("a stress test needs 1 or more runs, not " + count);
    }
    return limited(count, Time.LIMIT);
  }

  /**
   * Draws scenarios until this much wall time has passed, in place of a number of them. At least
   * one is run, and shrinking comes on top.
   */
  public StressTest lasting(Duration time) {
    return limited(Long.MAX_VALUE, Searches.wallTime(time, "a stress test"));
  }

  private StressTest limited(long mostRuns, long mostTime) {
    return changed(
        test -> {
          test.runs = mostRuns;
          test.wallTime = mostTime;
        });
  }

  /** The seed from which the scenarios are drawn. The default is 1. */
  public StressTest seed(long otherSeed) {
    return changed(test -> test.seed = otherSeed);
  }

  /** Draws no further scenario once one has failed. */
  public StressTest failFast() {
    return changed(test -> test.endsAtFailure = true);
  }

  /** Leaves a technique out, to measure what it adds. */
  public StressTest without(Technique technique) {
    return changed(test -> test.techniques.remove(technique));
  }

  private Search search(Hoplab hoplab, StudyListener listener) {
    return new Search(
        hoplab,
        fixed,
        seed,
        new Techniques(
            techniques.contains(Technique.VARIETY),
            techniques.contains(Technique.AIM),
            techniques.contains(Technique.FEEDBACK)),
        new Search.Limits(runs, new Deadline(wallTime, listener::stopRequested), endsAtFailure),
        new Feedback(listener::note, listener::progress));
  }

  /** Like {@link #run(Hoplab, Path, StudyListener)}, on an actor system of its own. */
  public StressResult run(Path folder) {
    try (Hoplab hoplab = Hoplab.start()) {
      return run(hoplab, folder, StudyListener.NONE);
    }
  }

  /**
   * Runs the test, one scenario on each core at a time, or on each core of a cluster's workers.
   *
   * @param folder gets a scenario file for each invariant that breaks, or else the runs that were
   *     kept, from which a later test goes on; it is made if need be
   * @throws InputException if the protocol or a setting is unknown, or the folder takes no files
   * @throws java.util.concurrent.CancellationException if the thread is interrupted
   */
  public StressResult run(Hoplab hoplab, Path folder, StudyListener listener) {
    Findings found = search(hoplab, listener).run(folder);
    return new StressResult(
        found.runs(),
        found.livenessRuns(),
        found.failures().stream().map(StressResult.Failure::of).toList(),
        found.resumed(),
        listener.stopRequested() && found.runs() < runs,
        Time.seconds(found.longestRun()),
        found.states(),
        found.kept(),
        found.lines().map(StressTest::branches).orElse(null));
  }

  private static StressResult.Branches branches(List<ProbedCode.Line> lines) {
    int total = lines.stream().mapToInt(ProbedCode.Line::branches).sum();
    return new StressResult.Branches(
        total,
        total - lines.stream().mapToInt(ProbedCode.Line::missed).sum(),
        lines.stream()
            .filter(line -> line.missed() > 0)
            .map(line -> new StressResult.MissedLine(line.file(), line.number(), line.missed()))
            .toList());
  }

  /**
   * How many runs it takes until an invariant breaks, or nothing if none does. It shrinks and saves
   * nothing, so it suits measuring how soon a planted bug is found.
   */
  public OptionalLong runsToFailure(Hoplab hoplab) {
    return failFast().search(hoplab, StudyListener.NONE).runsToFailure();
  }

  /**
   * Runs the test, and returns only if no invariant broke.
   *
   * @throws AssertionError if one did. Its message has each shrunk scenario with its last events,
   *     and names a temporary file that holds it. {@code Scenario.read(file).protocol(yours).run()}
   *     fails in the same way.
   */
  public void assertPasses() {
    Searches.assertPasses(
        "hoplab-stress",
        folder ->
            Optional.of(run(folder))
                .filter(result -> !result.failures().isEmpty())
                .map(
                    result ->
                        StressText.summary(result)
                            + FailureText.withScenarios(result.failures(), "run")));
  }
}
