package dev.hoplab.protocols;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.hoplab.emulation.Emulation;
import dev.hoplab.emulation.Hoplab;
import dev.hoplab.emulation.Result;
import dev.hoplab.emulation.Route;
import dev.hoplab.emulation.Scenario;
import dev.hoplab.topology.Topology;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** What the tests of whole runs share. */
public final class Runs {
  /** Its threads are daemons, so it can live as long as the JVM. */
  public static final Hoplab HOPLAB = Hoplab.start();

  private Runs() {}

  /** From {@code KEY=VALUE} words. */
  public static Scenario scenario(String words) {
    Scenario scenario = Scenario.defaults();
    for (String word : words.split(" +")) {
      scenario =
          scenario.with(
              word.substring(0, word.indexOf('=')), word.substring(word.indexOf('=') + 1));
    }
    return scenario;
  }

  /** Also checks what must hold in every run. */
  public static Result run(Scenario scenario) {
    Result result = HOPLAB.run(scenario);
    assertThat(result.violations()).isEmpty();
    assertThat(result.traffic().delivered() + dropped(result) + result.traffic().inFlight())
        .isEqualTo(result.traffic().offered());
    return result;
  }

  public static List<Result> seeds(Scenario scenario, int count) {
    return IntStream.rangeClosed(1, count)
        .parallel()
        .mapToObj(seed -> run(scenario.seed(seed)))
        .toList();
  }

  public static double mean(List<Result> results, ToDoubleFunction<Result> figure) {
    return results.stream().mapToDouble(figure).average().orElseThrow();
  }

  public static double delivered(Result result) {
    return (double) result.traffic().delivered() / result.traffic().offered();
  }

  public static Result.Epoch last(Result result) {
    return result.epochs().get(result.epochs().size() - 1);
  }

  public static String data(String name) {
    Path file = Path.of(System.getProperty("hoplab.data"), name);
    assumeTrue(Files.exists(file), "needs third-party data in the folder that -Dhoplab.data names");
    return file.toString();
  }

  public static Scenario example(String name) {
    return Scenario.read(Path.of(System.getProperty("hoplab.checkout"), "examples", name));
  }

  /** Runs to the end, and compares every table with a breadth-first search of {@code truth}. */
  public static Result assertShortestTables(Scenario scenario, UnaryOperator<Topology> truth) {
    try (Emulation emulation = HOPLAB.open(scenario)) {
      Result result = emulation.finish();
      Topology topology = truth.apply(emulation.topology());
      int nodes = topology.nodeCount();
      int[][] hops =
          IntStream.range(0, nodes)
              .mapToObj(node -> search(nodes, node, (a, b) -> topology.qualityBetween(a, b) > 0))
              .toArray(int[][]::new);
      for (int node = 0; node < nodes; node++) {
        List<Route> table = emulation.table(topology.name(node));
        assertThat(table).hasSize(nodes - 1);
        for (Route route : table) {
          assertThat(
                  List.of(
                      route.hops(),
                      hops[node][route.nextHop()],
                      hops[route.nextHop()][route.destination()] + 1))
              .containsExactly(hops[node][route.destination()], 1, route.hops());
        }
      }
      assertThat(result.converged()).isTrue();
      return result;
    }
  }

  /** Hops from a node, or -1. */
  static int[] search(int nodes, int source, BiPredicate<Integer, Integer> linked) {
    int[] hops = new int[nodes];
    Arrays.fill(hops, -1);
    hops[source] = 0;
    for (Deque<Integer> queue = new ArrayDeque<>(List.of(source)); !queue.isEmpty(); ) {
      int node = queue.remove();
      for (int other = 0; other < nodes; other++) {
        if (hops[other] < 0 && linked.test(node, other)) {
          hops[other] = hops[node] + 1;
          queue.add(other);
        }
      }
    }
    return hops;
  }

  /** All of a result that the scenario and seed decide. */
  public static String outsideHost(Result result) {
    return result.toJson().replaceFirst("(?s)\"host\".*", "");
  }

  public static long dropped(Result result) {
    return result.traffic().dropped().values().stream().mapToLong(Long::longValue).sum();
  }
}
