package dev.hoplab.topology;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.hoplab.InputException;
import dev.hoplab.Settings;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files of other tools are read as what they are, or refused by name. */
class RecognitionTest {
  /** "a-b" is a perfect link, "a>b" a perfect direction, and "a>b 0.5" a lossy one. */
  static List<String> directions(String listed) {
    return Stream.of(listed.split(", ", -1))
        .flatMap(
            link -> {
              String[] ends = link.split("-", -1);
              return ends.length == 2
                  ? Stream.of(ends[0] + ">" + ends[1], ends[1] + ">" + ends[0])
                  : Stream.of(link);
            })
        .map(direction -> direction.contains(" ") ? direction : direction + " 1.0")
        .toList();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
"""
measured-directions.csv | | 3 | a>b 0.9, b>a 0.3, b>c 0.8, c>b 0.8 | one row two-way
measured-directions.csv | input.directed=true | 3 | a>b 0.9, b>a 0.3, b>c 0.8 |
measured-directions.csv | input.directed=false | 3 | a>b 0.9, b>a 0.9, b>c 0.8, c>b 0.8 | parallel
measured-directions.csv | propagation.range=9 | 3 | a>b 0.9, b>a 0.3, b>c 0.8, c>b 0.8 | --range
measured-directions.csv | input.min-quality=0.5 input.component=largest | 2 | b>c 0.8, c>b 0.8 | dropped 1 node
gephi-directed.csv | | 3 | a>b, b>c, c>b |
matrix-ring5.txt | | 5 | 0-1, 0-4, 1-2, 2-3, 3-4 | matrix
0 1 0 / 0 0 1 / 0 0 0 | | 3 | 0-1, 1-2 | half of the matrix
,a,b / a,0,0.5 / b,1,0 | | 2 | a>b 0.5, b>a |
xy-no-ids.txt | propagation.range=12 | 4 | 0-1, 1-2, 2-3 | positions
52.52,13.405 / 52.53,13.406 | propagation.range=9 | 2 | 0-1 | degrees
pajek-count.net | | 3 | middle-north, middle-south |
path3.gexf | | 3 | 0-1, 1-2 |
nx-adjlist.txt | | 4 | 0-1, 0-2, 1-2, 2-3 | adjacency list
0 1 2 3 / 1 / 2 / 3 | | 4 | 0-1, 0-2, 0-3 | adjacency list
0 1 4 / 1 2 1 | input.weight=etx | 3 | 0>1 0.5, 1>0 0.5, 1-2 |
index-links.json | | 3 | middle-north, middle-south | places
{"nodes":["a","b"],"links":[{"from":0.0,"to":1.0}]} | | 2 | a-b | places
Title / a b / b | input.format=adjacency-list | 3 | a-b | title
netjson-olsr.json | | 2 | a>b, b>a 0.2 |
k7-trace.k7 | | 3 | 0>1 0.6, 1>0 0.3, 1>2 0.9 | K7
constant-loss.csc | | 3 | 1>2 0.5, 2>1 0.5 |
dgrm-old.csc | | 3 | 1>2 0.9 |
nested.graphml | | 3 | a>b 0.7, b>a 0.7 |
strict.dot | | 2 | a>b 0.2, b>a 0.2 | too poor
setdest-god.ns | propagation.range=250 | 2 | 0-1 | --mobility
height.ns | propagation.range=50 | 2 | 0-1 | heights are ignored
bonnmotion.movements | propagation.range=40 | 3 | 0-1, 1-2 | BonnMotion
cooja-positions.dat | propagation.range=40 | 3 | 0-1, 1-2 | Cooja
from,to,type / a,b,vpn / b,c,wifi | | 3 | a-b, b-c | input.link-types=wifi
from,to,type / a,b,vpn / b,c,wifi | input.link-types=wifi | 3 | b-c | dropped 1 link
from,to,source_tq,target_tq / a,b,0,1 | | 2 | b>a | input.zero-tq
from,to,source_tq,target_tq / a,b,0,1 | input.zero-tq=other-side | 2 | a-b | other side
"V1" "V2" "V3" / "1" 0 1 0 / "2" 1 0 1 / "3" 0 1 0 | | 3 | 1-2, 2-3 |
"","X1","X2","X3" / "1",0,1,0 / "2",1,0,1 / "3",0,1,0 | | 3 | 1-2, 2-3 |
"from";"to" / "1";5;7 / "2";7;9 | | 3 | 5-7, 7-9 |
"from" "to" "quality" / "1" "a" "b" 0.5 | | 2 | a>b 0.5, b>a 0.5 |
0,0,1,0,0 / 1,1,0,1,0 / 2,0,1,0,1 / 3,0,0,1,0 | | 4 | 0-1, 1-2, 2-3 | matrix
source,target / 0,1.0 / 1,2.0 | | 3 | 0-1, 1-2 | whole numbers
0.000000e+00 1.000000e+00 / 1.000000e+00 2.000000e+00 | | 3 | 0-1, 1-2 | whole numbers
source,target / 1,2 / 2.0,3 | | 4 | 1-2, 2.0-3 | '2' and '2.0'
source,target / Gate,b / c,GATE | | 4 | Gate-b, c-GATE | 'Gate' and 'GATE'
source,target,quality / a,b,0.5 / b,c, | | 3 | a>b 0.5, b>a 0.5, b-c | 1 link without a quality
[{"from":"a","to":"b","pdr":1},{"from":"b","to":"c","pdr":null}] | | 3 | a-b, b-c | 1 link without a quality
[{"from":"a","to":"b","loss":0.9}] | | 2 | a-b | 'loss'
graph { a -- b [label="2.5", penwidth=2] } | | 2 | a-b | input.columns=weight:label
a b {'rssi': -90} | | 2 | a-b | 'rssi'
[{"from":"a","to":"b","pdr":0.9},{"from":"b","to":"a","pdr":0.3}] | | 2 | a>b 0.9, b>a 0.3 | its own row
{"0":[1],"1":[0,2],"2":[1],"3":[]} | | 4 | 0-1, 1-2 | its neighbours
{"a":{"b":{"quality":0.9}},"b":{"a":{"quality":0.3}}} | | 2 | a>b 0.9, b>a 0.3 | its neighbours
{"a":{"b":4},"b":{}} | input.weight=etx | 2 | a>b 0.5, b>a 0.5 | its neighbours
% asym unweighted / 1 2 / 2 3 | | 3 | 1-2, 2-3 | calls the graph directed
% asym unweighted / 1 2 / 2 3 | input.directed=true | 3 | 1>2, 2>3 |
id,x (km),y (km) / a,0,0 / b,0.04,0 / c,1,0 | propagation.range=50 | 3 | a-b |
id,x [px],y [px] / a,0,0 / b,40,0 | propagation.range=50 | 2 | a-b | as metres
a,b / b,c / x,y | | 5 | a-b, b-c, x-y |
a,b / source,sink / b,c | | 2 | b-c | skipped 1 row above
""")
  void isReadAsWhatItIs(String file, String settings, int nodes, String links, String note) {
    List<String> notes = new ArrayList<>();
    Topology network =
        Networks.read(Networks.sample(file), settings == null ? "" : settings, notes::add);
    assertThat(network.nodeCount()).isEqualTo(nodes);
    assertThat(Networks.directions(network)).containsExactlyInAnyOrderElementsOf(directions(links));
    if (note == null) {
      assertThat(notes).isEmpty();
    } else {
      assertThat(notes).singleElement().asString().contains(note);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
"""
xy-no-ids.txt | | --range
0 0 / 10 0 / 20 0 / 10 10 | | --range
,a,b,c / a,0,1,0 / b,1,0,1 | | matrix
tossim-gain.txt | | TOSSIM
one-contacts.txt | | ONE simulator
4 3 / 0 1 / 1 2 / 2 3 | | count of nodes
0 1 0 1 / 1 0 1 0 / 0 1 0 1 | | must be square
0 / 1 0 / 0 1 0 / 1 0 1 0 | | must be square
a b c / b c / c d | | input.format=adjacency-list
[nodes] / a / b / [links] / a b / [end] | | sections
a a / b b / c c / a b | | itself
a -> b / b -> c | | taken as source, target, quality
*Vertices 3 / *Edges 2 / 1 2 | | truncated
*Vertices 99999999999 | | limit
from,to,type / a,b,vpn | input.link-types=wlan | vpn
,a,b,c,d,e / a,0,1,0,0,0 / b,1,0,1,0,0 / c,0,1,0,1,0 / d,0,0,1,0,1 / e,0,0,0,1,0 / Total,1,1,1,1,1 | | matrix
,0,1 / 0,5.5,9.5 / 1,1.5,9.5 / 2,3.5,1.5 | propagation.range=9 | numbers of the columns
0,1 / 5.5,9.5 / 1.5,9.5 / 3.5,1.5 | propagation.range=9 | numbers of the columns
[[0,1],[1,2]] | | pair of nodes
{"a":[1.5,2],"b":[3,4]} | | no network
""")
  void isRefusedWithTheLikelyCause(String file, String settings, String words) {
    assertThatThrownBy(
            () ->
                Networks.read(Networks.sample(file), settings == null ? "" : settings, note -> {}))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(words);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(0, 0) (0, 1) {} / (0, 1) (1, 1) {}",
        "(0, 0) (0, 1) / (0, 1) (1, 1)",
        "(0, 0) (0, 1) / (0, 1) (1, 1) / (1, 1)"
      })
  void theNodesOfANetworkxGridKeepTheirNames(String file) {
    Topology network = Networks.read(Networks.sample(file));
    assertThat(Networks.names(network)).containsExactly("(0, 0)", "(0, 1)", "(1, 1)");
    assertThat(network.twoWayLinkCount()).isEqualTo(2);
  }

