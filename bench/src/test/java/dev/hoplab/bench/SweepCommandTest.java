package dev.hoplab.bench;

import static dev.hoplab.bench.Cli.rows;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SweepCommandTest {
  @TempDir Path folder;

  @Test
  void theStatisticsAreThoseOfTheRowsAndTheRowsThoseOfSingleRuns() throws IOException {
    assertThat(
            Cli.run(
                    "sweep --vary topology=chain:8,chain:16,chain:32 --vary pico-dv.hold=2s,15s"
                        + " --seeds 4 --out",
                    folder)
                .succeeded()
                .out())
        .containsPattern("exponent .* \\(R\\^2 .*, 3 sizes\\)");
    List<Map<String, String>> runs = rows(folder.resolve("runs.csv"));
    assertThat(runs).hasSize(24);
    assertThat(runs.get(10))
        .containsEntry(
            "digest",
            Cli.run("run --topology chain:16 --set pico-dv.hold=2s --seed 3 --json")
                .json()
                .get("digest")
                .asText());
    double[] times =
        runs.subList(0, 4).stream()
            .mapToDouble(row -> Double.parseDouble(row.get("timeToConvergence")))
            .sorted()
            .toArray();
    double mean = Arrays.stream(times).average().orElseThrow();
    double deviation =
        Math.sqrt(Arrays.stream(times).map(time -> Math.pow(time - mean, 2)).sum() / 3);
    Map<String, String> first = rows(folder.resolve("summary.csv")).get(0);
    assertThat(
            Stream.of("mean", "median", "p95", "ci95High")
                .mapToDouble(column -> Double.parseDouble(first.get(column)))
                .toArray())
        .containsExactly(
            new double[] {
              mean,
              (times[1] + times[2]) / 2,
              0.15 * times[2] + 0.85 * times[3],
              mean + 3.182446 * deviation / 2
            },
            within(1e-4));
    // The token crosses each link twice, so discovery grows with the number of nodes.
    assertThat(rows(folder.resolve("growth.csv")))
        .filteredOn(row -> row.get("figure").equals("routingBeganAt"))
        .hasSize(2)
        .allSatisfy(
            row ->
                assertThat(Double.parseDouble(row.get("exponent"))).isCloseTo(1.05, within(0.05)));
  }

  @Test
  void twoSizesGiveAnExponentButNoMeasureOfFit() throws IOException {
    assertThat(Cli.run("sweep --vary topology=chain:4,chain:8 --out", folder).succeeded().out())
        .contains("(2 sizes)");
    assertThat(rows(folder.resolve("growth.csv")))
        .hasSize(3)
        .allSatisfy(row -> assertThat(row).containsEntry("rSquared", ""));
  }

  @Test
  void runsThatFailOrDoNotConvergeAreCountedAndLoseNoOthers() throws IOException {
    Cli sweep =
        Cli.run(
            "sweep --protocol polywog --vary topology=chain:300,chain:4 --vary until=1s,300s"
                + " --seeds 2 --out",
            folder);
    assertThat(sweep.status()).isOne();
    assertThat(sweep.err()).contains("4 runs failed", "254");
    assertThat(rows(folder.resolve("summary.csv")))
        .extracting(
            row -> row.get("converged") + row.get("notConverged") + row.get("failed"),
            row -> row.get("mean").isEmpty())
        .containsExactly(
            tuple("002", true), tuple("002", true), tuple("020", true), tuple("200", false));
  }

  @Test
  void afterAKillItGoesOnToTheSameRowsAndRefusesAnotherSweep() throws Exception {
    String sweep = "sweep --vary topology=grid:5x5,grid:6x6 --seeds 40 --out";
    Process killed = Cli.process("", sweep, folder.resolve("a")).start();
    Cli.awaitLines(folder.resolve("a/runs.csv"), 4);
    killed.destroyForcibly().waitFor();
    assertThat(folder.resolve("a/summary.csv")).doesNotExist();
    Files.writeString(folder.resolve("a/runs.csv"), "79,grid:6x6,40,tr", StandardOpenOption.APPEND);
    assertThat(Cli.run(sweep, folder.resolve("a")).succeeded().err()).contains("already");
    Cli.run(sweep, folder.resolve("b")).succeeded();
    assertThat(folder.resolve("a/runs.csv")).hasSameTextualContentAs(folder.resolve("b/runs.csv"));
    Cli.run(sweep, folder.resolve("a"), "--loss 0.1").refused("different sweep");
  }

  @Test
  void aChangedInputFileMakesADifferentSweepAndNamesStayText() throws IOException {
    Path network = Files.writeString(folder.resolve("net.csv"), "source,target\n=A1,@b\n");
    Object[] sweep = {
      "sweep --vary root==A1,@b --topology", network, "--out", folder.resolve("out")
    };
    Cli.run(sweep).succeeded();
    assertThat(rows(folder.resolve("out/summary.csv")))
        .extracting(row -> row.get("root"))
        .containsExactly("'=A1", "'@b");
    Files.writeString(network, "@b,c\n", StandardOpenOption.APPEND);
    Cli.run(sweep).refused("input files");
  }

  @Test
  void faultsThatNeverHappenAndFlowsThatNeverStartShowEverywhere() throws IOException {
    Path faults =
        Files.writeString(
            folder.resolve("faults.csv"), "time,action,node\nconverged,node-down,3\n");
    Path out = folder.resolve("out");
    String printed =
        Cli.run(
                "sweep --protocol polywog --topology ring:8 --flows random:2 --vary until=5s,1h"
                    + " --seeds 2 --faults",
                faults,
                "--out",
                out)
            .succeeded()
            .out()
            .replaceAll("\\s+", " ");
    assertThat(printed)
        .contains(
            "fault never happened",
            "In 2 of 4 runs, a fault never happened",
            "2 of 4 runs offered no packet",
            "lasted from 5 s to 3,600 s",
            "Note in 2 of 4 runs");
    assertThat(rows(out.resolve("runs.csv")))
        .extracting(
            row -> row.get("faultsLeft"), row -> row.get("notes").contains("never happened"))
        .containsExactly(tuple("1", true), tuple("1", true), tuple("0", false), tuple("0", false));
    assertThat(rows(out.resolve("summary.csv")))
        .extracting(
            row -> row.get("runsWithFaultsLeft"),
            row -> row.get("runsWithoutPackets"),
            row -> row.get("endedAtMean"),
            row -> row.get("lastTimeToConvergenceRuns"),
            row -> row.get("meanRoutesCorrectRuns"))
        .containsExactly(tuple("2", "2", "5", "0", "2"), tuple("0", "0", "3600", "2", "2"));
    assertThat(out.resolve("report.html"))
        .content()
        .contains("In 2 of 4 runs, a fault never happened");
  }

  @Test
  void convergingAtTheStartAndAfterAFaultAreCountedApart() throws IOException {
    Path faults =
        Files.writeString(folder.resolve("faults.csv"), "time,action,node\n30,node-down,3\n");
    // The first run ends before the fault, and the second before it has recovered.
    String printed =
        Cli.run(
                "sweep --protocol olsr --topology ring:6 --vary until=29s,31s,90s --faults",
                faults,
                "--out",
                folder.resolve("out"))
            .succeeded()
            .out()
            .replaceAll(" +", " ");
    assertThat(printed.split("after the last fault, of the runs that had it"))
        .satisfiesExactly(
            start -> assertThat(start).contains("29s 1/1", "31s 1/1", "90s 1/1"),
            after ->
                assertThat(after)
                    .contains("29s - - - - - 1/1", "31s 0/1", "90s 1/1", "arrive at end"));
  }

  @Test
  void protocolsThatChoseTheirOwnRadiosAndFlowsAreSaidToHave() {
    String sweep = "sweep --vary protocol=aodv,pico-dv --until 20s --out";
    assertThat(Cli.run(sweep, folder.resolve("own")).succeeded().out().replaceAll("\\s+", " "))
        .contains("its own default radio (ideal, wifi)", "They had no flows");
    assertThat(Cli.run(sweep, folder.resolve("one"), "--radio wifi").out())
        .contains("pico-dv")
        .doesNotContain("default radio");
  }

  @Test
  void theReachOfPacketsToAllIsAFigure() throws IOException {
    Path flows =
        Files.writeString(
            folder.resolve("flows.csv"), "source,target,start,count,interval\n0,*,1,1,1\n");
    Path out = folder.resolve("out");
    Cli.run(
            "sweep --topology chain:3 --protocol managed-flood --plugin",
            Cli.CHECKOUT.resolve("examples/ManagedFlood.java"),
            "--flows",
            flows,
            "--out",
            out)
        .succeeded();
    assertThat(rows(out.resolve("summary.csv")).get(0)).containsEntry("reachMean", "1");
  }

  @Test
  void theCommonYardstickReachesBothTables() throws IOException {
    String options = "--protocol olsr --topology grid:3x3 --loss 0.1 --until 60s";
    Cli.run("sweep --out", folder, options).succeeded();
    JsonNode result = Cli.run("run --json", options).json();
    Map<String, String> run = rows(folder.resolve("runs.csv")).get(0);
    Map<String, String> summary = rows(folder.resolve("summary.csv")).get(0);
    Map.of(
            "timeTo90",
            "/timeTo/90",
            "meanShareSince90",
            "/epochs/0/meanShareSince/90",
            "relapses",
            "/epochs/0/relapses",
            "etxStretch",
            "/paths/etxStretch",
            "expectedDelivery",
            "/paths/expectedDelivery",
            "controlBytesPerNodeSecond",
            "/frames/controlBytesPerNodeSecond")
        .forEach(
            (column, path) ->
                assertThat(List.of(run.get(column), summary.get(column + "Mean")))
                    .map(Double::parseDouble)
                    .containsOnly(result.at(path).asDouble()));
  }

  @Test
  void verdictsThatCannotBeComparedAreSaidToBeSo() throws IOException {
    assertThat(
            Cli.run(
                    "sweep --topology ring:5 --vary protocol=aodv,olsr --flows random:0 --until 15s"
                        + " --out",
                    folder)
                .succeeded()
                .out()
                .replaceAll("\\s+", " "))
        .contains(
            "1 of 2 runs needed no route",
            "1 of 2 runs converged, but had not settled",
            "different goals (on-demand, shortest)");
    assertThat(rows(folder.resolve("summary.csv")))
        .extracting(row -> row.get("runsUntested") + row.get("runsUnsettled"))
        .containsExactly("10", "01");
  }

  @Test
  void keysJoinedByAPlusVaryTogether() throws IOException {
    String keys = "pico-dv.cooldown-min+pico-dv.cooldown-max";
    Cli.run(
            "sweep --topology grid:4x4 --set pico-dv.hold=0s --vary "
                + keys
                + "=40s+50s,2s+4s --out",
            folder)
        .succeeded();
    assertThat(rows(folder.resolve("runs.csv")).get(1))
        .containsEntry(keys, "2s+4s")
        .containsEntry(
            "digest",
            Cli.run(
                    "run --json --topology grid:4x4 --set pico-dv.hold=0s --set"
                        + " pico-dv.cooldown-min=2s --set pico-dv.cooldown-max=4s")
                .json()
                .get("digest")
                .asText());
    Cli.run("sweep --vary " + keys + "=1s+2s,3s --out", folder).refused("needs 2 values", "'3s'");
    Cli.run("sweep --vary loss+seed=0+1 --out", folder).refused("seed cannot be varied");
    Cli.run("sweep --vary loss+until=0+1 --vary loss=1 --out", folder).refused("varied twice");
  }

  @Test
  void eachTimeHasItsOwnCountOfRunsThatHadNotSettled() throws IOException {
    Path faults =
        Files.writeString(
            folder.resolve("faults.csv"), "time,action,node,peer\n15,link-down,0,1\n");
    Path out = folder.resolve("out");
    String text =
        Cli.run(
                "sweep --topology ring:5 --protocol olsr --until 200s --faults",
                faults,
                "--out",
                out)
            .succeeded()
            .out();
    assertThat(rows(out.resolve("summary.csv")).get(0))
        .containsEntry("runsUnsettledAtStart", "1")
        .containsEntry("runsUnsettledAfterFault", "0");
    assertThat(text.split("after the last fault")[0]).contains("not settled");
    assertThat(text.split("after the last fault")[1].split("Means of")[0])
        .doesNotContain("not settled");
  }

  @Test
  void flowsThatConvergeAndKeepWaitingAreWarnedOf() {
    assertThat(
            Cli.run(
                    "sweep --protocol aodv --topology chain:4 --loss 0.4 --flows random:1 --set"
                        + " random-flows.count=60 --seeds 10 --out",
                    folder)
                .succeeded()
                .out()
                .replaceAll("\\s+", " "))
        .contains("converged on demand, but their flows went on to wait");
  }
}
