package dev.hoplab.bench;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RunCommandTest {
  @TempDir Path folder;

  @Test
  void theSummarySaysWhetherWhenAtWhatCostAndWhyNot() {
    Cli plain = Cli.run("run").succeeded();
    assertThat(plain.out()).contains("converged in 42.2 s", "38 frames");
    assertThat(plain.err()).isEmpty();
    Cli cut =
        Cli.run(
            "run",
            Cli.CHECKOUT.resolve("examples/cut-ring.conf"),
            "--set pico-dv.variant=original --require-convergence");
    assertThat(cut.status()).isOne();
    assertThat(cut.out()).contains("did NOT converge", "does not repair", "link-down 7 0");
  }

  @Test
  void theJsonHasTheFieldsThatScriptsRelyOnAndRunsAgain() throws IOException {
    Cli first =
        Cli.run("run --protocol aodv --topology geometric:30 --loss 10% --seed 4 --json")
            .succeeded();
    for (String field :
        "schema protocol radio seed nodes links converged timeToConvergence routesCorrect endedAt epochs/0/cause epochs/0/startedAt epochs/0/timeToConvergence frames/sent frames/received frames/lost frames/bytes frames/byType/rreq traffic/offered traffic/delivered traffic/inFlight traffic/dropped traffic/latency/mean traffic/latency/p50 traffic/latency/p99 discoveries/started discoveries/succeeded discoveries/latency/p50 dutyCycle violations digest scenario host/wallSeconds host/threads host/maxLagSeconds"
            .split(" ")) {
      assertThat(first.json().at("/" + field).isMissingNode()).as(field).isFalse();
    }
    Path again =
        Files.writeString(folder.resolve("again.conf"), first.json().get("scenario").toString());
    assertThat(Cli.run("run --json", again).json().get("digest"))
        .isEqualTo(first.json().get("digest"));
  }

  @Test
  void recordingChangesNothingAndTheTraceIsInOrder() throws IOException {
    String run = "run --topology grid:4x3 --flows random:2 --until 300 --json";
    JsonNode recorded =
        Cli.run(
                run,
                "--tables",
                folder.resolve("t.csv"),
                "--trace",
                folder.resolve("t.jsonl"),
                "--pcap",
                folder.resolve("t.pcap"),
                "--report",
                folder.resolve("t.html"))
            .succeeded()
            .json();
    assertThat(recorded.get("digest")).isEqualTo(Cli.run(run).json().get("digest"));
    assertThat(Files.readAllLines(folder.resolve("t.csv")))
        .hasSize(1 + 12 * 11)
        .startsWith("node,destination,next_hop,hops", "0,1,1,1");
    List<JsonNode> events =
        new ObjectMapper()
            .readerFor(JsonNode.class)
            .<JsonNode>readValues(folder.resolve("t.jsonl").toFile())
            .readAll();
    Map<String, Long> counts =
        events.stream()
            .collect(
                Collectors.groupingBy(event -> event.get("event").asText(), Collectors.counting()));
    assertThat(events.stream().map(event -> event.get("t").asDouble())).isSorted();
    assertThat(counts)
        .containsKeys("host", "station", "scan", "route")
        .containsEntry("tx", recorded.at("/frames/sent").asLong())
        .containsEntry("rx", recorded.at("/frames/received").asLong())
        .containsEntry("leave", counts.get("join"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "run --topolgy x|--topology",
        "rnu|run",
        "run --set pico-dv.hld=1s|pico-dv.hold",
        "run --protocol adov|aodv",
        "run --until soon|not a duration",
        "run --root 9|root",
        "run --radio ideal|needs access points",
        "run --topology grid:100000x100000|would need",
        "run --topology grid:1000x1000|all-pairs tables",
        "run --topology .|folder",
        "run --speed 2|--clock real",
        "run --tables no/such/folder.csv|does not exist",
        "protocols pico|pico-dv",
        "topology pico5 --out a.xls|.graphml",
        "sweep --vary pico-dv.hold=1s,x --out unused|not a duration",
        "stress --out unused|--runs",
        "run --cluster 127.0.0.1:1|cannot reach",
        "worker --port 0 --host 192.0.2.1|TLS"
      })
  void badInputExitsWithTwoAndOneMessage(String command, String cause) {
    Cli.run(command).refused(cause);
    assertThat(Path.of("unused")).doesNotExist();
  }

  @Test
  void underTheRealClockTheHostLineHasBothThreadsAndLag() {
    assertThat(Cli.run("run --clock real --speed 100 --protocol babel --until 2s").out())
        .containsPattern("Host .* on \\d+ threads?.* behind the real clock");
  }

  @Test
  void anErrorInATableNamesTheFileAndLineAndSparesTheOldOutput() throws IOException {
    Path flows =
        Files.writeString(
            folder.resolve("flows.csv"),
            "From;To;Start;Count;Interval\n0;4;1,5;10;1\n0;nine;2;1;1\n");
    Path old = Files.writeString(folder.resolve("old.csv"), "precious");
    Cli.run("run --flows", flows, "--tables", old).refused("flows.csv, line 3", "nine");
    Cli.run(
            "run --flows",
            flows,
            "--trace",
            Files.createSymbolicLink(folder.resolve("alias"), flows))
        .refused("also an input");
    assertThat(old).hasContent("precious");
    assertThat(folder.toFile().list()).hasSize(3);
  }

  @Test
  void namesStayTextInTables() throws IOException {
    Path network = Files.writeString(folder.resolve("net.csv"), "source,target\n=1+1,\"a,b\"\n");
    Cli.run("run --topology", network, "--tables", folder.resolve("t.csv")).succeeded();
    assertThat(Files.readAllLines(folder.resolve("t.csv"))).contains("'=1+1,\"a,b\",\"a,b\",1");
  }

  @Test
  void convertsANetworkAndListsSettings() {
    Cli.run("topology ring:6 --out", folder.resolve("ring.graphml")).succeeded();
    assertThat(
            Cli.run("topology --json", folder.resolve("ring.graphml"))
                .json()
                .get("diameter")
                .asInt())
        .isEqualTo(3);
    assertThat(Cli.run("protocols").out())
        .contains("pico-dv.hold=15s", "lora.spreading-factor=auto", "churn.count=0");
  }

  @Test
  void everyExampleRunsWithoutAViolation() throws IOException {
    try (Stream<Path> files = Files.list(Cli.CHECKOUT.resolve("examples"))) {
      assertThat(
              files
                  .filter(file -> file.toString().endsWith(".conf"))
                  .map(
                      file ->
                          Cli.run("run --json", file)
                              .succeeded()
                              .json()
                              .at("/frames/sent")
                              .asInt()))
          .hasSizeGreaterThan(5)
          .allMatch(frames -> frames > 0);
    }
  }

  @Test
  void theMonitorFollowsNodesOnAndOffAndSurvivesAnyDatagram() throws Exception {
    Process monitor = Cli.process("", "monitor --port 0").start();
    try (DatagramSocket socket = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
      String address = Cli.addressOf(monitor);
      for (int size : List.of(0, 3, 60_000)) {
        socket.send(
            new DatagramPacket(
                new byte[size],
                size,
                InetAddress.getLoopbackAddress(),
                Integer.parseInt(address.split(":")[1])));
        assertThat(monitor.inputReader().readLine()).startsWith("ignored");
      }
      Cli.run(
              "run",
              Cli.CHECKOUT.resolve("examples/polywog.conf"),
              "--set polywog.max-age=3 --set polywog.monitor=" + address)
          .succeeded();
      List<String> lists = new ArrayList<>();
      while (lists.size() < 7) {
        String[] parts = monitor.inputReader().readLine().split("  active ");
        if (parts[0].equals("network 01  source 00  destination 00")
            && (lists.isEmpty() || !lists.get(lists.size() - 1).equals(parts[1]))) {
          lists.add(parts[1]);
        }
      }
      assertThat(lists)
          .containsExactly("00", "00 01", "00 01 02", "00 01 02 03", "00 01 02", "00 01", "00");
    } finally {
      monitor.destroyForcibly();
    }
  }
}
