package dev.hoplab.bench.internal.benchmark;

import dev.hoplab.Time;
import dev.hoplab.emulation.Emulation;
import dev.hoplab.emulation.Hoplab;
import dev.hoplab.emulation.Result;
import dev.hoplab.emulation.Scenario;
import dev.hoplab.internal.Format;
import dev.hoplab.internal.OutputFile;
import dev.hoplab.internal.Text;
import dev.hoplab.topology.Topologies;
import dev.hoplab.topology.Topology;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The benchmarks, by name. */
public record Benchmarks(Hoplab hoplab, Path folder, Path maps, @Nullable Path baseline) {
  /** Needs more memory than many machines have. */
  public static final String ONLY_BY_NAME = "ten-million";

  private static final int ROUNDS = 5;

  public Map<String, Supplier<List<Measurement>>> byName() {
    Map<String, Supplier<List<Measurement>>> all = new LinkedHashMap<>();
    all.put("startup", Benchmarks::startup);
    all.put("floods", this::floods);
    all.put("reading", this::reading);
    all.put("formats", () -> new FormatsBenchmark(folder).measure(FormatsBenchmark.USUAL_NODES));
    all.put("wake-ups", this::wakeUps);
    all.put(
        "transmissions",
        () ->
            TransmissionCost.measure(
                scenario -> costPer(scenario, result -> result.frames().sent())));
    all.put("physics", () -> PhysicsCost.measure(folder));
    all.put("explain", ExplainCost::measure);
    all.put("all-pairs", Benchmarks::allPairs);
    all.put("million", this::million);
    all.put(ONLY_BY_NAME, this::tenMillion);
    all.put("long-run", () -> ThreadGain.ofLongRun(folder));
    all.put("threads", () -> ThreadGain.ofShortRuns(folder));
    all.put("real-time", RealTimeCapacity::measure);
    all.put("baseline", () -> BaselineComparison.measure(baseline, folder, maps));
    all.put("babel", () -> BabelOnMaps.measure(hoplab, maps));
    all.put("rpl", () -> RplCost.againstCooja(folder));
    all.put("rpl-scale", () -> RplCost.scale(folder));
    all.put("what-if", () -> WhatIfBenchmark.measure(folder, maps));
    all.put("rpl-cooja", () -> RplComparison.measure(hoplab));
    all.put("meshtastic-50", MeshtasticSpeed::small);
    all.put("meshtastic-10000", MeshtasticSpeed::large);
    all.put("planted-bugs", () -> new PlantedBugsBenchmark(hoplab, folder).stress());
    all.put("planted-techniques", () -> new PlantedBugsBenchmark(hoplab, folder).techniques());
    all.put("planted-explore", () -> new PlantedBugsBenchmark(hoplab, folder).explore());
    all.put("ns3-32", () -> Ns3Comparison.compare(folder, 32, 64, 15, 3));
    all.put("ns3-100", () -> Ns3Comparison.compare(folder, 100, 200, 90, 1));
    all.put("ns3-olsr", () -> OlsrComparison.compare(folder, 16));
    all.put("ns3-manet", () -> ManetComparison.compare(folder));
    all.put("ns3-two-ray", () -> ManetComparison.byGain(folder));
    return all;
  }

  private static List<Measurement> startup() {
    // Akka reads the defaults of every jar that it finds, so the bare system gets only its own.
    String needed =
        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
            .filter(
                jar ->
                    new File(jar)
                        .getName()
                        .matches("(akka-actor|akka-slf4j|scala-|config-|slf4j-api|hoplab-bench).*"))
            .collect(Collectors.joining(File.pathSeparator));
    List<String> bare =
        List.of(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-Dslf4j.internal.verbosity=ERROR",
            "-cp",
            needed,
            BareActorSystem.class.getName());
    List<TimedProcess> both =
        TimedProcess.medians(
            3 * ROUNDS,
            List.of(
                () -> TimedProcess.hoplab("", List.of()), () -> TimedProcess.run(Map.of(), bare)));
    return List.of(
        Measurement.atMost(
            "pico5 against a bare actor system",
            both.get(0).seconds() / both.get(1).seconds(),
            1,
            both.get(0).time() + " against " + both.get(1).time()));
  }

  /** The fastest of some rounds, in seconds per unit of the work that each says it did. */
  private static double best(Supplier<LongSupplier> prepare) {
    return IntStream.range(0, ROUNDS)
        .mapToDouble(
            round -> {
              LongSupplier work = prepare.get();
              long start = System.nanoTime();
              long units = work.getAsLong();
              return Time.seconds(System.nanoTime() - start) / units;
            })
        .min()
        .orElseThrow();
  }

  static String nanos(double seconds) {
    return Format.digits(seconds * 1e9) + " ns";
  }

  /** Leaves out the time to start and stop the actors. */
  private double costPer(Scenario scenario, ToLongFunction<Result> units) {
    List<Emulation> opened = new ArrayList<>();
    double cost =
        best(
            () -> {
              opened.forEach(Emulation::close);
              Emulation emulation = hoplab.open(scenario, Set.of());
              opened.add(emulation);
              emulation.advance(Duration.ofNanos(1));
              return () -> units.applyAsLong(emulation.finish());
            });
    opened.forEach(Emulation::close);
    return cost;
  }

