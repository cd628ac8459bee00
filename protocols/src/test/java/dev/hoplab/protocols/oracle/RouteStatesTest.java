package dev.hoplab.protocols.oracle;

import static dev.hoplab.protocols.oracle.NaiveOracleTest.pick;
import static dev.hoplab.protocols.oracle.NaiveOracleTest.setting;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hoplab.Rng;
import dev.hoplab.emulation.Emulation;
import dev.hoplab.emulation.Event;
import dev.hoplab.emulation.RouteCause;
import dev.hoplab.emulation.RouteState;
import dev.hoplab.emulation.RouteState.Reason;
import dev.hoplab.emulation.Scenario;
import dev.hoplab.protocols.Runs;
import java.time.Duration;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Holds what the oracle says of each route against a walk through the run's events. */
class RouteStatesTest {
  private static final List<String> PROTOCOLS =
      List.of(
          "protocol=anycast-tree",
          "protocol=rpl",
          "pico-dv.variant=repaired",
          "protocol=babel",
          "protocol=olsr");

  private final Set<Reason> seen = EnumSet.noneOf(Reason.class);

  @Test
  void eachRouteIsAsTheEventsSayAndTheCausesAddUp() {
    for (int seed = 0; seed < 20; seed++) {
      Rng random = new Rng(seed, "test", 0);
      String words = PROTOCOLS.get(seed % PROTOCOLS.size());
      Scenario scenario =
          NaiveOracleTest.troubled(words, random, 10)
              .with("oracle.goal", pick(random, List.of("auto", "shortest", "least-etx")))
              .with("oracle.tolerance", "1.25");
      try (Emulation emulation = Runs.HOPLAB.open(scenario)) {
        NaiveNetwork network = new NaiveNetwork(emulation.topology());
        Stream.of(Event.RouteChanged.class, Event.LinkChanged.class, Event.Faulted.class)
            .forEach(type -> emulation.listen(type, network::take));
        NaiveGoal goal =
            new NaiveGoal(
                words.matches(".*(tree|rpl)"),
                emulation.goal(),
                setting(scenario, "oracle.min-quality"),
                1.25);
        for (int step = 0; step < 25; step++) {
          emulation.advance(Duration.ofMillis(10_501));
          check(emulation, network, goal.count(network));
        }
      }
    }
    assertThat(seen).containsExactlyInAnyOrder(Reason.values());
  }

  private void check(Emulation emulation, NaiveNetwork network, NaiveGoal.Counts counts) {
    List<RouteState> routes =
        IntStream.range(0, network.nodes)
            .mapToObj(node -> emulation.routes(emulation.topology().name(node)))
            .flatMap(List::stream)
            .toList();
    routes.forEach(route -> check(route, network));
    int wrong = counts.judged() - counts.right();
    assertThat(routes.stream().filter(RouteState::wrong).count()).isEqualTo(wrong);
    List<RouteCause> causes = emulation.causes();
    assertThat(causes.stream().mapToLong(RouteCause::routes).sum()).isEqualTo(wrong);
    for (RouteCause cause : causes) {
      RouteState example = emulation.route("" + cause.source(), "" + cause.destination());
      assertThat(example.wrong()).isTrue();
      assertThat(example.reason()).isEqualTo(cause.reason());
      seen.add(cause.reason());
    }
  }

  private static void check(RouteState route, NaiveNetwork network) {
    List<Integer> whole = network.path(route.node(), route.destination());
    if (!whole.isEmpty()) {
      assertThat(route.path()).isEqualTo(whole);
      assertThat(route.reason()).isEqualTo(route.wrong() ? Reason.DETOUR : null);
      return;
    }
    List<Integer> path = route.path();
    int last = path.get(path.size() - 1);
    int peer = route.peer();
    assertThat(route.stopsAt()).isEqualTo(last);
    assertThat(
            IntStream.range(1, path.size())
                .allMatch(i -> network.usable(path.get(i - 1), path.get(i))))
        .isTrue();
    if (path.stream().allMatch(node -> network.carried(node, route.destination()).isEmpty())) {
      assertThat(peer).isEqualTo(network.next[last][route.destination()]);
    }
    assertThat(route.reason()).isEqualTo(reason(network, last, peer));
    assertThat(route.reason() != Reason.LOOP || path.contains(peer)).isTrue();
  }

  private static Reason reason(NaiveNetwork network, int node, int peer) {
    if (peer < 0) {
      return Reason.NO_ROUTE;
    } else if (network.down[peer]) {
      return Reason.NEXT_HOP_DOWN;
    } else if (network.usable(node, peer)) {
      return Reason.LOOP;
    }
    return network.quality[node][peer] + network.quality[peer][node] > 0
        ? Reason.ONE_WAY
        : Reason.LINK_DOWN;
  }
}
