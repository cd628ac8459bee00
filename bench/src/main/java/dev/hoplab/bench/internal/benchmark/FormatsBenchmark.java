package dev.hoplab.bench.internal.benchmark;

import dev.hoplab.Settings;
import dev.hoplab.internal.Format;
import dev.hoplab.internal.Text;
import dev.hoplab.topology.Topologies;
import dev.hoplab.topology.Topology;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** The time to read other tools' formats, per byte, at a size and at ten times that size. */
final class FormatsBenchmark {
  static final int USUAL_NODES = 50_000;

  private static final int ROUNDS = 3;
  private static final int MATRIX_SECONDS = 5;
  private static final Settings RANGE = Settings.DEFAULTS.with("propagation.range", "12");

  /**
   * Each pattern gets a node's number from 1, that of the next node, its x in metres, and the
   * longitudes of both.
   */
  private record Sample(
      String name, String head, String node, String middle, String link, String tail) {
    /** A chain. */
    String text(int nodes) {
      return head.replace("COUNT", Integer.toString(nodes))
          + rows(node, nodes)
          + middle
          + rows(link, nodes - 1)
          + tail.replace("COUNT", Integer.toString(nodes));
    }

    private static String rows(String pattern, int count) {
      return pattern.isEmpty()
          ? ""
          : IntStream.rangeClosed(1, count)
              .mapToObj(
                  node ->
                      pattern.formatted(node, node + 1, 10.0 * node, node / 1e4, (node + 1) / 1e4))
              .collect(Collectors.joining("\n", "", "\n"));
    }
  }

  private static final List<Sample> SAMPLES =
      List.of(
          new Sample("edge list without a header", "", "", "", "%s %s 0.9", ""),
          new Sample("adjacency list", "", "", "", "%s %s", "COUNT"),
          new Sample("multiline adjacency list", "", "", "", "%s 1\n%s {}", ""),
          new Sample("Pajek", "*Vertices COUNT\n", "%s n%1$s", "*Edges\n", "%s %s", ""),
          new Sample(
              "GEXF",
              "<gexf><graph><nodes>",
              "<node id='%s'/>",
              "</nodes><edges>",
              "<edge source='%s' target='%s'/>",
              "</edges></graph></gexf>"),
          new Sample(
              "Freifunk graph.json",
              "{\"batadv\":{\"nodes\":[\"first\",",
              "\"n%s\",",
              "],\"links\":[",
              "{\"source\":%s,\"target\":%s,\"tq\":1.25},",
              "]}}"),
          new Sample("K7", "{}\ndatetime,src,dst,channel,pdr\n", "", "", "0,%s,%s,11,0.9", ""),
          new Sample(
              "Cooja",
              "<simconf><simulation><radiomedium>UDGMConstantLoss</radiomedium>",
              "<mote><x>%3$s</x><y>0</y></mote>",
              "",
              "",
              "</simulation></simconf>"),
          new Sample("JSON records", "[", "{\"mac\":\"n%s\",\"x\":%3$s,\"y\":0},", "", "", "]"),
          new Sample("YAML", "", "%s:\n  x: %3$s\n  y: 0", "", "", ""),
          new Sample(
              "GeoJSON",
              "{\"features\":[",
              "{\"geometry\":{\"type\":\"Point\",\"coordinates\":[%4$s,1]}},",
              "",
              "{\"geometry\":{\"type\":\"LineString\",\"coordinates\":[[%4$s,1.00001],[%5$s,1]]}},",
              "]}"),
          new Sample(
              "KML",
              "<kml>",
              "<Placemark><Point><coordinates>%4$s,1</coordinates></Point></Placemark>",
              "",
              "",
              "</kml>"),
          new Sample(
              "GPX", "<gpx>", "<wpt lat='1' lon='%4$s'><name>n%1$s</name></wpt>", "", "", "</gpx>"),
          new Sample(
              "xlsx",
              "<worksheet><sheetData>",
              "",
              "",
              "<row r='%s'><c r='A%1$s'><v>%1$s</v></c><c r='B%1$s'><v>%2$s</v></c></row>",
              "</sheetData></worksheet>"),
          new Sample(
              "olsrd", "digraph topology {", "", "", "\"%s\" -> \"%s\"[label=\"1.500\"];", "}"),
          new Sample(
              "batadv-vis",
              "digraph {\"1\" -> c [label=\"TT\"]",
              "subgraph cluster_%s { %1$s b%1$s }",
              "",
              "b%s -> %s [label=1.5]",
              "}"),
          new Sample(
              "Zigbee2MQTT",
              "{\"nodes\":[",
              "{\"ieeeAddr\":\"%s\",\"type\":\"Router\"},",
              "],\"links\":[",
              "{\"sourceIeeeAddr\":\"%s\",\"targetIeeeAddr\":\"%s\",\"lqi\":200},",
              "]}"),
          new Sample("positions", "", "%3$s 0.5", "", "", ""),
          new Sample("ns-2", "", "$node_(%s) set X_ %3$s\n$node_(%1$s) set Y_ 0", "", "", ""),
          new Sample("BonnMotion", "", "0.0 %3$s 0.0 9.0 %3$s 5.0", "", "", ""),
          new Sample("Cooja positions", "", "%s 0.0 %3$s 0\n%1$s 9.0 %3$s 5", "", "", ""));

