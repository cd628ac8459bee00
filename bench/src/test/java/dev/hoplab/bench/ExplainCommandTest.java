package dev.hoplab.bench;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExplainCommandTest {
  private static final String RING = "--protocol babel --topology ring:8 --until 90s";

  @TempDir Path folder;

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text.replace(' ', '\n'));
  }

  private Path faults(String rows) throws IOException {
    return file("faults.csv", "time,action,node,peer " + rows);
  }

  private static List<String> ends(JsonNode place) {
    return List.of(place.get("node").asText(), place.get("peer").asText());
  }

  private static String flat(Cli command) {
    return command.succeeded().out().replaceAll("\\s+", " ");
  }

  /** Two rings, and between them the only way from one to the other. */
  @ParameterizedTest
  @ValueSource(strings = {"babel", "olsr", "rpl", "anycast-tree", "aodv", "meshtastic"})
  void aPoorBridgeComesFirst(String protocol) throws IOException {
    Path network =
        file("bridge.csv", "source,target,quality a,b,1 b,c,1 c,a,1 c,d,0.0001 d,e,1 e,f,1 f,d,1");
    Path flows = file("flows.csv", "source,target,start,count,interval a,f,20s,3,1s e,a,20s,3,1s");
    String options = "--until 200s --protocol " + protocol;
    JsonNode answer =
        Cli.run("explain --json", options, "--topology", network, "--flows", flows)
            .succeeded()
            .json();
    JsonNode first = answer.get(protocol.equals("meshtastic") ? "losses" : "causes").get(0);
    assertThat(ends(first)).containsExactlyInAnyOrder("c", "d");
    if (!protocol.equals("meshtastic")) {
      assertThat(first.get("routes")).isEqualTo(answer.get("wrongRoutes"));
      assertThat(flat(Cli.run("run", options, "--topology", network, "--flows", flows)))
          .contains("Why " + first.get("text").asText());
    }
  }

  @Test
  void aGoodLinkIsNotBlamed() throws IOException {
    Path network =
        file(
            "lopsided.csv",
            "source,target,quality,reverse_quality A,B,1,1 B,C,0.95,0.1 C,D,1,1 D,E,1,1");
    for (String time : List.of("100s", "200s", "300s")) {
      JsonNode causes =
          Cli.run("explain --json --protocol olsr --until", time, "--topology", network)
              .json()
              .get("causes");
      assertThat(causes).allSatisfy(cause -> assertThat(ends(cause)).containsOnly("B", "C"));
    }
    assertThat(flat(Cli.run("explain --at 1s", RING)))
        .contains("although their link is not poor")
        .doesNotContain("has to cross");
  }

  @Test
  void aFloodBeyondTheHopLimitSaysSo() throws IOException {
    Path flows = file("flows.csv", "source,target,start,count,interval 0,6,20s,1,1s 0,6,599s,1,1s");
    String options = "--protocol meshtastic --topology chain:7 --until 600s --flows";
    String beyond = "6 is 6 hops from 0, beyond the 4 that the hop limit allows";
    assertThat(flat(Cli.run("explain", options, flows)))
        .containsSubsequence(beyond, "Of 2 packets, 1 is still under way and 1 was lost");
    assertThat(flat(Cli.run("explain --packet 0", options, flows)))
        .contains(beyond, "as far as node 4, on the way to 5: it had a copy, but did not send");
  }

  @Test
  void packetsWithoutARouteAreChargedToThePoorLink() throws IOException {
    Path network = file("bridge.csv", "source,target,quality a,b,1 b,c,0.2 c,d,1");
    Path flows = file("flows.csv", "source,target,start,count,interval a,d,20s,30,10s");
    JsonNode answer =
        Cli.run("explain --json --protocol aodv --until 420s --topology", network, "--flows", flows)
            .json();
    JsonNode first = answer.at("/losses/0");
    assertThat(first.get("reason").asText()).isEqualTo("no-route");
    assertThat(ends(first)).containsExactly("b", "c");
    assertThat(first.get("detail").asText()).contains("the poor link b-c");
  }

  @Test
  void anEmptyBatteryIsToldBesideTheScenariosFault() throws IOException {
    Path nodes =
        file(
            "nodes.csv",
            "id,x,y,battery a,0,0,mains b,80,0,mains c,160,0,0.5 d,240,0,mains e,320,0,mains");
    assertThat(
            flat(
                Cli.run(
                    "explain --protocol babel --radio csma --until 200s",
                    "--set propagation.range=101 --topology",
                    nodes,
                    "--faults",
                    faults("30s,node-down,a,"))))
        .containsSubsequence(
            "most harm is that the battery of node c was empty", "own worst fault is node-down a");
  }

  @Test
  void aCutLinkIsToldWithTheHistoryOfTheEntryThatLeadsOverIt() throws IOException {
    Path cut = faults("30s,link-down,1,2");
    JsonNode before = Cli.run("explain --json --route 3,0 --at 29s", RING, "--faults", cut).json();
    assertThat(before.get("arrives").asBoolean()).isTrue();
    JsonNode route = Cli.run("explain --json --route 3,0 --at 30s", RING, "--faults", cut).json();
    assertThat(route.get("path")).hasToString("[\"3\",\"2\"]");
    assertThat(route.get("stopsAt").asText()).isEqualTo("2");
    assertThat(route.get("reason").asText()).isEqualTo("link-down");
    assertThat(route.get("bestPath")).hasToString("[\"3\",\"4\",\"5\",\"6\",\"7\",\"0\"]");
    assertThat(route.get("history"))
        .map(ExplainCommandTest::ends)
        .containsExactly(List.of("2", "1"), List.of("1", "0"));
    assertThat(route.at("/origin/node").asText()).isEqualTo("0");
  }

  @Test
  void aSourceRouteGoesBackToItsDestinationsMessage() throws IOException {
    JsonNode route =
        Cli.run(
                "explain --json --protocol rpl --topology chain:5 --route 0,4 --until 201s"
                    + " --faults",
                faults("200s,node-down,3,"))
            .json();
    assertThat(route.get("stopsAt").asText()).isEqualTo("2");
    assertThat(route.at("/entry/node").asText()).isEqualTo("0");
    assertThat(route.get("history").findValuesAsText("peer")).startsWith("1", "2", "3", "4");
  }

  @Test
  void aPluginNeedsToDoNothing() {
    assertThat(
            flat(
                Cli.run(
                    "explain --topology chain:4 --until 60s --route 0,3 --plugin",
                    Cli.CHECKOUT.resolve("examples/Dsdv.java"))))
        .containsSubsequence(
            "0 heard update from 1", "1 heard update from 2", "2 heard update from 3");
  }

  @ParameterizedTest
  @ValueSource(strings = {"--clock virtual", "--clock real --speed 200"})
  void aFaultIsExplainedThoughTheRoutesHaveRecovered(String clock) throws IOException {
    Path network = file("tail.csv", "source,target a,b b,c c,d d,a d,e e,f f,g");
    JsonNode answer =
        Cli.run(
                "explain --json --protocol olsr --until 100s",
                clock,
                "--topology",
                network,
                "--faults",
                faults("40s,node-down,e,"))
            .succeeded()
            .json();
    assertThat(answer.get("causes")).isEmpty();
    JsonNode fault = answer.get("fault");
    assertThat(fault.get("cutOff")).hasToString("[\"f\",\"g\"]");
    assertThat(ends(fault.at("/parts/0/lostLinks/0"))).containsExactly("f", "e");
    assertThat(fault.get("load").asDouble()).isEqualTo(16.0 / 42);
    assertThat(fault.get("lowestShare").asDouble()).isEqualTo(14.0 / 36);
    assertThat(fault.get("causes"))
        .map(ExplainCommandTest::ends)
        .containsExactly(List.of("d", "e"), List.of("f", "e"));
    assertThat(answer.at("/run/notes").toString().contains("real clock"))
        .isEqualTo(clock.contains("real"));
  }

  @Test
  void aStoredResultSaysWhetherItRepeats() throws IOException {
    Path stored =
        Files.writeString(
            folder.resolve("result.json"), Cli.run("run --json --flows random:2", RING).out());
    for (String question : List.of("", "--at 10s", "--route 0,4 --at 10s", "--packet 0")) {
      assertThat(Cli.run("explain --json", stored, question).json().at("/run/repeated").asBoolean())
          .isTrue();
      assertThat(flat(Cli.run("explain --seed 2", stored, question)))
          .contains("NOT the stored run");
    }
  }

  @Test
  void whatTheRunDoesNotHaveIsRefused() {
    Cli.run("explain --route 1,99", RING).refused("unknown node '99'");
    Cli.run("explain --route 1", RING).refused("two nodes");
    Cli.run("explain --route 1,1", RING).refused("two different nodes");
    Cli.run("explain --route 1,2 --at 91s", RING).refused("ends at 90s");
    Cli.run("explain --route 1,2 --at 90s", RING).succeeded();
    Cli.run("explain --at 1h --protocol babel").refused("no time");
    Cli.run("explain --packet 20 --flows random:2", RING).refused("no packet 20", "0 to 19");
    Cli.run("explain --packet 0 --route 1,2", RING).refused("one question");
    assertThat(Cli.run("explain --route 0,1 --protocol meshtastic").err())
        .contains("keeps no routes");
  }
}
