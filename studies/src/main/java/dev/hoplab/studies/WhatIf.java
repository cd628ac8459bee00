package dev.hoplab.studies;

import dev.hoplab.InputException;
import dev.hoplab.emulation.Hoplab;
import dev.hoplab.emulation.Scenario;
import dev.hoplab.internal.OutputFile;
import dev.hoplab.studies.internal.Feedback;
import dev.hoplab.studies.internal.sweep.SweepFolder;
import dev.hoplab.studies.internal.sweep.SweepRunner;
import dev.hoplab.studies.internal.whatif.Changes;
import dev.hoplab.studies.internal.whatif.Timetable;
import dev.hoplab.studies.internal.whatif.WhatIfDesign;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;

/**
 * Fails each of some nodes or links in turn, or adds each of some sites, and ranks the cases by
 * what they change against a run without them.
 *
 * <pre>{@code
 * WhatIfResult result =
 *     WhatIf.of(Scenario.defaults().topology("tree:20").protocol("babel"))
 *         .failEachNode()
 *         .run(Path.of("failures"));
 * }</pre>
 *
 * <p>It is a {@link Sweep} underneath, and so goes on where an earlier attempt in the same folder
 * stopped.
 */
public final class WhatIf {
  private static final int MOST_BASELINES = 100;

  private final Scenario base;
  private final Changes changes;
  private final Timetable times;

  /** 0 leaves it to the number of cases. */
  private final int baselines;

  private final List<Path> protectedFiles;

  private WhatIf(
      Scenario base, Changes changes, Timetable times, int baselines, List<Path> protectedFiles) {
    this.base = base;
    this.changes = changes;
    this.times = times;
    this.baselines = baselines;
    this.protectedFiles = protectedFiles;
  }

  /**
   * A study with no case yet.
   *
   * @param base every run has its network, protocol, seed, flows and timed faults. Unless it has
   *     flows or an application, it gets up to 20 random flows. Its end does not count.
   */
  public static WhatIf of(Scenario base) {
    return new WhatIf(base, Changes.NONE, Timetable.DEFAULT, 0, List.of());
  }

  /** Adds a case for each node. */
  public WhatIf failEachNode() {
    return with(
        new Changes(true, changes.eachLink(), changes.nodes(), changes.links(), changes.sites()));
  }

  /** Adds a case for each two-way link. */
  public WhatIf failEachLink() {
    return with(
        new Changes(changes.eachNode(), true, changes.nodes(), changes.links(), changes.sites()));
  }

  /** Adds a case in which this node fails. */
  public WhatIf failNode(String node) {
    return with(
        new Changes(
            changes.eachNode(),
            changes.eachLink(),
            Stream.concat(changes.nodes().stream(), Stream.of(node)).toList(),
            changes.links(),
            changes.sites()));
  }

  /** Adds a case in which the link between these nodes fails. */
  public WhatIf failLink(String node, String peer) {
    return with(
        new Changes(
            changes.eachNode(),
            changes.eachLink(),
            changes.nodes(),
            Stream.concat(changes.links().stream(), Stream.of(List.of(node, peer))).toList(),
            changes.sites()));
  }

  /**
   * Makes each row of a table of positions a case, in which a node stands there from power-on.
   *
   * @throws InputException if the study has failures, with which sites cannot be ranked
   */
  public WhatIf addEachSite(Path table) {
    return with(
        new Changes(
            changes.eachNode(), changes.eachLink(), changes.nodes(), changes.links(), table));
  }

  /** The time of the fault, in whole seconds. By default it comes once the network is ready. */
  public WhatIf at(Duration time) {
    return with(
        new Timetable(
            Timetable.wholeSeconds("the fault's time", time),
            times.window(),
            times.endsAt(),
            times.warmUpLimit()));
  }

  /**
   * How long a case goes on after the fault, in whole seconds. By default it is twice the
   * protocol's settle time, but at least two minutes and ten packets of each random flow.
   */
  public WhatIf window(Duration length) {
    return with(
        new Timetable(
            times.changeAt(),
            Timetable.wholeSeconds("the window", length),
            times.endsAt(),
            times.warmUpLimit()));
  }

  /** The time at which each case ends, in whole seconds, in place of a {@link #window}. */
  public WhatIf until(Duration time) {
    return with(
        new Timetable(
            times.changeAt(),
            times.window(),
            Timetable.wholeSeconds("a case's end", time),
            times.warmUpLimit()));
  }

  /** The longest wait for the network to be ready, in whole seconds; by default an hour. */
  public WhatIf warmUpLimit(Duration length) {
    return with(
        new Timetable(
            times.changeAt(),
            times.window(),
            times.endsAt(),
            Timetable.wholeSeconds("the warm-up's limit", length)));
  }

  /**
   * How many runs without a change, each with another seed, measure the noise: from 2 to 100. By
   * default there is one for ten cases, but from 8 to 30.
   */
  public WhatIf baselines(int count) {
    if (count < 2 || count > MOST_BASELINES) {
      throw new InputException(
          "the noise is measured by 2 to " + MOST_BASELINES + " baselines, not " + count);
    }
    return new WhatIf(base, changes, times, count, protectedFiles);
  }

  /** See {@link Sweep#protect}. */
  public WhatIf protect(List<Path> files) {
    return new WhatIf(base, changes, times, baselines, List.copyOf(files));
  }

  private WhatIf with(Changes other) {
    return new WhatIf(base, other, times, baselines, protectedFiles);
  }

  private WhatIf with(Timetable other) {
    return new WhatIf(base, changes, other, baselines, protectedFiles);
  }

  /** Like {@link #run(Hoplab, Path, StudyListener)}, on an actor system of its own. */
  public WhatIfResult run(Path folder) {
    try (Hoplab hoplab = Hoplab.start()) {
      return run(hoplab, folder, StudyListener.NONE);
    }
  }

  /**
   * Runs what the folder lacks. A case that fails says so in its row, and stops no other.
   *
   * @param hoplab this JVM's, or a cluster's. The warm-up runs in this JVM.
   * @param folder gets {@code summary.csv}, {@code report.html}, {@code runs.csv}, and each case's
   *     scenario and result. It is made if need be.
   * @throws InputException if there is no case, a name is unknown or no rule links a site, or if
   *     the folder holds something else, is in use or takes no files
   * @throws java.util.concurrent.CancellationException if the thread is interrupted
   */
  public WhatIfResult run(Hoplab hoplab, Path folder, StudyListener listener) {
    Feedback feedback = new Feedback(listener::note, listener::progress);
    WhatIfDesign design = new WhatIfDesign(base, changes, times, baselines, folder, feedback);
    try (SweepFolder files = new SweepFolder(folder, design.plan(), protectedFiles)) {
      new SweepRunner(design.plan(), files, feedback).run(hoplab);
      WhatIfResult result = new WhatIfSummariser(design, files, folder).summarise();
      files.write("summary.csv", WhatIfTable.csv(result));
      files.write("report.html", WhatIfReport.page(design, result));
      return result;
    } catch (IOException e) {
      throw OutputFile.failure(folder, e);
    }
  }
}
