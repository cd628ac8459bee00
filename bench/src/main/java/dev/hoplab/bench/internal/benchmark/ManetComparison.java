package dev.hoplab.bench.internal.benchmark;

import dev.hoplab.emulation.Result;
import dev.hoplab.internal.Format;
import dev.hoplab.internal.Text;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** AODV in the classic comparison on {@code adhoc}, against ns-3 with its 802.11b. */
final class ManetComparison {
  private static final int ROUNDS = 3;
  private static final int SEEDS = 20;

  private ManetComparison() {}

  static List<Measurement> compare(Path folder) {
    return Stream.of(false, true)
        .flatMap(moving -> compare(folder, ManetWorkload.create(folder, moving, false)).stream())
        .toList();
  }

  /** With two-ray loss on both sides, and with the currents of ns-3's energy model. */
  static List<Measurement> byGain(Path folder) {
    return Stream.of(false, true)
        .flatMap(moving -> byGain(folder, ManetWorkload.create(folder, moving, true)).stream())
        .toList();
  }

  private static List<Measurement> byGain(Path folder, ManetWorkload workload) {
    TimedProcess ns3 = workload.runOnNs3(folder, "aodv");
    String name = "AODV with two-ray, 50 nodes " + (workload.moving() ? "moving" : "still");
    Result run = TimedProcess.hoplab("", workload.options("aodv")).result();
    List<Measurement> lines =
        new ArrayList<>(List.of(work(name, run, ns3), perCore(name, folder, workload, ns3, 25)));
    if (!workload.moving()) {
      lines.add(energy(name, workload, workload.runOnNs3(folder, "aodv-energy")));
    }
    return lines;
  }

  /** Only sending draws a current on both sides, since listening would drown any difference. */
  private static Measurement energy(String name, ManetWorkload workload, TimedProcess ns3) {
    Result.Energy energy =
        TimedProcess.hoplab(
                "",
                workload.options(
                    "aodv", "--set=energy.tx=380", "--set=energy.rx=0", "--set=energy.voltage=3"))
            .result()
            .energy();
    double ours =
        Objects.requireNonNull(energy).nodes().stream()
            .mapToDouble(Result.NodeEnergy::joules)
            .sum();
    double theirs = Ns3Driver.count(ns3, "millijoules") / 1e3;
    return new Measurement(
        name + ", energy for sending",
        Format.digits(ours) + " J; ns-3 " + Format.digits(theirs) + " J",
        "within 15 %",
        Math.abs(ours / theirs - 1) <= 0.15);
  }

  /** ns-3 runs once. It uses one core, so a sweep there takes that time for each seed. */
  private static List<Measurement> compare(Path folder, ManetWorkload workload) {
    TimedProcess ns3 = workload.runOnNs3(folder, "aodv");
    TimedProcess run =
        TimedProcess.medians(
                ROUNDS, List.of(() -> TimedProcess.hoplab("", workload.options("aodv"))))
            .get(0);
    String name = "AODV on 802.11b, 50 nodes " + (workload.moving() ? "moving" : "still");
    return List.of(
        work(name, run.result(), ns3),
        Measurement.atLeast(
            name + ", faster than ns-3",
            ns3.seconds() / run.seconds(),
            10,
            run.time() + " against " + ns3.time()),
        perCore(name, folder, workload, ns3, 40));
  }

  private static Measurement perCore(
      String name, Path folder, ManetWorkload workload, TimedProcess ns3, double least) {
    TimedProcess sweep =
        TimedProcess.medians(ROUNDS, List.of(() -> sweep(folder, workload))).get(0);
    int cores = Runtime.getRuntime().availableProcessors();
    return Measurement.atLeast(
        name + ", " + SEEDS + " seeds, faster per core",
        SEEDS * ns3.seconds() / (cores * sweep.seconds()),
        least,
        sweep.time()
            + " on "
            + Text.count(cores, "core")
            + " against "
            + SEEDS
            + " times "
            + ns3.time());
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
