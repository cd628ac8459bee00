package dev.hoplab.bench.internal.benchmark;

import dev.hoplab.InputException;
import dev.hoplab.internal.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * What each question of {@code explain} costs beside the run that it explains, in whole processes.
 */
final class ExplainCost {
  private static final int ROUNDS = 3;
  private static final double MOST_TIMES = 3;

  /** Less than a hundred bytes for each reception of the run, which fits in it too. */
  private static final String SMALL_HEAP = "-Xmx64m";

  private static final List<String> QUESTIONS = List.of("", "--route=0,99", "--packet=5");

  /** Faults make the answer without a question take its second run. */
  private static final List<String> CHURN =
      List.of(
          "--threads=1",
          "--loss=0.1",
          "--set=churn.count=3",
          "--set=churn.start=500s",
          "--set=churn.interval=30s",
          "--set=churn.downtime=20s",
          "--until=600s");

  private static final List<String> BABEL =
      with(CHURN, "--protocol=babel", "--topology=grid:15x15", "--flows=random:20");
  private static final List<String> OLSR =
      with(CHURN, "--protocol=olsr", "--topology=grid:12x12", "--radio=adhoc", "--flows=random:20");

  private ExplainCost() {}

  static List<Measurement> measure() {
    List<Measurement> all = new ArrayList<>(times("babel", BABEL));
    all.addAll(times("olsr over adhoc", OLSR));
    all.add(memory());
    return all;
  }

  private static List<String> with(List<String> options, String... more) {
    return Stream.concat(options.stream(), Stream.of(more).filter(each -> !each.isEmpty()))
        .toList();
  }

  private static List<Measurement> times(String name, List<String> options) {
    List<Supplier<TimedProcess>> commands = new ArrayList<>();
    commands.add(() -> TimedProcess.hoplab("", options));
    QUESTIONS.forEach(
        question ->
            commands.add(() -> TimedProcess.launch("", "explain", with(options, question))));
    List<TimedProcess> medians = TimedProcess.medians(ROUNDS, commands);
    TimedProcess run = medians.get(0);
    List<Measurement> measured = new ArrayList<>();
    for (int i = 0; i < QUESTIONS.size(); i++) {
      TimedProcess answer = medians.get(i + 1);
      measured.add(
          Measurement.atMost(
              ("explain " + QUESTIONS.get(i)).strip() + " against run, " + name,
              answer.seconds() / run.seconds(),
              MOST_TIMES,
              answer.time() + " against " + run.time()));
    }
    return measured;
  }

  private static Measurement memory() {
    long frames = TimedProcess.hoplab(SMALL_HEAP, OLSR).result().frames().received();
    long answered = QUESTIONS.stream().filter(ExplainCost::fitsSmallHeap).count();
    return new Measurement(
        "explain with " + SMALL_HEAP + ", olsr over adhoc",
        answered
            + " of "
            + QUESTIONS.size()
            + " questions answered, over "
            + Text.count(frames, "reception"),
        "all",
        answered == QUESTIONS.size());
  }

  private static boolean fitsSmallHeap(String question) {
    try {
      TimedProcess.launch(SMALL_HEAP, "explain", with(OLSR, question));
      return true;
    } catch (InputException e) {
      return false;
    }
  }
}
