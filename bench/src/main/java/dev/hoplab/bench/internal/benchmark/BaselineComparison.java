package dev.hoplab.bench.internal.benchmark;

import dev.hoplab.internal.Text;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** This build against another, whole process. The targets are set against release 6e3e0fb. */
final class BaselineComparison {
  private static final int ROUNDS = 3;
  private static final String SMALL_RUNS =
      "--protocol aodv --topology ring:8 --set churn.count=4 --set churn.interval=5s --set"
          + " churn.downtime=3s --seeds 20000";

  private BaselineComparison() {}

  static List<Measurement> measure(@Nullable Path launcher, Path folder, Path maps) {
    if (launcher == null) {
      return List.of(
          new Measurement(
              "This build against another",
              "not run, since no other is named",
              "--baseline names its hoplab script",
              false));
    }
    List<Measurement> all = new ArrayList<>();
    all.add(compareSweeps(launcher, folder));
    all.add(compare("pico-dv 70x70", words("--topology grid:70x70"), launcher, 1.7));
    all.add(
        compare(
            "anycast-tree on csma, 20,000 nodes",
            words("--protocol anycast-tree --radio csma --topology geometric:20000 --until 5m"),
            launcher,
            1.7));
    Path leipzig = maps.resolve("freifunk-leipzig.json");
    all.add(
        Files.exists(leipzig)
            ? compare(
                "Babel on Leipzig for 30 minutes",
                List.of("--protocol", "babel", "--until", "30m", "--topology", leipzig.toString()),
                launcher,
                1.5)
            : new Measurement(
                "Babel on Leipzig",
                "not run, since there is no map",
                "--maps names its folder",
                false));
    return all;
  }

  static List<String> words(String options) {
    return List.of(options.split(" ", -1));
  }

  private static Measurement compareSweeps(Path launcher, Path folder) {
    List<TimedProcess> both =
        TimedProcess.medians(
            ROUNDS,
            List.of(
                () ->
                    TimedProcess.launch(
                        "", "sweep", TimedProcess.intoNewFolder(folder, words(SMALL_RUNS))),
                () ->
                    TimedProcess.launch(
                        launcher.toString(),
                        "",
                        "sweep",
                        TimedProcess.intoNewFolder(folder, words(SMALL_RUNS)))));
    return Measurement.atLeast(
        "20,000 small runs, faster than the baseline",
        both.get(1).seconds() / both.get(0).seconds(),
        4,
        both.get(0).time() + " against " + both.get(1).time());
  }

  /** Per frame, since a corrected model may send more or fewer. */
  private static Measurement compare(
      String name, List<String> options, Path launcher, double target) {
    List<TimedProcess> both =
        TimedProcess.medians(
            ROUNDS,
            List.of(
                () -> TimedProcess.hoplab("", options),
                () -> TimedProcess.launch(launcher.toString(), "", "run", options)));
    double[] costs =
        both.stream().mapToDouble(run -> run.seconds() / run.result().frames().sent()).toArray();
    return Measurement.atLeast(
        name + ", per frame, faster than the baseline",
        costs[1] / costs[0],
        target,
        figures(both.get(0)) + " against " + figures(both.get(1)));
  }

  private static String figures(TimedProcess run) {
    return run.time() + " for " + Text.count(run.result().frames().sent(), "frame");
  }
}
