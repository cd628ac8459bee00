package dev.hoplab.studies;

import dev.hoplab.InputException;
import dev.hoplab.emulation.Hoplab;
import dev.hoplab.emulation.Scenario;
import dev.hoplab.internal.OutputFile;
import dev.hoplab.protocol.ProtocolProvider;
import dev.hoplab.studies.internal.Feedback;
import dev.hoplab.studies.internal.compare.ComparisonDesign;
import dev.hoplab.studies.internal.compare.Lineup;
import dev.hoplab.studies.internal.compare.Schedule;
import dev.hoplab.studies.internal.sweep.SweepFolder;
import dev.hoplab.studies.internal.sweep.SweepRunner;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Gives several protocols the same network, flows and fault at the same times: a warm-up, a
 * measured window, the fault and a second window.
 *
 * <pre>{@code
 * ComparisonResult result =
 *     Comparison.of(Scenario.defaults().topology("grid:6x6"))
 *         .protocols(List.of("babel", "olsr"))
 *         .add(new MyProtocol())
 *         .run(Path.of("comparison"));
 * }</pre>
 *
 * <p>It is a {@link Sweep} underneath, and so goes on where an earlier attempt in the same folder
 * stopped.
 */
public final class Comparison {
  private static final int DEFAULT_SEEDS = 3;

  private final Scenario base;
  private final Lineup lineup;
  private final Schedule schedule;
  private final List<String> failing;
  private final int seeds;

  private Comparison(
      Scenario base, Lineup lineup, Schedule schedule, List<String> failing, int seeds) {
    this.base = base;
    this.lineup = lineup;
    this.schedule = schedule;
    this.failing = failing;
    this.seeds = seeds;
  }

  /**
   * A comparison of every installed protocol that suits the radio, but {@code daemon}, with three
   * seeds, a warm-up of 300 s and windows of 280 s.
   *
   * @param base gives the network, the radio, the first seed and any settings. Unless it gives
   *     flows, there are 20 between random nodes.
   * @throws InputException if it gives a protocol, a plug-in, faults or an end, which the
   *     comparison sets itself
   */
  public static Comparison of(Scenario base) {
    Stream<String> options =
        Stream.of("protocol", "plugin", "faults", "until")
            .filter(key -> base.option(key).isPresent());
    Stream<String> settings =
        Stream.of("churn.count", "timeline.step", "random-flows.count", "random-flows.open-ended")
            .filter(key -> base.settings().given().containsKey(key));
    Optional<String> clash =
        base.givenFaults().isEmpty()
            ? Stream.concat(options, settings).findFirst()
            : Optional.of("faults");
    if (clash.isPresent()) {
      throw new InputException(
          "a comparison sets the protocols, the fault and the times itself, so it takes no "
              + clash.get());
    }
    return new Comparison(base, Lineup.DEFAULT, Schedule.DEFAULT, List.of(), DEFAULT_SEEDS);
  }

  /**
   * Compares only these, and those of {@link #plugin} and {@link #add}.
   *
   * @param names one or more. Each may carry settings of its protocol, as in {@code
   *     aodv:hello=true} or {@code daemon:preset=babeld}.
   */
  public Comparison protocols(List<String> names) {
    if (names.isEmpty()) {
      throw new InputException("name at least one protocol to compare");
    }
    return with(new Lineup(List.copyOf(names), lineup.plugins(), lineup.own()));
  }

  /**
   * Adds a row for each protocol in a jar or a {@code .java} file, whose code will be run. An
   * application in it runs in every row.
   */
  public Comparison plugin(Path file) {
    return with(
        new Lineup(
            lineup.named(),
            Stream.concat(lineup.plugins().stream(), Stream.of(file)).distinct().toList(),
            lineup.own()));
  }

  /**
   * Adds a row for a protocol of your own. A folder knows it only by name, so take a new folder
   * after changing its code.
   */
  public Comparison add(ProtocolProvider protocol) {
    return with(
        new Lineup(
            lineup.named(),
            lineup.plugins(),
            Stream.concat(lineup.own().stream(), Stream.of(protocol)).toList()));
  }

