package dev.hoplab.topology;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Node lists in all their wrappings, maps, and the dumps of mesh programs. */
class OperatorFilesTest {
  private final List<String> notes = new ArrayList<>();

  /** A backtick stands for a double quote. */
  private Topology read(String file, String settings) {
    return Networks.read(
        Networks.sample(file).replace('`', '"'), settings == null ? "" : settings, notes::add);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
"""
Tower ID;Name;GPS Lat;GPS Lon;Mast height (ft);TX power [mW];Gain;battery_ah;Role
7;Hill;50,0;6,0;100;100;3;2;router
5;Shed;"50°00'03""N";6°E;;;;;
""",
"""
{`next`:null,`results`:[{`ids`:{`gateway_id`:7},`name`:`Hill`,`role`:`router`,`tx_power`:20,
 `battery`:2000,`antennas`:[{`gain`:3,`location`:{`latitude`:50,`longitude`:6}}],`height`:30.48},
 null,{`ids`:{`gateway_id`:5},`antennas`:[{`location`:{`latitude`:50.0008,`longitude`:6}}]}]}
""",
"""
{`7`:{`user`:{`longName`:`Hill`,`role`:`router`},`position`:{`latitudeI`:500000000,
 `longitudeI`:60000000},`antenna`:{`gain`:3,`height`:`100 ft`},`txPower`:20,`battery`:`2 Ah`},
 `5`:{`user`:null,`position`:{`latitude`:50.0008,`longitude`:6}}}
""",
"""
usual: &usual {lon: 6, height: 2}
sites:
- <<: *usual
  mac: 7
  name: !!str Hill
  lat: 50
  height: 30.48
  radio: {tx_power: 20, antenna_gain: 3}
  battery: 2000
  role: router
- {<<: *usual, mac: 5, lat: 50.0008, battery: ~}
""",
"""
{`type`:`umap`,`geometry`:{`type`:`Point`,`coordinates`:[1,2]},`layers`:[
 {`type`:`FeatureCollection`,`features`:[{`type`:`Feature`,`id`:7,`properties`:{`Name`:`Hill`,
  `HEIGHT`:30.48,`tx_power`:20,`gain`:3,`battery`:2000,`role`:`router`},
  `geometry`:{`type`:`Point`,`coordinates`:[6,50,400]}}]},
 {`type`:`FeatureCollection`,`features`:[{`type`:`Feature`,`id`:5,`properties`:null,
  `geometry`:{`type`:`MultiPoint`,`coordinates`:[[6,50.0008]]}}]}]}
""",
"""
<kml><Document><Folder><name>North</name><Placemark><name>Hill</name><ExtendedData>
<Data name='node_id'><value>7</value></Data><Data name='role'><value>router</value></Data>
<SchemaData><SimpleData name='tx_power'>20</SimpleData><SimpleData name='gain'>3</SimpleData>
<SimpleData name='battery'>2000</SimpleData></SchemaData></ExtendedData><Point>
<altitudeMode>relativeToGround</altitudeMode><coordinates> 6, 50, 30.48 </coordinates></Point>
</Placemark></Folder><Placemark><ExtendedData><Data name='node_id'><value>5</value></Data>
</ExtendedData><Point><coordinates>6,50.0008</coordinates></Point></Placemark></Document></kml>
""",
"""
<gpx><wpt lat='50' lon='6'><name>Hill</name><extensions><o:id>7</o:id><o:role>router</o:role>
<o:height>30.48</o:height><o:tx_power>20</o:tx_power><o:gain>3</o:gain><o:battery>2000</o:battery>
</extensions></wpt><wpt lat='50.0008' lon='6'><extensions><o:id>5</o:id></extensions></wpt>
<trk><trkseg><trkpt lat='1' lon='1'/></trkseg></trk></gpx>
"""
      })
  void everyWrappingGivesTheSameNodes(String file) {
    Topology network = read(file, "propagation.range=100");
    assertThat(Networks.directions(network)).containsExactly("5>7 1.0", "7>5 1.0");
    assertThat(Networks.names(network)).containsExactly("7", "5");
    assertThat(network.label(0)).contains("Hill");
    assertThat(network.role(0)).contains("router");
    assertThat(
            Stream.of(Equipment.values())
                .mapToDouble(item -> network.equipment(0, item).orElseThrow())
                .toArray())
        .containsExactly(new double[] {20, 3, 30.48, 2000}, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
"""
zone_id,sensor_id,x,y / 1,9,0,0 / 1,4,5,0 | propagation.range=9 | 2 | 4-9 | 'sensor_id' as the id
grid,x,y / p,0,0 / q,5,0 | propagation.range=9 | 2 | 0-1 | 'grid'
grid,x,y / p,0,0 / q,5,0 | propagation.range=9 input.columns=id:grid | 2 | p-q |
id,lat,lon / a,50,6 / b,50,6 / c,0,0 / d,0.0,0.0 / e,, / f,N/A,null | propagation.range=9 | 6 | a-b | 4 nodes without a position
id,lat,lon / a,0,0 / b,0,0.00001 | propagation.range=9 | 2 | a-b |
id,lat,lon / a,-17,179.9999 / b,-17,-179.9999 | propagation.range=50 | 2 | a-b |
X,Y,name / 6.1,50.1,a / 8.4,51.7,b | propagation.range=900 | 2 | a-b | input.columns=longitude:x,latitude:y
X,Y,name / 6.1,50.1,a / 6.1,50.105,b / 8.4,51.7,c | propagation.range=900 input.columns=longitude:x,latitude:y | 3 | a-b |
id,x,y,state / a,0,0,Alive / b,5,0,Alive / c,9,0,Dead | propagation.range=6 | 3 | a-b, b-c | input.node-status=alive
id,x,y,online / a,0,0,true / b,5,0,true / c,9,0,false | propagation.range=6 input.node-status=active | 2 | a-b | dropped 1 node
2 1 / 3 2 | propagation.range=2 | 3 | 1-2, 2-3 | input.format=positions
from,to,type,status / a,b,wifi,up / b,c,wifi,Planned | input.link-types=wifi | 3 | a-b, b-c | input.link-types=up
from,to,type,status / a,b,wifi,up / b,c,wifi,Planned / c,d,fibre,up | input.link-types=wifi/up | 4 | a-b | dropped 2 links
from,to,phase / a,b,built / b,c,planned | | 3 | a-b, b-c | input.columns=status:phase
from,to,quality % / a,b,0.5 / b,c,1 | | 3 | a>b 0.5, b-c, b>a 0.5 | as fractions
from,to,quality % / a,b,0.5 / b,c,100% | | 3 | a>b 0.5, b-c, b>a 0.5 | as fractions
from,to,quality % / a,b,50 / b,c,100 | | 3 | a>b 0.5, b-c, b>a 0.5 |
{`nodes`:[{`id`:1,`name`:`a`},{`id`:2,`name`:`b`},{`id`:3,`name`:`c`}],`links`:[{`source`:1,`target`:2},{`source`:2,`target`:0}]} | | 4 | 0-2, 1-2 | no node is listed as '0'
{`nodes`:[{`id`:1,`name`:`a`},{`id`:2,`name`:`b`},{`id`:3,`name`:`c`}],`links`:[{`source`:1,`target`:2},{`source`:2,`target`:0}]} | input.columns=id:none | 3 | a-c, b-c |
id,x,y,battery / a,0,0,4.12 / b,5,0,101 | propagation.range=6 | 2 | a-b | input.columns=battery:none
id,x,y,height / a,0,0,1410 / b,5,0,1650 | propagation.range=6 | 2 | a-b | input.columns=height:none
<kml><Placemark><name>a</name><Point><coordinates>6,50</coordinates></Point></Placemark><Placemark><name>b</name><Point><coordinates>7,50</coordinates></Point></Placemark><Placemark><name>c</name><Point><coordinates>8,50</coordinates></Point></Placemark><Folder><name>Active</name><Folder><name>Links</name><Placemark><LineString><coordinates>6,50 7,50</coordinates></LineString></Placemark></Folder></Folder><Folder><name>Planned</name><Folder><name>Links</name><Placemark><LineString><coordinates>7,50 8,50</coordinates></LineString></Placemark></Folder></Folder></kml> | input.columns=status:layer | 3 | a-b, b-c | input.link-types=active-links keeps
<kml><Placemark><name>a</name><Point><coordinates>6,50</coordinates></Point></Placemark><Placemark><name>b</name><Point><coordinates>7,50</coordinates></Point></Placemark><Placemark><name>c</name><Point><coordinates>8,50</coordinates></Point></Placemark><Placemark><styleUrl>#activeLink</styleUrl><LineString><coordinates>6,50 7,50</coordinates></LineString></Placemark><Placemark><styleUrl>#plannedLink</styleUrl><visibility>0</visibility><LineString><coordinates>7,50 8,50</coordinates></LineString></Placemark></kml> | | 3 | a-b, b-c | input.columns=status:style
<kml><Placemark><name>a</name><Point><coordinates>6,50</coordinates></Point></Placemark><Placemark><name>b</name><Point><coordinates>7,50</coordinates></Point></Placemark><Placemark><name>c</name><Point><coordinates>8,50</coordinates></Point></Placemark><Placemark><styleUrl>#activeLink</styleUrl><LineString><coordinates>6,50 7,50</coordinates></LineString></Placemark><Placemark><styleUrl>#plannedLink</styleUrl><visibility>0</visibility><LineString><coordinates>7,50 8,50</coordinates></LineString></Placemark></kml> | input.columns=status:style | 3 | a-b, b-c | input.link-types=active-link keeps
<kml><Placemark><name>a</name><Point><coordinates>6,50</coordinates></Point></Placemark><Placemark><name>b</name><Point><coordinates>7,50</coordinates></Point></Placemark><Placemark><name>c</name><Point><coordinates>8,50</coordinates></Point></Placemark><Placemark><styleUrl>#activeLink</styleUrl><LineString><coordinates>6,50 7,50</coordinates></LineString></Placemark><Placemark><styleUrl>#plannedLink</styleUrl><visibility>0</visibility><LineString><coordinates>7,50 8,50</coordinates></LineString></Placemark></kml> | input.columns=status:hidden input.link-types=none | 3 | a-b | dropped 1 link
from,to,quality,status / a,b,1,planned / a,b,0.4,up | | 2 | a>b 0.4, b>a 0.4 | beside a working one
from,to,disabled / a,b,0 / b,c,1 | | 3 | a-b, b-c | input.link-types=active keeps
from,to,planned / a,b,false / b,c,true | input.columns=status:planned input.link-types=active | 3 | a-b | dropped 1 link
from,to,planned / a,b, / b,c,yes | | 3 | a-b, b-c | input.link-types=none keeps
id,x,y,is_offline,retired / a,0,0,no,no / b,5,0,no,yes | propagation.range=6 | 2 | a-b | input.columns=status:retired
id,x,y,enabled / a,0,0,on / b,5,0,yes / c,9,0,off | propagation.range=6 input.node-status=active | 2 | a-b | dropped 1 node
{`topology`:[{`lastHopIP`:`a`,`destinationIP`:`b`,`linkQuality`:0.5,`neighborLinkQuality`:0.5,`tcEdgeCost`:4096},{`lastHopIP`:`b`,`destinationIP`:`c`,`linkQuality`:0.05,`neighborLinkQuality`:1,`tcEdgeCost`:4194304}]} | | 3 | a>b 0.5, b>a 0.5 | marks as broken
{`topology`:[{`lastHopIP`:`a`,`destinationIP`:`b`,`linkQuality`:0.5,`neighborLinkQuality`:0.5,`tcEdgeCost`:4096},{`lastHopIP`:`b`,`destinationIP`:`c`,`linkQuality`:0.05,`neighborLinkQuality`:1,`tcEdgeCost`:4096.0}]} | | 3 | a>b 0.5, b>a 0.5 | marks as broken
from,to,rssi / a,b,-80 / b,c,0 | | 3 | a-b | not measured
id,lat,NS,lon,EW / a,5,N,1,W / b,5,N,1,E / c,5,S,1,E / d,-5,,1, | propagation.range=9 | 4 | c-d |
WKT,name / POINT (8 47),a / POINT Z (8 47.001 9),b / POINT (8 48),c | propagation.range=200 | 3 | a-b | longitude and latitude
from,to,LQI / a,b,51 | | 2 | a-b | input.columns=quality:lqi --set input.quality=byte
from,to,LQI / a,b,51 | input.columns=quality:lqi input.quality=byte | 2 | a>b 0.2, b>a 0.2 | too poor
from,to,packet loss % / a,b,30 | | 2 | a-b | input.columns=loss_ratio:packetloss
from,to,packet loss % / a,b,30 | input.columns=loss_ratio:packetloss | 2 | a>b 0.7, b>a 0.7 |
source,source_name,target / a,Hill,b | | 2 | a-b | 'source_name'
Our sites / #,Name,Lat,Lon / ,,°,° / 1,a,50,6 / 2,b,50,6 / Exported on a Monday | propagation.range=9 | 2 | a-b | skipped the row
[{`id`:1,`location`:{`type`:`Point`,`coordinates`:[6,80]}},{`id`:2,`coordinates`:[6.001,80]}] | propagation.range=25 | 2 | 1-2 | as longitude and latitude
digraph topology { `a` -> `b` [label=`0.85`] } | | 2 | a>b | input.columns=quality:label
from,to,snr / a,b,3 | | 2 | a-b | input.noise-floor
from,to / a,b | input.columns=quality:succes | 2 | a-b | no column 'succes'
graph { a -- b [label=4] } | input.columns=weight:label input.weight=etx | 2 | a>b 0.5, b>a 0.5 |
digraph topology { `a` -> `b`[label=`4.000`, style=solid]; `a` -> `c`[label=`0.000`, style=dashed]; `b` -> `d`[label=`0.100`]; `c` -> `d`[label=`INFINITE`]; `b` -> `10.0.0.0/8`[label=`HNA`]; `10.0.0.0/8`[shape=diamond]; } | | 4 | a>b 0.5, b>a 0.5, b-d | olsrd
digraph { subgraph `cluster_a` { `a` } `a` -> `b2` [label=`2.000`] `a` -> `x` [label=`TT`] subgraph `cluster_b` { `b` `b2` [peripheries=2] } `b2` -> `a` [label=`1.250`] } | | 2 | a>b 0.5, b>a 0.8 | 1 client
{`primary`:`a`} / {`router`:`a`,`neighbor`:`b2`,`label`:`2.000`} / {`router`:`a`,`gateway`:`x`,`label`:`TT`} / {`primary`:`b`} / {`secondary`:`b2`,`of`:`b`} | | 2 | a>b 0.5, b>a 0.5 | batadv-vis
{`vis`:[{`primary`:`a`,`neighbors`:[{`router`:`a`,`neighbor`:`b2`,`metric`:`1.000`}],`clients`:[`x`]},{`primary`:`b`,`secondary`:[`b2`]}]} | | 2 | a-b | batadv-vis
{`data`:{`value`:{`nodes`:[{`ieeeAddr`:`c`},{`ieeeAddr`:`r`},{`ieeeAddr`:`e`,`type`:`EndDevice`}],`links`:[{`source`:{`ieeeAddr`:`r`},`target`:{`ieeeAddr`:`c`},`lqi`:204},{`source`:{`ieeeAddr`:`e`},`target`:{`ieeeAddr`:`r`},`lqi`:255},{`source`:{`ieeeAddr`:`gone`},`target`:{`ieeeAddr`:`r`},`lqi`:9}]}}} | | 3 | r>c 0.8, e-r | does not list
{`topology`:[{`lastHopIP`:`a`,`destinationIP`:`b`,`linkQuality`:0.5,`neighborLinkQuality`:1}],`links`:[]} | | 2 | a>b, b>a 0.5 |
datetime,src,dst,channel,pdr / 0,a,b,11,1 / 0,a,c,11,0.8 / 100,b,a,11,1 / 600,a,b,11,1 / 1200,a,b,11,1 / 1300,b,a,11,1 / 1800,a,b,11,1 | | 3 | a>b, a>c 0.2, b>a 0.666666666667 | had no row
datetime,src,dst,channel,pdr / 0,a,b,11,1 / 0,a,b,12,0.5 / 0,b,a,,0.5 | | 2 | a>b 0.75, b>a 0.5 | K7
<simconf><simulation><radiomedium>UDGM<success_ratio>0.75</success_ratio></radiomedium><mote><x>0</x><y>0</y></mote><mote><x>9</x><y>0</y></mote></simulation></simconf> | | 2 | 1>2 0.75, 2>1 0.75 |
<kml><Placemark><name>a</name><Point><coordinates>6,50</coordinates></Point></Placemark><Placemark><name>b</name><Point><coordinates>6,50.1</coordinates></Point></Placemark><Placemark><name>c</name><Point><coordinates>6,50.2</coordinates></Point></Placemark><Placemark><LineString><coordinates>6.0001,50 7,50 6,50.1 6,50.2</coordinates></LineString></Placemark></kml> | | 3 | a-b, b-c | within 25 m
[{`type`:`Feature`,`properties`:{`from`:`a`,`to`:`b`,`tq`:0.5},`geometry`:{`type`:`LineString`,`coordinates`:[[6,50],[6,51]]}}] | | 2 | a>b 0.5, b>a 0.5 |
{`crs`:{`properties`:{`name`:`EPSG:25832`}},`features`:[{`type`:`Feature`,`geometry`:{`type`:`Point`,`coordinates`:[300000,5500000]}},{`type`:`Feature`,`geometry`:{`type`:`Point`,`coordinates`:[300040,5500000]}}]} | propagation.range=50 | 2 | 0-1 | as metres
nodes: [a, b] / links: / - {source: a, target: b, quality: 0.5} | | 2 | a>b 0.5, b>a 0.5 |
a: b c / b: c / c: | | 3 | a-b, a-c, b-c | adjacency list
""")
  void isReadAsItIsMeant(String file, String settings, int nodes, String links, String note) {
    Topology network = read(file, settings);
    assertThat(network.nodeCount()).isEqualTo(nodes);
    assertThat(Networks.directions(network))
        .containsExactlyInAnyOrderElementsOf(RecognitionTest.directions(links));
    if (note == null) {
      assertThat(notes).isEmpty();
    } else {
      assertThat(notes).singleElement().asString().contains(note);
    }
  }

  @Test
  void zigbeesDrawingGivesNamesRolesAndQualities() {
    Topology network =
        read(
"""
digraph G { node[shape=record];
 "0x0000000000000001" [style="bold, filled", label="{Hub|0x0000000000000001 (0x0000)|now}"];
 "0x0000000000000002" [style="rounded, dashed", label="{door|0x0000000000000002 (0x0002)|now}"];
 "0x0000000000000002" -> "0x0000000000000001" [weight=1, label="153 (routes: 0x0002)"] }
""",
            null);
    assertThat(network.qualityBetween(0, 1)).isEqualTo(network.qualityBetween(1, 0)).isEqualTo(0.6);
    assertThat(network.label(1)).contains("door");
    assertThat(List.of(network.role(0), network.role(1)))
        .containsExactly(Optional.of("Coordinator"), Optional.of("EndDevice"));
  }

  @Test
  void meshtasticatorsFlagsAreRolesAndItsZIsAHeight() {
    Topology network =
        read(
            "0: /   isRouter: true /   x: 0 /   y: 0 /   z: 12 / 1: {isRouter: false, isClientMute:"
                + " true, x: 9, y: 0, z: 1}",
            "propagation.range=10");
    assertThat(List.of(network.role(0), network.role(1)))
        .containsExactly(Optional.of("ROUTER"), Optional.of("CLIENT_MUTE"));
    assertThat(network.equipment(0, Equipment.HEIGHT)).hasValue(12);
  }

  @Test
  void anSnrAboveTheNoiseIsASignal() {
    assertThat(read("from,to,snr / a,b,-6", "input.noise-floor=-114").rssi(1, 0)).hasValue(-120);
  }

  @Test
  void mrmsWavelengthGivesItsFrequency() {
    String text =
        "<simconf><simulation><radiomedium>MRM<wavelength>0.2498270483</wavelength></radiomedium><mote><x>0</x><y>0</y></mote><mote><x>1185.2</x><y>0</y></mote></simulation></simconf>";
    // Half of 2,400 MHz reaches twice as far as the 592.6 m at which half the frames arrive.
    assertThat(read(text, null).quality(0)).isCloseTo(0.5, within(0.005));
  }

  @Test
  void yamlIsBoundedInAliasesAndNesting() {
    String laughs =
        IntStream.range(0, 40)
            .mapToObj(i -> "a%d: &a%1$d {l: *a%d, r: *a%2$d}\n".formatted(i + 1, i))
            .collect(Collectors.joining("", "a0: &a0 x\n", ""));
    String nested =
        IntStream.range(0, 3)
            .mapToObj(
                i ->
                    "a%d: &a%1$d ".formatted(i + 1)
                        + "{k: ".repeat(60)
                        + "*a"
                        + i
                        + "}".repeat(60)
                        + "\n")
            .collect(Collectors.joining("", "a0: &a0 x\n", ""));
    assertThatThrownBy(() -> read(laughs, null)).hasMessageContaining("aliases");
    assertThatThrownBy(() -> read(nested, null)).hasMessageContaining("100 levels");
    assertThatThrownBy(() -> read("a: &a {b: *a}", null)).hasMessageContaining("anchor");
    assertThatThrownBy(() -> read("a: " + "{k: ".repeat(5000), null))
        .hasMessageContaining("100 levels");
  }

  @ParameterizedTest
  @CsvSource({"power,20", "errors,7", "signal,-2", "success,0.01", "etx_sum,9000", "loss,100"})
  void noSettingIsAdvisedThatWouldGiveNonsense(String heading, String value) {
    read("from,to," + heading + " / a,b," + value, null);
    assertThat(notes).singleElement().asString().contains(heading).doesNotContain("--set");
  }

  @Test
  void aHeightAboveTheSeaIsNoMast() {
    String file = "id,x,y,%s / a,0,0,%s / b,5,0,%2$s";
    assertThat(
            read(file.formatted("Height (m ASL),Height AGL (m)", "410,10"), "propagation.range=9"))
        .usingRecursiveComparison()
        .isEqualTo(read(file.formatted("height", "10"), "propagation.range=9"));
  }

  @Test
  void wktLinesAreRefusedByName() {
    assertThatThrownBy(() -> read("WKT,name / `LINESTRING (8 47,8 48)`,a", "propagation.range=9"))
        .hasMessageContaining("is no POINT");
  }
}
