package dev.hoplab.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.hoplab.internal.Format;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The console, the JSON, a sweep's row and a comparison's row say the same of one run. */
class OneAnswerTest {
  /** A sweep's columns, and where the JSON has each. */
  private static final Map<String, String> OF_SWEEP =
      Map.ofEntries(
          Map.entry("timeToConvergence", "/timeToConvergence"),
          Map.entry("timeTo90", "/timeTo/90"),
          Map.entry("routingBeganAt", "/epochs/0/startedAt"),
          Map.entry("components", "/epochs/0/components"),
          Map.entry("lastTimeToConvergence", "/epochs/1/timeToConvergence"),
          Map.entry("lastRepairTo90", "/epochs/1/repairTo/90"),
          Map.entry("lastRepairTo99", "/epochs/1/repairTo/99"),
          Map.entry("lastTimeToWithdraw", "/epochs/1/timeToWithdraw"),
          Map.entry("lastLowestShare", "/epochs/1/lowestShare"),
          Map.entry("lastComponents", "/epochs/1/components"),
          Map.entry("lastConnectedShare", "/epochs/1/connectedShare"),
          Map.entry("offered", "/traffic/offered"),
          Map.entry("delivered", "/traffic/delivered"),
          Map.entry("etxStretch", "/paths/etxStretch"),
          Map.entry("expectedDelivery", "/paths/expectedDelivery"),
          Map.entry("controlPerNodeSecond", "/frames/controlPerNodeSecond"),
          Map.entry("controlBytesPerNodeSecond", "/frames/controlBytesPerNodeSecond"),
          Map.entry(
              "controlPayloadBytesPerNodeSecond", "/frames/controlPayloadBytesPerNodeSecond"));

