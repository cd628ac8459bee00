package dev.hoplab.bench.internal.benchmark;

import dev.hoplab.emulation.Result;
import dev.hoplab.internal.Text;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** AODV in the classic comparison on {@code adhoc}, against ns-3 with its 802.11b. */
final class ManetComparison {
  private static final int ROUNDS = 3;
  private static final int SEEDS = 20;

  private ManetComparison() {}

  static List<Measurement> compare(Path folder) {
    return Stream.of(false, true)
        .flatMap(moving -> compare(folder, ManetWorkload.create(folder, moving)).stream())
        .toList();
  }

  /** ns-3 runs once. It uses one core, so a sweep there takes that time for each seed. */
  private static List<Measurement> compare(Path folder, ManetWorkload workload) {
    TimedProcess ns3 = workload.runOnNs3(folder, "aodv");
    TimedProcess run =
        TimedProcess.medians(
                ROUNDS, List.of(() -> TimedProcess.hoplab("", workload.options("aodv"))))
            .get(0);
    TimedProcess sweep =
        TimedProcess.medians(ROUNDS, List.of(() -> sweep(folder, workload))).get(0);
    int cores = Runtime.getRuntime().availableProcessors();
    String name = "AODV on 802.11b, 50 nodes " + (workload.moving() ? "moving" : "still");
    return List.of(
        work(name, run.result(), ns3),
        Measurement.atLeast(
            name + ", faster than ns-3",
            ns3.seconds() / run.seconds(),
            10,
            run.time() + " against " + ns3.time()),
        Measurement.atLeast(
            name + ", " + SEEDS + " seeds, faster per core",
            SEEDS * ns3.seconds() / (cores * sweep.seconds()),
            40,
            sweep.time()
                + " on "
                + Text.count(cores, "core")
                + " against "
                + SEEDS
                + " times "
                + ns3.time()));
  }

  private static TimedProcess sweep(Path folder, ManetWorkload workload) {
    return TimedProcess.launch(
        "",
        "sweep",
        TimedProcess.intoNewFolder(folder, workload.options("aodv", "--seeds=" + SEEDS)));
  }

  private static Measurement work(String name, Result ours, TimedProcess ns3) {
    long control = ours.frames().sent() - ours.frames().byType().getOrDefault("data", 0L);
    long delivered = Ns3Driver.count(ns3, "delivered");
    return new Measurement(
        name + ", work",
        Text.grouped(control)
            + " control packets and "
            + Text.grouped(ours.traffic().delivered())
            + " delivered; ns-3 "
            + Text.grouped(Ns3Driver.count(ns3, "control"))
            + " and "
            + Text.grouped(delivered),
        "at least 99 % of ns-3's deliveries",
        ours.traffic().delivered() >= 0.99 * delivered);
  }
}
