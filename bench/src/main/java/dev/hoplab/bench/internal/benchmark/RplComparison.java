package dev.hoplab.bench.internal.benchmark;

import dev.hoplab.Time;
import dev.hoplab.emulation.Emulation;
import dev.hoplab.emulation.Event;
import dev.hoplab.emulation.Fault;
import dev.hoplab.emulation.Hoplab;
import dev.hoplab.emulation.Result;
import dev.hoplab.emulation.Scenario;
import dev.hoplab.internal.Format;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** RPL beside the figures that Contiki-NG 5.0 gave in Cooja. All are of emulated time. */
final class RplComparison {
  private static final int SEEDS = 10;
  private static final double TIME_TOLERANCE = 0.25;
  private static final double COUNT_TOLERANCE = 0.35;
  private static final long FAULT_AT = 600 * Time.SECOND;

  /** One run, with each node's parent as it changes. */
  private static final class Watched {
    final int[] parents;
    final BitSet joined = new BitSet();
    final BitSet routedDown = new BitSet();
    final List<Double> joinedAt = new ArrayList<>();
    final Result result;
    double allRoutesDownAt = Double.NaN;
    double chainsWholeSince = Double.NaN;
    int dead = -1;

    Watched(Hoplab hoplab, Scenario scenario) {
      try (Emulation emulation = hoplab.open(scenario)) {
        parents = new int[emulation.topology().nodeCount()];
        Arrays.fill(parents, -1);
        emulation.listen(Event.RouteChanged.class, this::take);
        emulation.listen(
            Event.Faulted.class,
            fault -> {
              dead = fault.node();
              checkChains(fault.time());
            });
        result = emulation.finish();
      }
    }

    private void take(Event.RouteChanged route) {
      if (route.node() == 0) {
        routedDown.set(route.destination());
        if (routedDown.cardinality() == parents.length - 1 && Double.isNaN(allRoutesDownAt)) {
          allRoutesDownAt = Time.seconds(route.time());
        }
        return;
      }
      parents[route.node()] = route.nextHop();
      if (!joined.get(route.node())) {
        joined.set(route.node());
        joinedAt.add(Time.seconds(route.time()));
      }
      checkChains(route.time());
    }

    private void checkChains(long time) {
      if (shareWithChain() < 1) {
        chainsWholeSince = Double.NaN;
      } else if (Double.isNaN(chainsWholeSince)) {
        chainsWholeSince = Time.seconds(time);
      }
    }

    double shareWithChain() {
      return IntStream.range(1, parents.length)
          .filter(node -> node != dead)
          .mapToDouble(node -> leadsToRoot(node) ? 1 : 0)
          .average()
          .orElseThrow();
    }

    private boolean leadsToRoot(int start) {
      int node = start;
      for (int hops = 0; node > 0 && node != dead && hops < parents.length; hops++) {
        node = parents[node];
      }
      return node == 0;
    }

    double joinedAt(double share) {
      int count = (int) Math.ceil(share * (parents.length - 1));
      return count > joinedAt.size() ? Double.NaN : joinedAt.get(count - 1);
    }

    double counter(String name) {
      return Objects.requireNonNull(result.counters()).getOrDefault(name, 0L);
    }

    /** Of the root's two neighbours, the one through which more nodes go. */
    String busierNeighbour() {
      int[] users = new int[parents.length];
      for (int start = 1; start < parents.length; start++) {
        int node = start;
        while (leadsToRoot(node) && parents[node] != 0) {
          node = parents[node];
        }
        users[node]++;
      }
      return IntStream.range(1, users.length)
          .boxed()
          .max(Comparator.comparingInt(node -> users[node]))
          .orElseThrow()
          .toString();
    }
  }

  private RplComparison() {}

  /** Twenty minutes with a packet a minute from each node, on Contiki-NG's link layer. */
  static Scenario scenario(String topology, int nodes) {
    return Scenario.defaults()
        .protocol("rpl")
        .radio("csma")
        .topology(topology)
        .until(Duration.ofMinutes(20))
        .with("csma.retries", "7")
        .with("csma.backoffs", "5")
        .with("csma.interference-range", "25")
        .with("boot.spread", "1s")
        .with("flows", "random:" + (nodes - 1))
        .with("random-flows.ends", "to-root")
        .with("random-flows.start", "0")
        .with("random-flows.interval", "1m")
        .with("random-flows.count", "20")
        .with("random-flows.bytes", "16");
  }