  @Test
  void inFreifunksOlderMapsTqIsTheInverseOfAQuality() {
    Topology network = Networks.read(Networks.sample("ffmap-graph.json"));
    assertThat(network.nodeCount()).isEqualTo(3);
    assertThat(network.qualityBetween(network.node("n1"), network.node("n2"))).isEqualTo(0.8);
    assertThat(network.qualityBetween(2, 1)).isOne();
  }

  @ParameterizedTest
  @CsvSource({"ETX, 4, 0.5", "ETX, 4096, 0.5", "etx_ffeth, 0.1, 1", "hop, 4, 1"})
  void aNetJsonCostIsAQualityOnlyIfItIsAnEtx(String metric, String cost, double quality) {
    String text =
        "{'links':[{'source':'a','target':'b','cost':%s}],'type':'NetworkGraph','metric':'%s'}";
    assertThat(Networks.read(text.formatted(cost, metric).replace('\'', '"')).reverseQuality(0))
        .isEqualTo(quality);
  }

  /** Each distance is the one at which the medium's source gives half of the frames. */
  @ParameterizedTest
  @CsvSource({"LogisticLoss<transmitting_range>100</transmitting_range>, 54.117", "MRM, 592.6"})
  void coojasFadingMediumsLoseHalfAtTheirThreshold(String medium, String metres) {
    String text =
        "<simconf><simulation><radiomedium>%s</radiomedium><mote><x>0</x><y>0</y></mote>"
            + "<mote><x>%s</x><y>0</y></mote></simulation></simconf>";
    assertThat(Networks.read(text.formatted(medium, metres)).quality(0))
        .isCloseTo(0.5, within(0.005));
  }

  @Test
  void aPackedFileReadsLikeAPlainOne() throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (GZIPOutputStream out = new GZIPOutputStream(packed)) {
      out.write("a,b\n".getBytes(StandardCharsets.UTF_8));
    }
    assertThat(Networks.read(packed.toByteArray(), Settings.DEFAULTS, note -> {}).twoWayLinkCount())
        .isOne();
    assertThatThrownBy(
            () ->
                Networks.read(
                    Arrays.copyOf(packed.toByteArray(), 14), Settings.DEFAULTS, note -> {}))
        .hasMessageContaining("truncated");
  }

  @Test
  void nestingIsLimitedInGexfToo() {
    assertThatThrownBy(() -> Networks.read("<gexf>" + "<graph>".repeat(5000)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("100 levels");
  }
}
