package dev.hoplab.topology;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.hoplab.InputException;
import dev.hoplab.Settings;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GeneratorsTest {
  @ParameterizedTest
  @CsvSource({
    "pico5, 5, 4, 3, 3",
    "chain:7, 7, 6, 6, 2",
    "ring:8, 8, 8, 4, 2",
    "star:6, 6, 5, 2, 5",
    "complete:5, 5, 10, 1, 4",
    "tree:7, 7, 6, 4, 3",
    "grid:4x3, 12, 17, 5, 4",
    "chain:1, 1, 0, 0, 0"
  })
  void regularShapes(String name, int nodes, int links, int diameter, int degree) {
    assertThat(TopologyStats.of(Topologies.load(name)))
        .isEqualTo(new TopologyStats(nodes, links, 0, 1, diameter, true, degree));
  }

  @ParameterizedTest
  @ValueSource(strings = {"geometric", "random", "small-world", "scale-free"})
  void randomShapesAreConnectedSeededAndOfTheDegreeAsked(String kind) {
    List<Topology> drawn =
        Stream.of(1, 1, 2)
            .map(
                seed ->
                    Topologies.load(kind + ":500:degree=8", seed, Settings.DEFAULTS, note -> {}))
            .toList();
    assertThat(Networks.directions(drawn.get(0)))
        .isEqualTo(Networks.directions(drawn.get(1)))
        .isNotEqualTo(Networks.directions(drawn.get(2)));
    assertThat(TopologyStats.of(drawn.get(2)).components()).isOne();
    assertThat(2.0 * drawn.get(2).twoWayLinkCount() / 500).isCloseTo(8, withinPercentage(12));
  }

  @ParameterizedTest
  @CsvSource({
    "grid:100000x100000, would need",
    "complete:1000000, would need",
    "gird:3x3, grid",
    "chain:0, chain",
    "ring:x, ring"
  })
  void refusesWithTheCause(String name, String cause) {
    assertThatThrownBy(() -> Topologies.load(name))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void aNumberedNodeMayBeWrittenWithADecimalPoint() {
    assertThat(Topologies.load("pico5").node("4.0")).isEqualTo(4);
    assertThatThrownBy(() -> Topologies.load("pico5").node("4.5"))
        .hasMessageContaining("unknown node");
  }

  @Test
  void logDistanceMakesGreyAndLopsidedLinks() {
    Settings settings =
        Settings.DEFAULTS.with("propagation.range", "15").with("propagation.model", "log-distance");
    Topology topology = Topologies.load("grid:10x10", 1, settings, note -> {});
    int arcs = topology.firstArc(100);
    assertThat(
            IntStream.range(0, arcs)
                .filter(arc -> topology.quality(arc) > 0.1 && topology.quality(arc) < 0.9)
                .count())
        .isGreaterThan(arcs / 5);
    assertThat(
            IntStream.range(0, arcs)
                .filter(arc -> Math.abs(topology.quality(arc) - topology.reverseQuality(arc)) > 0.3)
                .count())
        .isGreaterThan(arcs / 10);
  }

  @Test
  void theRangeRacesWeakDirectionIsASetting() {
    Topology race =
        Topologies.load(
            "range-race", 1, Settings.DEFAULTS.with("range-race.quality", "0.3"), note -> {});
    assertThat(race.qualityBetween(race.node("A"), race.node("C"))).isEqualTo(0.3);
    assertThat(race.qualityBetween(race.node("C"), race.node("A"))).isEqualTo(0.98);
  }
}
