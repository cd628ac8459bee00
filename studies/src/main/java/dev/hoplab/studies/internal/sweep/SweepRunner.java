package dev.hoplab.studies.internal.sweep;

import dev.hoplab.InputException;
import dev.hoplab.emulation.Emulation;
import dev.hoplab.emulation.Hoplab;
import dev.hoplab.emulation.Result;
import dev.hoplab.emulation.RunListener;
import dev.hoplab.emulation.Scenario;
import dev.hoplab.internal.Limits;
import dev.hoplab.internal.Text;
import dev.hoplab.studies.internal.Feedback;
import dev.hoplab.studies.internal.text.Wording;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs what a sweep's folder lacks. */
public final class SweepRunner {
  private static final Logger LOG = LoggerFactory.getLogger(SweepRunner.class);

  private final SweepPlan plan;
  private final SweepFolder folder;
  private final Feedback listener;
  private final int[] missing;
  private int done;

  public SweepRunner(SweepPlan plan, SweepFolder folder, Feedback listener) {
    this.plan = plan;
    this.folder = folder;
    this.listener = listener;
    missing = IntStream.range(0, plan.runs()).filter(run -> !folder.has(run)).toArray();
    done = plan.runs() - missing.length;
  }

  /** Many runs cannot share one output file. */
  public static Scenario withoutOutputs(Scenario given, Feedback listener) {
    Scenario scenario = given;
    for (String key : List.of("tables", "trace", "pcap", "report")) {
      scenario
          .option(key)
          .ifPresent(file -> listener.note("a sweep does not write the scenario's " + key));
      scenario = scenario.reset(key);
    }
    return scenario;
  }

  /** Whether a refusal in this JVM says nothing about the workers, whose heaps are what counts. */
  public static boolean isLeftToWorkers(Scenario scenario, InputException refusal) {
    return scenario.option("cluster").isPresent() && Limits.isForWantOfHeap(refusal);
  }

  /** A misspelt value is refused before anything runs, and so is a sweep of which nothing can. */
  public static void requireRunnable(SweepPlan plan, Feedback listener) {
    plan.eachValue().forEach(Scenario::checkNames);
    InputException first = null;
    // Not the sweep's own Hoplab: a cluster's would check the scenario as one run across workers.
    try (Hoplab local = Hoplab.start()) {
      for (int combination = 0; combination < plan.combinations(); combination++) {
        try (Emulation emulation =
            local.open(plan.scenario(combination * plan.seeds()), Set.of())) {
          emulation.inputNotes().forEach(listener::note);
          return;
        } catch (InputException e) {
          if (isLeftToWorkers(plan.base(), e)) {
            return;
          }
          first = first == null ? e : first;
        }
      }
    }
    throw Objects.requireNonNull(first);
  }

  public void run(Hoplab hoplab) {
    if (done > 0) {
      listener.note(
          Text.grouped(done)
              + " of "
              + Text.count(plan.runs(), "run")
              + " are in "
              + folder.path()
              + " already");
    }
    int atOnce = plan.atOnce();
    LOG.debug(
        "sweep into {}: {} of {} to do",
        folder.path(),
        missing.length,
        Text.count(plan.runs(), "run"));
    listener.progress(done, (double) done / plan.runs());
    Map<Boolean, List<Integer>> byAlone =
        IntStream.of(missing)
            .boxed()
            .collect(Collectors.partitioningBy(run -> plan.design().runsAlone(plan.scenario(run))));
    runAll(hoplab, Objects.requireNonNull(byAlone.get(false)), atOnce);
    List<Integer> alone = Objects.requireNonNull(byAlone.get(true));
    if (!alone.isEmpty()) {
      try (Hoplab local = Hoplab.start()) {
        runAll(local, alone, 1);
      }
    }
    folder.rewriteRuns();
  }

  private void runAll(Hoplab hoplab, List<Integer> runs, int atOnce) {
    hoplab.runAll(
        runs.stream().map(run -> plan.scenario(run).threads(1)).toList(),
        atOnce,
        new RunListener() {
          @Override
          public void finished(int index, Result result) {
            folder.add(runs.get(index), result);
            ended(
                runs.get(index),
                () ->
                    result.violations().isEmpty()
                        ? Wording.verdict(result)
                        : Wording.violation(result.violations().get(0)));
          }

          @Override
          public void failed(int index, String error) {
            folder.addFailure(runs.get(index), error);
            ended(runs.get(index), () -> "failed: " + error);
          }
        });
  }

  private void ended(int run, Supplier<String> outcome) {
    done++;
    if (LOG.isDebugEnabled()) {
      LOG.debug(
          "{} of {} done; run {} ({}): {}",
          done,
          plan.runs(),
          run,
          plan.describe(run),
          outcome.get());
    }
    listener.progress(done, (double) done / plan.runs());
  }
}
