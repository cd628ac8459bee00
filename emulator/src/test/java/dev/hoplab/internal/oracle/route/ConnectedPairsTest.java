package dev.hoplab.internal.oracle.route;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hoplab.Rng;
import dev.hoplab.internal.net.LiveNetwork;
import dev.hoplab.topology.TopologyBuilder;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ConnectedPairsTest {
  private static final int NODES = 12;

  @Test
  void aSourcesDestinationsAreItsPairs() {
    for (int seed = 0; seed < 200; seed++) {
      Rng random = new Rng(seed, "test", 0);
      TopologyBuilder builder = new TopologyBuilder(NODES);
      for (int link = 0; link < 16; link++) {
        int from = random.nextInt(NODES);
        int to = (from + 1 + random.nextInt(NODES - 1)) % NODES;
        builder.link(from, to, random.nextDouble(), random.nextDouble());
      }
      long relays = random.nextLong() | random.nextLong();
      ConnectedPairs pairs =
          new ConnectedPairs(
              new LiveNetwork(builder.build()), node -> (relays >> node & 1) == 1, 0.1);
      IntStream.range(0, NODES)
          .forEach(
              source ->
                  assertThat(pairs.destinations(source).stream().toArray())
                      .isEqualTo(
                          IntStream.range(0, NODES)
                              .filter(to -> to != source && pairs.contains(source, to))
                              .toArray()));
    }
  }
}
