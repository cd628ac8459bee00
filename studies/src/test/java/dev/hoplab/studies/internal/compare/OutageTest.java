package dev.hoplab.studies.internal.compare;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hoplab.Settings;
import dev.hoplab.topology.Topologies;
import dev.hoplab.topology.Topology;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OutageTest {
  private static Topology network(String generator) {
    return Topologies.load(generator, 1, Settings.DEFAULTS, note -> {});
  }

  @Test
  void theMiddleOfAGridFailsUnlessItIsTheRoot() {
    assertThat(Outage.busiest(network("grid:5x5"), 0).fault().describe()).isEqualTo("node-down 12");
    assertThat(Outage.busiest(network("grid:5x5"), 12).node()).isIn(7, 11, 13, 17);
  }

  @Test
  void aRelayWhoseLossSplitsIsPassedOver(@TempDir Path folder) throws IOException {
    // The hub is busiest, but alone connects its leaves. Of the ring, a also relays for x.
    Path file =
        Files.writeString(
            folder.resolve("net.csv"),
            "source,target\nhub,l1\nhub,l2\nhub,l3\nhub,a\na,b\nb,c\nc,d\nd,hub\na,x\nb,x\n");
    assertThat(Outage.busiest(network(file.toString()), 1).fault().describe())
        .isEqualTo("node-down a");
  }

  @Test
  void withoutSuchARelayALinkFails() {
    Outage ofComplete = Outage.busiest(network("complete:5"), 0);
    assertThat(List.of(ofComplete.isOfNode(), ofComplete.splits())).containsOnly(false);
    Outage ofChain = Outage.busiest(network("chain:6"), 0);
    assertThat(ofChain.fault().describe()).isEqualTo("link-down 2 3");
    assertThat(ofChain.splits()).isTrue();
  }
}
