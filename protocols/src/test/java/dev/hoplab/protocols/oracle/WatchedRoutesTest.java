package dev.hoplab.protocols.oracle;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hoplab.Rng;
import dev.hoplab.emulation.Emulation;
import dev.hoplab.emulation.Event;
import dev.hoplab.emulation.RouteState;
import dev.hoplab.emulation.Scenario;
import dev.hoplab.internal.run.Internals;
import dev.hoplab.protocols.Runs;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a playback is told of each route is what the oracle says when it is asked. */
class WatchedRoutesTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "protocol=rpl",
        "protocol=aodv flows=random:6",
        "pico-dv.variant=repaired",
        "protocol=olsr",
        "protocol=babel oracle.goal=least-etx oracle.tolerance=1.1"
      })
  void noChangeOfStateGoesUntold(String words) {
    long wrong = 0;
    for (int seed = 0; seed < 2; seed++) {
      Scenario scenario = NaiveOracleTest.troubled(words, new Rng(seed, "test", 0), 10);
      try (Emulation emulation = Runs.HOPLAB.open(scenario)) {
        List<Integer> nodes = IntStream.range(0, emulation.topology().nodeCount()).boxed().toList();
        Map<List<Integer>, RouteState> told = new HashMap<>();
        emulation.listen(Event.Judged.class, judged -> {});
        Internals.runOf(emulation)
            .oracle()
            .watch(
                nodes,
                (time, share, routes) ->
                    routes.forEach(
                        route -> told.put(List.of(route.node(), route.destination()), route)));
        for (int step = 0; step < 40; step++) {
          emulation.advance(Duration.ofMillis(6_101));
          assertThat(told).hasSize(nodes.size() * (nodes.size() - 1));
          for (RouteState route : told.values()) {
            if (words.contains("rpl") && route.node() != 0 && route.destination() != 0) {
              // Only a question follows default routes to other nodes than the root.
              continue;
            }
            RouteState asked = emulation.route("" + route.node(), "" + route.destination());
            assertThat(withoutPath(route)).isEqualTo(withoutPath(asked));
            wrong += route.wrong() ? 1 : 0;
          }
        }
      }
    }
    assertThat(wrong).isPositive();
  }

  /** A route that stays right is not told of again when a hop further on changes. */
  private static List<Object> withoutPath(RouteState route) {
    return Arrays.asList(
        route.verdict(), route.arrives(), route.reason(), route.wrongAt(), route.peer());
  }
}