  static List<Measurement> measure(Hoplab hoplab) {
    List<Measurement> all = new ArrayList<>(startUp(hoplab, SEEDS));
    all.add(repair(hoplab, SEEDS));
    List<Watched> poor = runs(hoplab, scenario("grid:7x7", 49).loss(0.32), SEEDS);
    all.add(
        row(
            "Poor grid, % with a chain at the end",
            poor, run -> 100 * run.shareWithChain(), 0, 33, COUNT_TOLERANCE));
    all.add(
        row(
            "Poor grid, changes of parent",
            poor,
            run -> run.counter("rpl.parent-changes"),
            650,
            1000,
            COUNT_TOLERANCE));
    return all;
  }

  static List<Measurement> startUp(Hoplab hoplab, int seeds) {
    List<Measurement> all = new ArrayList<>();
    all.addAll(
        startUp(
            hoplab,
            "chain:10",
            10,
            seeds,
            new int[] {71, 84, 134, 141, 137, 147, 83, 86, 59, 60, 19, 23, 9, 9}));
    all.addAll(
        startUp(
            hoplab,
            "grid:7x7",
            49,
            seeds,
            new int[] {78, 81, 157, 168, 163, 174, 406, 414, 696, 710, 98, 124, 48, 52}));
    return all;
  }

  /** {@code cooja} has the two ends of each figure's range. */
  private static List<Measurement> startUp(
      Hoplab hoplab, String topology, int nodes, int seeds, int[] cooja) {
    Map<String, ToDoubleFunction<Watched>> figures = new LinkedHashMap<>();
    figures.put("half have a parent, s", run -> run.joinedAt(0.5));
    figures.put("all have a parent, s", run -> run.joinedAt(1));
    figures.put("the root has all routes, s", run -> run.allRoutesDownAt);
    figures.put("DIOs to all", run -> run.counter("rpl.dios-to-all"));
    figures.put("probes", run -> run.counter("rpl.probes"));
    figures.put("DIS", run -> run.result.frames().byType().getOrDefault("dis", 0L));
    figures.put("DAOs", run -> run.counter("rpl.daos"));
    List<Watched> runs = runs(hoplab, scenario(topology, nodes), seeds);
    List<Measurement> rows = new ArrayList<>();
    figures.forEach(
        (name, figure) ->
            rows.add(
                row(
                    topology + ", " + name,
                    runs,
                    figure,
                    cooja[2 * rows.size()],
                    cooja[2 * rows.size() + 1],
                    name.endsWith(", s") ? TIME_TOLERANCE : COUNT_TOLERANCE)));
    return rows;
  }

  private static Measurement repair(Hoplab hoplab, int seeds) {
    List<Watched> runs = new ArrayList<>();
    for (int seed = 1; seed <= seeds; seed++) {
      Scenario scenario = scenario("grid:7x7", 49).seed(seed);
      String victim =
          new Watched(hoplab, scenario.until(Duration.ofNanos(FAULT_AT))).busierNeighbour();
      runs.add(new Watched(hoplab, scenario.fault(Fault.nodeDown(FAULT_AT, victim))));
    }
    return row(
        "grid:7x7, all chains whole after a relay died, s",
        runs,
        run -> run.chainsWholeSince - Time.seconds(FAULT_AT),
        14,
        51,
        TIME_TOLERANCE);
  }

  private static List<Watched> runs(Hoplab hoplab, Scenario scenario, int seeds) {
    return IntStream.rangeClosed(1, seeds)
        .mapToObj(seed -> new Watched(hoplab, scenario.seed(seed)))
        .toList();
  }

  /**
   * The median of the seeds is held against Cooja's range. A run that never got there counts as the
   * slowest.
   */
  private static Measurement row(
      String name,
      List<Watched> runs,
      ToDoubleFunction<Watched> figure,
      int low,
      int high,
      double tolerance) {
    double[] values = runs.stream().mapToDouble(figure).sorted().toArray();
    double median = (values[(values.length - 1) / 2] + values[values.length / 2]) / 2;
    return new Measurement(
        name,
        shown(median) + " (" + shown(values[0]) + " to " + shown(values[values.length - 1]) + ")",
        "within " + Format.percent(tolerance) + " of " + low + " to " + high,
        median >= low * (1 - tolerance) && median <= high * (1 + tolerance));
  }

  private static String shown(double value) {
    return Double.isNaN(value) ? "never" : Format.digits(value);
  }
}