  private List<Measurement> floods() {
    Topology grid = Topologies.load("grid:100x100");
    long receptions = FloodProtocol.inPlainLoop(grid);
    double plain = best(() -> () -> FloodProtocol.inPlainLoop(grid));
    double actors =
        costPer(
            FloodProtocol.scenario(grid),
            result -> {
              if (result.frames().received() != receptions) {
                throw new IllegalStateException("the two sides did different work");
              }
              return receptions;
            });
    return List.of(
        Measurement.atMost(
            "Floods against a plain loop",
            actors / plain,
            4,
            nanos(actors) + " against " + nanos(plain) + " per reception"));
  }

  private List<Measurement> reading() {
    return Stream.of("csv", "json", "graphml", "dot")
        .map(
            format -> {
              double[] costs =
                  IntStream.of(100_000, 1_000_000)
                      .mapToDouble(links -> readingCost(links, format))
                      .toArray();
              return Measurement.atMost(
                  "Reading " + format + ", per link",
                  costs[1] / costs[0],
                  2,
                  nanos(costs[1])
                      + " at 1,000,000 links against "
                      + nanos(costs[0])
                      + " at 100,000");
            })
        .toList();
  }

  private double readingCost(int links, String format) {
    Path path = folder.resolve("network." + format);
    try (OutputFile file = new OutputFile(path, List.of())) {
      Topologies.formatOf(path)
          .write(Topologies.load("random:" + links / 4 + ":degree=8"), file.writer());
      file.commit();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return best(() -> () -> Topologies.load(path.toString()).twoWayLinkCount());
  }

  private List<Measurement> wakeUps() {
    Scenario scenario =
        Scenario.defaults()
            .topology("geometric:1000:degree=8")
            .protocol("anycast-tree")
            .radio("contikimac")
            .until(Duration.ofMinutes(30));
    double[] costs =
        Stream.of("16", "128")
            .mapToDouble(
                rate ->
                    costPer(
                        scenario.with("contikimac.check-rate", rate),
                        result -> result.frames().sent()))
            .toArray();
    return List.of(
        Measurement.atMost(
            "ContikiMAC, per frame, with 8 times the wake-ups",
            costs[1] / costs[0],
            1.25,
            nanos(costs[1]) + " at 128 Hz against " + nanos(costs[0]) + " at 16 Hz"));
  }

  private static List<Measurement> allPairs() {
    List<TimedProcess> both =
        Stream.of("32x32", "100x100")
            .map(
                size ->
                    TimedProcess.hoplab(
                        "-Xmx2g", List.of("--topology", "grid:" + size, "--require-convergence")))
            .toList();
    double[] routes =
        both.stream()
            .map(TimedProcess::result)
            .mapToDouble(result -> result.nodes() * (result.nodes() - 1.0))
            .toArray();
    return List.of(
        Measurement.atMost(
            "pico-dv 100x100 in 2 GB against 32x32",
            both.get(1).seconds() / both.get(0).seconds(),
            routes[1] / routes[0],
            both.get(1).time() + " against " + both.get(0).time()));
  }

  /** Flows start at 1 s, so a run that stops before then gives the cost of setting up. */
  private List<Measurement> million() {
    AodvWorkload small = AodvWorkload.create(folder, 100, 200, 50);
    AodvWorkload large = AodvWorkload.create(folder, 1000, 200, 50);
    String heap = "-Xmx4g";
    List<TimedProcess> runs =
        TimedProcess.medians(
            3,
            List.of(
                () -> small.run(heap, "--threads", "1"),
                () -> small.run(heap, "--threads", "1", "--until", "0.5"),
                () -> large.run(heap, "--threads", "1"),
                () -> large.run(heap, "--threads", "1", "--until", "0.5")));
    double[] costs =
        IntStream.of(0, 2)
            .mapToDouble(
                i ->
                    (runs.get(i).seconds() - runs.get(i + 1).seconds())
                        / runs.get(i).result().frames().received())
            .toArray();

    return List.of(
        Measurement.atMost(
            "A reception at 1,000,000 nodes in 4 GB",
            costs[1] / costs[0],
            4,
            nanos(costs[1]) + " against " + nanos(costs[0]) + " at 10,000"));
  }

  private List<Measurement> tenMillion() {
    TimedProcess run = AodvWorkload.create(folder, 3163, 200, 50).run("-Xmx16g");
    Result result = run.result();
    return List.of(
        new Measurement(
            "AODV on " + Text.count(result.nodes(), "node") + " in 16 GB",
            Text.grouped(result.traffic().delivered())
                + " of "
                + Text.count(result.traffic().offered(), "packet")
                + " delivered in "
                + run.time(),
            "runs to its end",
            result.endedAt() == AodvWorkload.SECONDS));
  }
}
