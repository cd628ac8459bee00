package dev.hoplab.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.hoplab.emulation.Result;
import dev.hoplab.internal.Format;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Tables in which a figure could be taken for something that it does not measure. */
class FairFiguresTest {
  private static final String BRIEF = "compare --warm-up 31 --window 30 --seeds 2 --topology";
  private static final String FLOWS = "source,target,start,count,interval\n";

  @TempDir Path folder;

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private Cli into(String name, Object... command) {
    return Cli.run(
            Stream.concat(Stream.of(command), Stream.of("--out", folder.resolve(name))).toArray())
        .succeeded();
  }

  @Test
  void theLossOfALeafNeedsNoRepairHoweverLongItsRoutesLinger() throws IOException {
    Path network = file("leaf.csv", "source,target\nhub,a\nhub,b\na,b\nb,leaf\n");
    JsonNode rows =
        into(
                "out",
                "compare --json --protocols babel,olsr,aodv --fail-node leaf --topology",
                network)
            .json()
            .get("protocols");
    assertThat(rows)
        .hasSize(3)
        .allSatisfy(
            row ->
                assertThat(
                        List.of(
                            row.get("timeTo90AfterFault").toString(),
                            row.get("timeTo99AfterFault").toString()))
                    .containsOnly("0.0"));
    assertThat(rows.at("/0/timeToWithdraw").asDouble()).isGreaterThan(10);
  }

  @Test
  void aSplitIsTheFirstThingThatIsSaid() throws IOException {
    Path faults = file("split.csv", "time,action,node\n60s,node-down,4\n");
    String options = "--topology chain:9 --protocol babel --faults";
    assertThat(Cli.run("run", options, faults).out())
        .containsPattern("Result +the network split into 4 and 4 nodes at 60 s;")
        .contains("node-down 4: parts of 4 and 4 nodes");
    assertThat(into("out", "sweep", options, faults).out())
        .startsWith("In 1 of 1 run the network split into 4 and 4 nodes at 60 s.");
    Path healed = file("healed.csv", "time,action,node\n60s,node-down,2\n90,node-up,2\n");
    assertThat(Cli.run("run", options, healed).out())
        .contains("split into 6 and 2 nodes at 60 s, and was whole at 90 s;");
  }

  @Test
  void aSplitThatMovementMakesAndHealsIsSaidToo() throws IOException {
    // The second node is over 100 m away from 15.5 s to 50.5 s, and links change on whole seconds.
    Path moves =
        file(
            "moves.ns2",
            """
            $node_(0) set X_ 0
            $node_(0) set Y_ 0
            $node_(1) set X_ 45
            $node_(1) set Y_ 0
            $ns_ at 10 "$node_(1) setdest 205 0 10"
            $ns_ at 40 "$node_(1) setdest 45 0 10"
            """);
    String options = "run --protocol olsr --range 100 --until 80 --mobility";
    assertThat(Cli.run(options, moves, "--json").json().at("/epochs/0/split").toString())
        .isEqualTo("{\"t\":16.0,\"components\":2,\"componentSizes\":[1,1],\"seconds\":35.0}");
    assertThat(Cli.run(options, moves).out())
        .containsPattern(
            "Result +the network was in parts for 35 s, first of 1 and 1 nodes at 16 s;");
  }

  @Test
  void aRepairOrWithdrawalThatNeverCameIsSaid() throws IOException {
    Path gossip = Cli.CHECKOUT.resolve("examples/Gossip.java");
    Path faults = file("faults.csv", "time,action,node\n10,node-down,1\n");
    assertThat(Cli.run("run --topology ring:5 --plugin", gossip, "--faults", faults).out())
        .contains(
            "were not right again after the last fault; routes to nodes out of reach were still"
                + " there at the end");
  }

  @Test
  void flowsThatEndBeforeTheyHaveARouteAreNoted() throws IOException {
    String run = "run --protocol aodv --topology chain:3 --flows";
    Path flows = file("flows.csv", FLOWS + "0,2,1,3,1\n");
    assertThat(Cli.run(run, flows, "--loss 1").out()).contains("longer flows would show");
    assertThat(Cli.run(run, flows).out()).doesNotContain("longer flows");
  }

  @Test
  void controlIsShownWithoutHeadersAndKeptWithThem() {
    JsonNode rows =
        into("out", BRIEF, "ring:5 --protocols babel,olsr,gateway --json").json().get("protocols");
    assertThat(rows)
        .extracting(
            row ->
                Math.round(
                    (row.get("controlBytesPerNodeSecond").asDouble()
                            - row.get("controlPayloadBytesPerNodeSecond").asDouble())
                        / row.get("controlPerNodeSecond").asDouble()))
        .containsExactly(48L, 28L, 0L);
    assertThat(rows.at("/0/controlPayloadInWindows").asDouble())
        .isCloseTo(
            (rows.at("/0/controlPayloadBeforeFault").asDouble()
                    + rows.at("/0/controlPayloadAfterFault").asDouble())
                / 2,
            within(1e-9));
  }