  private final Path file;

  FormatsBenchmark(Path folder) {
    file = folder.resolve("network");
  }

  List<Measurement> measure(int nodes) {
    List<Measurement> all = new ArrayList<>();
    for (Sample sample : SAMPLES) {
      all.add(compare(sample.name, sample::text, nodes, 10 * nodes));
    }
    // A matrix grows with the square of its nodes.
    int side = (int) Math.sqrt(20.0 * nodes);
    all.add(compare("matrix", size -> matrix(size, 1), side, (int) (side * Math.sqrt(10))));
    // At the usual size, these have ten million cells of two bytes each.
    int large = (int) Math.sqrt(200.0 * nodes);
    all.add(wholeMatrix("sparse", matrix(large, 1), large));
    all.add(wholeMatrix("full", matrix(large, large), large));
    return all;
  }

  private Measurement wholeMatrix(String kind, String text, int nodes) {
    double seconds = nanosPerByte(text, nodes) * text.length() / 1e9;
    return Measurement.atMost(
        "Reading a " + kind + " matrix, in seconds",
        seconds,
        MATRIX_SECONDS,
        Format.digits(text.length() / 1e6) + " MB, " + Text.count(nodes, "node"));
  }

  /** Each node is linked to those within {@code reach} places of it. */
  private static String matrix(int nodes, int reach) {
    return IntStream.range(0, nodes)
        .mapToObj(
            row ->
                IntStream.range(0, nodes)
                    .mapToObj(
                        column -> row != column && Math.abs(row - column) <= reach ? "1" : "0")
                    .collect(Collectors.joining(" ")))
        .collect(Collectors.joining("\n"));
  }

  private Measurement compare(String name, IntFunction<String> text, int usual, int large) {
    // The large file goes first, so that the compiler's warming up does not flatter the ratio.
    double largeCost = nanosPerByte(text.apply(large), large);
    double usualCost = nanosPerByte(text.apply(usual), usual);
    return Measurement.atMost(
        "Reading " + name + ", per byte",
        largeCost / usualCost,
        2,
        Format.digits(largeCost)
            + " ns at "
            + Text.count(large, "node")
            + " against "
            + Format.digits(usualCost)
            + " ns at "
            + Text.grouped(usual));
  }

  private double nanosPerByte(String text, int nodes) {
    try {
      if (text.startsWith("<worksheet>")) {
        writeWorkbook(text);
      } else {
        Files.writeString(file, text);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    long fastest = Long.MAX_VALUE;
    for (int round = 0; round < ROUNDS; round++) {
      long start = System.nanoTime();
      Topology network = Topologies.load(file.toString(), 1, RANGE, note -> {});
      fastest = Math.min(fastest, System.nanoTime() - start);
      if (network.nodeCount() < nodes || network.firstArc(network.nodeCount()) < 2 * (nodes - 1)) {
        throw new IllegalStateException("the file was not read as the chain that it is");
      }
    }
    return fastest / (double) text.length();
  }

  private void writeWorkbook(String sheet) throws IOException {
    Map<String, String> parts =
        Map.of(
            "[Content_Types].xml",
            "<Types/>",
            "xl/workbook.xml",
            "<workbook"
                + " xmlns:r='http://schemas.openxmlformats.org/officeDocument/2006/relationships'><sheets><sheet"
                + " name='a' sheetId='1' r:id='a'/></sheets></workbook>",
            "xl/_rels/workbook.xml.rels",
            "<Relationships><Relationship Id='a' Target='sheet.xml'/></Relationships>",
            "xl/sheet.xml",
            sheet);
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
      for (Map.Entry<String, String> part : parts.entrySet()) {
        zip.putNextEntry(new ZipEntry(part.getKey()));
        zip.write(part.getValue().getBytes(StandardCharsets.UTF_8));
      }
    }
  }
}