  private Comparison with(Lineup other) {
    return new Comparison(base, other, schedule, failing, seeds);
  }

  private Comparison with(Schedule other) {
    return new Comparison(base, lineup, other, failing, seeds);
  }

  /** Runs each protocol with this many seeds, from 1 to 1,000, counting up from the scenario's. */
  public Comparison seeds(int count) {
    return new Comparison(base, lineup, schedule, failing, count);
  }

  /** The emulated time before the flows begin: whole seconds, 1 or more. */
  public Comparison warmUp(Duration length) {
    return with(schedule.withWarmUp(length, false));
  }

  /**
   * Begins each run's flows when it has 90 % of its routes, in place of one time for all.
   *
   * @param limit whole seconds, after which they begin all the same and the row is not ready
   */
  public Comparison warmUpUntilReady(Duration limit) {
    return with(schedule.withWarmUp(limit, true));
  }

  /** The measured time before the fault: whole seconds, 1 or more. */
  public Comparison firstWindow(Duration length) {
    return with(schedule.withFirstWindow(length));
  }

  /** The measured time after the fault: whole seconds, 1 or more. */
  public Comparison secondWindow(Duration length) {
    return with(schedule.withSecondWindow(length));
  }

  /**
   * Each seed's fault comes at a time of its own within this long after the first window, so that
   * the intervals cover the phase of periodic timers. Whole seconds, by default 60; 0 is at once.
   */
  public Comparison faultSpread(Duration length) {
    return with(schedule.withFaultSpread(length));
  }

  /** This node fails, in place of the busiest relay whose loss splits nothing. */
  public Comparison failNode(String node) {
    return new Comparison(base, lineup, schedule, List.of(node), seeds);
  }

  /** The link between these nodes fails, in place of a node. */
  public Comparison failLink(String node, String peer) {
    return new Comparison(base, lineup, schedule, List.of(node, peer), seeds);
  }

  /** Like {@link #run(Hoplab, Path, StudyListener)}, on an actor system of its own. */
  public ComparisonResult run(Path folder) {
    try (Hoplab hoplab = Hoplab.start()) {
      return run(hoplab, folder, StudyListener.NONE);
    }
  }

  /**
   * Runs what the folder lacks. A protocol that fails says so in its row, and stops no other.
   *
   * @param hoplab this JVM's, or a cluster's. Runs on the real clock come last, one at a time, in
   *     this JVM.
   * @param folder gets {@code runs.csv}, {@code summary.csv}, {@code report.html}, its plots as SVG
   *     files and each run's result, and is made if need be
   * @throws InputException if a name is unknown or no protocol can run, or if the folder holds
   *     something else, is in use or takes no files
   * @throws java.util.concurrent.CancellationException if the thread is interrupted
   */
  public ComparisonResult run(Hoplab hoplab, Path folder, StudyListener listener) {
    Feedback feedback = new Feedback(listener::note, listener::progress);
    ComparisonDesign design =
        new ComparisonDesign(
            SweepRunner.withoutOutputs(base, feedback),
            lineup.resuming(SweepFolder.storedValues(folder, "protocol")),
            SweepFolder.storedIdentity(folder).map(schedule::resuming).orElse(schedule),
            failing,
            seeds,
            feedback);
    try (SweepFolder files = new SweepFolder(folder, design.plan(), List.of())) {
      design.findWarmUps(
          IntStream.range(0, design.plan().runs()).filter(run -> !files.has(run)).boxed().toList(),
          design.plan().atOnce());
      new SweepRunner(design.plan(), files, feedback).run(hoplab);
      ComparisonResult result = ComparisonSummariser.summarise(design, files.rows());
      files.write("summary.csv", ComparisonTables.csv(result));
      ComparisonReport.write(design, result, files);
      return result;
    } catch (IOException e) {
      throw OutputFile.failure(folder, e);
    }
  }
}
