package dev.hoplab.bench;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hoplab.emulation.Hoplab;
import dev.hoplab.emulation.Scenario;
import dev.hoplab.topology.Topologies;
import dev.hoplab.topology.Topology;
import dev.hoplab.topology.TopologyBuilder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NodeRolesTest {
  @TempDir Path folder;

  private static List<String> roles(Topology topology) {
    return IntStream.range(0, topology.nodeCount())
        .mapToObj(node -> topology.role(node).orElse("none"))
        .toList();
  }

  @ParameterizedTest
  @ValueSource(strings = {"json", "graphml", "dot"})
  void rolesOfATableSurviveAnExport(String format) throws IOException {
    Path table =
        Files.writeString(
            folder.resolve("nodes.csv"),
            "id,x,y,Device Role\na,0,0,CLIENT_MUTE\nb,5,0,\nc,9,0, a <b> & c\n");
    Path out = folder.resolve("out." + format);
    Cli.run("topology", table, "--range", "6", "--out", out).succeeded();
    assertThat(roles(Topologies.load(out.toString())))
        .containsExactly("CLIENT_MUTE", "none", "a <b> & c");
  }

  @Test
  void rolesSurviveInAStoredScenario() throws IOException {
    Topology built = new TopologyBuilder(2).link(0, 1).role(1, "ROUTER").build();
    Path stored =
        Files.writeString(folder.resolve("s.conf"), Scenario.defaults().topology(built).toHocon());
    assertThat(roles(Hoplab.network(Scenario.read(stored), note -> {})))
        .containsExactly("none", "ROUTER");
  }
}