  private static final int WINDOW = 40;

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13})
  void forAnyScenario(int seed) throws IOException {
    Random random = new Random(seed);
    String protocol =
        List.of("babel", "aodv", "olsr", "pico-dv", "anycast-tree", "gateway", "polywog")
            .get(seed % 7);
    String network =
        List.of("chain:5", "ring:6", "grid:3x2", "random:8", "tree:7").get(random.nextInt(5));
    String compare =
        "compare --seeds 1 --flows random:3 --warm-up ready --warm-up-limit 10m --window %d --protocols %s --topology %s --seed %d --loss %s --fail-node %d --out"
            .formatted(
                WINDOW,
                protocol,
                network,
                seed,
                random.nextBoolean() ? "0" : "0.1",
                1 + random.nextInt(4));
    String table = Cli.run(compare, folder.resolve("c")).succeeded().out();
    JsonNode means = Cli.run(compare, folder.resolve("c"), "--json").json().at("/protocols/0");
    Map<String, String> compared = Cli.rows(folder.resolve("c/runs.csv")).get(0);
    Path scenario = folder.resolve("c/results/run-0.json");
    JsonNode json = Cli.run("run --json", scenario).succeeded().json();
    String console = Cli.run("run", scenario).succeeded().out();
    String summary = Cli.run("sweep", scenario, "--out", folder.resolve("s")).succeeded().out();
    Map<String, String> swept = Cli.rows(folder.resolve("s/runs.csv")).get(0);

    assertThat(List.of(compared.get("digest"), swept.get("digest")))
        .containsOnly(json.get("digest").asText());
    OF_SWEEP.forEach(
        (column, path) ->
            assertThat(number(swept.get(column))).as(column).isEqualTo(number(json.at(path))));
    assertComparisonAgrees(compared, swept, json);
    assertTableAgrees(table, means, compared);
    assertConsoleAgrees(console, json);
    boolean split = json.at("/epochs/1/components").asInt() > 1;
    assertThat(console.contains("the network split into")).isEqualTo(split);
    for (String text : List.of(table, summary)) {
      assertThat(text.startsWith("In 1 of 1 run the network split into")).isEqualTo(split);
    }
  }

  private static void assertComparisonAgrees(
      Map<String, String> compared, Map<String, String> swept, JsonNode json) {
    for (String column :
        List.of(
            "etxStretch",
            "expectedDelivery",
            "controlPerNodeSecond",
            "controlBytesPerNodeSecond",
            "controlPayloadBytesPerNodeSecond",
            "offered",
            "split")) {
      assertThat(compared.get(column)).as(column).isEqualTo(swept.get(column));
    }
    assertThat(compared.get("timeTo90")).isEqualTo(swept.get("timeTo90FromPowerOn"));
    Map.of(
            "timeTo90AfterFault",
            "lastRepairTo90",
            "timeTo99AfterFault",
            "lastRepairTo99",
            "timeToWithdraw",
            "lastTimeToWithdraw")
        .forEach(
            (column, same) -> {
              Double time = number(swept.get(same));
              boolean afterWindow = time != null && time > WINDOW;
              assertThat(number(compared.get(column)))
                  .as(column)
                  .isEqualTo(afterWindow ? null : time);
            });
    double fault = json.at("/epochs/1/startedAt").asDouble();
    assertThat(number(compared.get("faultAt"))).isEqualTo(fault);
    double offered = 0;
    double delivered = 0;
    for (JsonNode interval : json.at("/traffic/timeline")) {
      if (interval.get("t").asDouble() >= fault && interval.get("t").asDouble() < fault + WINDOW) {
        offered += interval.get("offered").asInt();
        delivered += interval.get("delivered").asInt();
      }
    }
    assertThat(offered).isEqualTo(3 * WINDOW / 2.0);
    assertThat(number(compared.get("deliveredAfterFault"))).isEqualTo(delivered / offered);
  }

  private static void assertTableAgrees(String table, JsonNode means, Map<String, String> row) {
    List<String> columns =
        List.of(
            "delivered",
            "deliveredAfterFault",
            "latency",
            "latencyAfterFault",
            "controlFramesInWindows",
            "controlPayloadInWindows",
            "timeTo90",
            "timeTo99",
            "timeTo90AfterFault",
            "timeTo99AfterFault");
    columns.forEach(
        column -> assertThat(number(means.get(column))).isEqualTo(number(row.get(column))));
    List<String> cells =
        table
            .replace("no route", "-")
            .lines()
            .filter(line -> line.startsWith(row.get("protocol") + " "))
            .flatMap(line -> Stream.of(line.split(" +")).skip(1))
            .toList();
    for (int i = 0; i < columns.size(); i++) {
      Double value = number(row.get(columns.get(i)));
      if (value == null) {
        assertThat(cells.get(i)).matches("-|>\\d+");
      } else {
        double shown = value * (i < 2 ? 100 : i < 4 ? 1000 : 1);
        String cell = cells.get(i).replace("<.01", "0");
        assertThat(cell.endsWith("k") ? 1000 * number(cell.replace("k", "")) : number(cell))
            .as(columns.get(i))
            .isCloseTo(shown, within(0.005 + shown * (cell.endsWith("k") ? 0.05 : 0.005)));
      }
    }
  }

  private static void assertConsoleAgrees(String console, JsonNode json) {
    assertThat(console)
        .contains(
            json.at("/traffic/delivered")
                + " of "
                + json.at("/traffic/offered")
                + " packets delivered",
            Format.digits(json.at("/frames/controlPerNodeSecond").asDouble())
                + " frames and "
                + Format.bytes(json.at("/frames/controlBytesPerNodeSecond").asDouble()));
    JsonNode repair = json.at("/epochs/1/repairTo/90");
    if (json.get("waits").isNull() && !repair.isNull()) {
      assertThat(console)
          .contains("were right " + Format.seconds(repair.asDouble()) + " after the last fault");
    }
    for (JsonNode epoch : json.get("epochs")) {
      JsonNode time = epoch.get("timeToConvergence");
      assertThat(console.lines().filter(line -> line.startsWith(epoch.get("cause").asText())))
          .singleElement()
          .asString()
          .contains(
              epoch.get("untested").asBoolean()
                  ? "not tested"
                  : time.isNull() ? "no (" : Format.seconds(time.asDouble()));
    }
  }

  private static Double number(String cell) {
    return cell.isEmpty() ? null : Double.valueOf(cell);
  }

  private static Double number(JsonNode field) {
    assertThat(field.isMissingNode()).isFalse();
    return field.isNull() ? null : field.asDouble();
  }
}
