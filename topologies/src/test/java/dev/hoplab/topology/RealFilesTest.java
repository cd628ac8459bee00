package dev.hoplab.topology;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Other people's networks, which are not part of the project, against figures computed elsewhere.
 */
class RealFilesTest {
  @ParameterizedTest
  @CsvSource({
    "freifunk-leipzig.json, 210, 413, 413, 0, 1, 1, 14, 58",
        "freifunk-altdorf.json, 660, 1348, 1300, 8, 1, 1, 2, 659",
    "freifunk-berlin.json, 761, 1123, 1105, 0, 1, 3, 13, 305",
        "freifunk-aachen.json, 1972, 5164, 4978, 84, 1, 2, 14, 139",
    "ulm-meshviewer.json, 228, 234, 234, 0, 16, 16, 6, 77",
        "netjson-3-links.json, 4, 3, 3, 0, 1, 1, 3, 2",
    "geant2012.gml, 40, 61, 61, 0, 1, 1, 8, 10", "geant2012.graphml, 40, 61, 61, 0, 1, 1, 8, 10",
    "kdl.gml, 754, 895, 895, 0, 1, 1, 58, 7", "kdl.graphml, 754, 895, 895, 0, 1, 1, 58, 7",
    "cooja-10-motes.csc, 10, 18, 18, 0, 1, 1, 5, 5", "cooja-2022.csc, 23, 104, 104, 0, 1, 1, 3, 14"
  })
  void hasTheKnownFigures(
      String name,
      int nodes,
      int links,
      int measuredLinks,
      int oneWay,
      int components,
      int measuredComponents,
      int diameter,
      int degree) {
    Path file = Path.of(System.getProperty("hoplab.data"), "topologies", name);
    assumeTrue(Files.exists(file), "needs third-party data in the folder that -Dhoplab.data names");
    Topology topology = Topologies.load(file.toString());
    assertThat(TopologyStats.of(topology.withPerfectLinks()))
        .isEqualTo(new TopologyStats(nodes, links, 0, components, diameter, true, degree));
    assertThat(TopologyStats.of(topology))
        .isEqualTo(
            new TopologyStats(
                nodes, measuredLinks, oneWay, measuredComponents, diameter, true, degree));
  }
}