  @Test
  void anEpochWithoutPacketsIsNotTested() throws IOException {
    String text =
        into(
                "out",
                BRIEF,
                "grid:3x3 --protocols aodv --flows",
                file("short.csv", FLOWS + "0,8,converged,10,1\n"))
            .out();
    assertThat(text).containsPattern("aodv .* not tested not tested").doesNotContainPattern(">\\d");
  }

  @Test
  void packetsToAllHaveTheirReach() throws IOException {
    String text =
        into(
                "out",
                BRIEF,
                "grid:3x3 --protocols aodv --flows",
                file("all.csv", FLOWS + "0,*,converged,20,1\n"))
            .out();
    assertThat(text).containsPattern("Reach, %.*\n.*\naodv +100 ").doesNotContain("Delivered");
  }

  @Test
  void anApplicationRunsInAllRowsOrInNone() throws IOException {
    Path application =
        file(
            "Counting.java",
            """
            import dev.hoplab.application.*;
            public class Counting implements ApplicationProvider {
              public String name() { return "counting"; }
              public Application create(ApplicationContext context) {
                context.count("boots");
                return new Application() {
                  public void start() {}
                  public void receive(int source, byte[] payload) {}
                };
              }
            }
            """);
    Object[] plugins = {
      "--plugin", application, "--plugin", Cli.CHECKOUT.resolve("examples/Gossip.java")
    };
    for (String chosen : List.of("", "--application none")) {
      String name = "out" + chosen.length();
      String text =
          into(
                  name,
                  Stream.concat(
                          Stream.of(BRIEF, "ring:4 --protocols olsr", chosen), Stream.of(plugins))
                      .toArray())
              .out();
      assertThat(text.replace('\n', ' ').contains("the application counting"))
          .isEqualTo(chosen.isEmpty());
      for (int run = 0; run < 4; run++) {
        assertThat(
                Result.fromJson(
                        Files.readString(folder.resolve(name + "/results/run-" + run + ".json")))
                    .counters()
                    .get("boots"))
            .isEqualTo(chosen.isEmpty() ? 4L : null);
      }
    }
  }

  @Test
  void aSweepGivesTimesFromPowerOnAndWarnsBesideMeansOverUnequalLengths() throws IOException {
    Path faults = file("faults.csv", "time,action,node\nconverged,node-down,5\n");
    String sweep = "sweep --topology grid:4x3 --vary pico-dv.variant=repaired,sequenced --faults";
    String text = into("own", sweep, faults).out();
    Map<String, String> row = Cli.rows(folder.resolve("own/runs.csv")).get(0);
    double routing = Double.parseDouble(row.get("timeToConvergence"));
    double whole = routing + Double.parseDouble(row.get("routingBeganAt"));
    assertThat(text)
        .startsWith("Time to convergence from power-on")
        .containsPattern(
            "repaired +1/1 +" + Format.seconds(whole) + " .* " + Format.seconds(routing) + "\n")
        .contains("routes right !", "! routes right is over times from");
    assertThat(into("equal", sweep, faults, "--until 1h").out()).doesNotContain("!");
  }

  @Test
  void aSweepOfRoutesThatNeverHoldStillLeadsWithTheTimesTo90Percent() {
    String sweep = "sweep --protocol olsr --topology grid:4x4 --until 100 --seeds 2 --loss";
    assertThat(into("lossy", sweep, "0.15").out()).startsWith("Mean time until a share");
    assertThat(into("sound", sweep, "0").out()).startsWith("Time to convergence");
  }

  @Test
  void storedRowsAreReadByTheirColumnsNamesAndKeepTheirRule() throws IOException {
    String sweep = "sweep --seeds 2";
    String text = into("out", sweep).out();
    Path runs = folder.resolve("out/runs.csv");
    List<Map<String, String>> rows = Cli.rows(runs);
    // As if the last column were newer than the rows, and a user had sorted them and added one.
    List<String> columns = new ArrayList<>(List.of(Files.readAllLines(runs).get(0).split(",")));
    String newest = columns.remove(columns.size() - 1);
    Collections.sort(columns);
    Files.writeString(
        runs,
        "mine,"
            + String.join(",", columns)
            + "\n"
            + rows.stream()
                .map(
                    row ->
                        "kept,"
                            + columns.stream().map(row::get).collect(Collectors.joining(","))
                            + "\n")
                .collect(Collectors.joining()));
    Cli resumed = into("out", sweep);
    assertThat(resumed.err()).contains("2 of 2 runs");
    assertThat(resumed.out())
        .doesNotContain("earlier")
        .startsWith(text.substring(0, text.indexOf("Means of")));
    rows.forEach(row -> row.putAll(Map.of(newest, "", "mine", "kept")));
    assertThat(Cli.rows(runs)).isEqualTo(rows);
    Files.writeString(runs, Files.readString(runs).replaceFirst(",digest,", ",hash,"));
    Cli.run(sweep, "--out", folder.resolve("out")).refused("line 1", "lacks the column 'digest'");
  }
}
