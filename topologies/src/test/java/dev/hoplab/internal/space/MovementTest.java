package dev.hoplab.internal.space;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.hoplab.Settings;
import dev.hoplab.Time;
import dev.hoplab.internal.read.MovementReader;
import dev.hoplab.internal.table.TextFile;
import dev.hoplab.topology.Topologies;
import dev.hoplab.topology.Topology;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MovementTest {
  @Property(tries = 10, seed = "1")
  void linksKeptByTheIndexEqualThoseOfAllPairs(@ForAll long seed) {
    Topology grid = Topologies.load("grid:7x7");
    RandomWaypoint walk =
        new RandomWaypoint(grid.positions().orElseThrow(), Settings.DEFAULTS, seed);
    MovingLinks moving =
        new MovingLinks(grid, walk, new Propagation(Settings.DEFAULTS, 12, seed), false);
    Set<List<Integer>> linked = pairsWithin(walk, 0);
    assertThat(moving.start().twoWayLinkCount()).isEqualTo(linked.size());
    for (long time = Time.SECOND; time < Time.MINUTE; time += 3 * Time.SECOND) {
      for (MovingLinks.Update update : moving.advanceTo(time, (node, x, y) -> {})) {
        List<Integer> pair = List.of(update.from(), update.to());
        assertThat(update.quality() > 0 ? linked.add(pair) : linked.remove(pair)).isTrue();
      }
      assertThat(linked).isEqualTo(pairsWithin(walk, time));
    }
  }

  private static Set<List<Integer>> pairsWithin(Movement movement, long time) {
    Set<List<Integer>> pairs = new HashSet<>();
    for (int a = 0; a < 49; a++) {
      for (int b = a + 1; b < 49; b++) {
        double[] here = movement.at(a, time);
        double[] there = movement.at(b, time);
        if (Math.hypot(here[0] - there[0], here[1] - there[1]) <= 12) {
          pairs.add(List.of(a, b));
        }
      }
    }
    return pairs;
  }

  @Test
  void followsAnNs2File(@TempDir Path folder) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("walk.ns_movements"),
            """
            # BonnMotion puts each node's lines together; SUMO goes by time.
            $node_(1) set X_ 10.0
            $node_(1) set Y_ 0.0
            $node_(1) set Z_ 0
            $ns_ at 2.0 "$node_(1) setdest 40.0 40.0 5.0"
            $node_(0) set X_ 0.0
            $node_(0) set Y_ 0.0
            """);
    Movement movement =
        MovementReader.read(new TextFile(file, Settings.DEFAULTS))
            .movement(Topologies.load("chain:2"));
    assertThat(movement.at(1, 2 * Time.SECOND)).containsExactly(10, 0);
    assertThat(movement.at(1, 7 * Time.SECOND))
        .containsExactly(new double[] {25, 20}, within(1e-9));
    assertThat(movement.endsAt()).isEqualTo(12 * Time.SECOND);
  }

  @Test
  void aSpeedInThreeDimensionsIsAlongTheSlope(@TempDir Path folder) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("climb"),
            "$node_(0) set X_ 0\n"
                + "$node_(0) set Y_ 0\n"
                + "$node_(0) set Z_ 0\n"
                + "$ns_ at 0.0 \"$node_(0) setdest 40 0 30 5\"\n");
    MovementTrace trace = MovementReader.read(new TextFile(file, Settings.DEFAULTS));
    assertThat(trace.movement(trace.nodes()).at(0, 5 * Time.SECOND)).containsExactly(20, 0);
  }
}
