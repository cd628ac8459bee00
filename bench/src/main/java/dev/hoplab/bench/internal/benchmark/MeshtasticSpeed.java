package dev.hoplab.bench.internal.benchmark;

import dev.hoplab.emulation.Result;
import dev.hoplab.internal.Text;
import java.util.List;
import java.util.stream.Stream;

/** Meshtastic's flood in whole processes: against its project's simulator, and as it grows. */
final class MeshtasticSpeed {
  /** Meshtasticator's CPU time for 50 nodes and 700 messages, which took it about 7,000 frames. */
  private static final double MESHTASTICATOR_SECONDS = 116;

  /** With these links, a node of 50 in 12 km by 12 km has about 8 neighbours. */
  private static final double SQUARE_METRES_PER_NODE = 12_000.0 * 12_000 / 50;

  private static final List<String> BROADCASTS =
      List.of(
          "--protocol=meshtastic",
          "--set=propagation.model=log-distance",
          "--set=propagation.exponent=3.5",
          "--set=phy.tx-power=22",
          "--set=random-flows.ends=to-all",
          "--set=random-flows.bytes=40");

  private MeshtasticSpeed() {}

  /** The hop limit is raised until there are as many frames as Meshtasticator had. */
  static List<Measurement> small() {
    TimedProcess run =
        TimedProcess.medians(5, List.of(() -> run(50, 14, 1800, "--set=meshtastic.hop-limit=5")))
            .get(0);
    Result result = run.result();
    return List.of(
        Measurement.atLeast(
            "meshtastic on 50 nodes for 30 minutes, against Meshtasticator's 116 s",
            MESHTASTICATOR_SECONDS / run.seconds(),
            30,
            run.time() + " for " + Text.count(result.frames().sent(), "frame")));
  }

  /** Both runs have the same density, load and number of messages, so the smaller lasts longer. */
  static List<Measurement> large() {
    TimedProcess few = run(1_000, 20, 36_000, "--threads=1");
    TimedProcess many = run(10_000, 2, 3_600, "--threads=1");
    return List.of(
        Measurement.atMost(
            "meshtastic on 10,000 nodes for an hour in -Xmx4g against 1,000, per reception",
            perReception(many) / perReception(few),
            1,
            Benchmarks.nanos(perReception(many))
                + " against "
                + Benchmarks.nanos(perReception(few))
                + ", and "
                + many.time()
                + " for "
                + Text.count(receptions(many), "reception")));
  }

  /** One that is lost is as much work for the radio. */
  private static long receptions(TimedProcess run) {
    Result.Frames frames = run.result().frames();
    return frames.received() + frames.lost();
  }

  private static double perReception(TimedProcess run) {
    return run.seconds() / receptions(run);
  }

  private static TimedProcess run(int nodes, int messagesEach, int seconds, String option) {
    long side = Math.round(Math.sqrt(nodes * SQUARE_METRES_PER_NODE));
    return TimedProcess.hoplab(
        "-Xmx4g",
        Stream.concat(
                BROADCASTS.stream(),
                Stream.of(
                    "--topology=scatter:" + nodes + ":" + side + "x" + side,
                    "--flows=random:" + nodes,
                    "--set=random-flows.count=" + messagesEach,
                    "--set=random-flows.interval=" + seconds / messagesEach,
                    "--until=" + seconds,
                    option))
            .toList());
  }
}
