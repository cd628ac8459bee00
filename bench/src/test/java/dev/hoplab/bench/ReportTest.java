package dev.hoplab.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;

/** A run's page in headless Chromium. */
class ReportTest {
  @RegisterExtension final Browser browser = new Browser();

  @TempDir Path folder;

  /** Returns the result, as the console gives it. */
  private JsonNode open(Object... options) {
    Path page = folder.resolve("report.html");
    JsonNode result =
        Cli.run(Stream.concat(Stream.of("run --json --report", page), Stream.of(options)).toArray())
            .succeeded()
            .json();
    browser.open(page);
    return result;
  }

  private Path faults(String... rows) throws IOException {
    return Files.writeString(
        folder.resolve("faults.csv"),
        "time,action,node,peer,value,reverse_value\n" + String.join("\n", rows));
  }

  private Object picture() {
    return browser.run("return document.getElementById('map').toDataURL()");
  }

  /** Whether the map has the colour of wrong routes. */
  private boolean mapShowsFailure() {
    return browser.run(
        """
        const map = byId('map');
        const { r, g, b } = d3.rgb(MAP_COLOURS.wrong);
        const copy = new OffscreenCanvas(map.width, map.height).getContext('2d');
        copy.drawImage(map, 0, 0);
        return copy.getImageData(0, 0, map.width, map.height).data
          .some((red, i, all) => i % 4 === 0 && red === r && all[i + 1] === g && all[i + 2] === b);
        """);
  }

  private String path(String node, String destination) {
    browser.run(
        """
        byId('node').value = arguments[0];
        byId('destination').value = [...byId('destination').options].find((each) => each.text === arguments[1]).value;
        byId('node').dispatchEvent(new Event('input'));
        """,
        node,
        destination);
    return browser.text("path");
  }

  @Test
  void theKeyboardScrubsPlaysAndShowsAPath() {
    open();
    assertThat(browser.text("verdict"))
        .isEqualToIgnoringCase("converged in 42.2 s of routing (72.9 s from power-on)");
    assertThat(browser.text("command")).isEqualTo("hoplab run");
    assertThat(browser.text("caption")).contains("the end of the run");
    browser.find("#scrubber").sendKeys(Keys.HOME);
    Object atStart = picture();
    browser.find("#forward").sendKeys(Keys.ENTER);
    assertThat(browser.text("caption")).contains("0 sends 1 the token");
    browser.find("#scrubber").sendKeys(Keys.END);
    assertThat(picture()).isNotEqualTo(atStart);
    browser.find("#node").sendKeys("4");
    browser.find("#destination").sendKeys("3");
    assertThat(browser.text("path")).isEqualTo("4 → 0 → 1 → 3");
    browser.find("#play").sendKeys(Keys.SPACE);
    assertThat(browser.text("play")).isEqualTo("Pause");
  }

  @Test
  void aHostileNameStaysTextAndAClickShowsRoutes() throws IOException {
    String name = "</script><img src=x onerror=alert(1)><!--";
    Path network =
        Files.writeString(folder.resolve("net.csv"), "source,target\n" + name + ",b\nb,c\n");
    Path faults =
        Files.writeString(
            folder.resolve("faults.csv"), "time,action,node\nconverged,node-down," + name + "\n");
    open("--topology", network, "--faults", faults);
    assertThat(browser.text("verdict")).contains("NOT converge");
    browser.find("#scrubber").sendKeys(Keys.END);
    browser.find("#map").click();
    assertThat(List.of(browser.text("why"), browser.text("epochs"), browser.text("routes")))
        .allMatch(shown -> shown.contains(name));
    assertThat(browser.all("img")).isEmpty();
  }

  @Test
  @Tag("slow")
  void tenThousandNodesFitInTwentyMegabytesAndItSaysWhatIsLeftOut() throws IOException {

    open(
        "--protocol aodv --topology grid:100x100 --flows random:40 --set"
            + " aodv.net-diameter=200");
    assertThat(Files.size(folder.resolve("report.html"))).isLessThan(20_000_000);
    assertThat(browser.text("omissions")).contains("one frame in", "of 10,000 destinations");
    Object atStart = picture();
    browser.find("#scrubber").sendKeys(Keys.PAGE_DOWN, Keys.PAGE_DOWN);
    assertThat(picture()).isNotEqualTo(atStart);
  }

  @Test
  void aRunsPlotsShareAnAxisAndItsMapFindsNodes() throws IOException {
    Path faults =
        Files.writeString(
            folder.resolve("faults.csv"), "time,action,node\n100,node-down,market2\n");
    open(
        "--protocol anycast-tree --until 150 --set oracle.share=0.5 --flows random:3 --faults",
        faults,
        "--topology",
        Cli.CHECKOUT.resolve("examples/village.json"));
    assertThat(browser.text("timeline"))
        .contains(
            "Routes that are right",
            "Packets delivered",
            "Control traffic",
            "node-down market2",
            "50 % after");
    assertThat(browser.saved("#timeline button"))
        .contains(
            "<svg xmlns=",
            "50 % after",
            "<title>Routes that are right</title>",
            "anycast-tree over");
    assertThat(browser.text("legend")).contains("link below 50 %", "one-way link");
    assertThat(browser.<String>run("return JSON.stringify(data.playback.roles)"))
        .contains("root", "fails", "source", "target");
    browser.find("#node").sendKeys("ERRY7");
    assertThat(browser.text("found")).isEqualTo("ferry7");
    assertThat(browser.text("links")).contains("Link to", "%");
    browser.assertFitsAPhone();
    assertThat(
            browser.<Boolean>run(
                """
                const touch = (type, x) => byId('map').dispatchEvent(new TouchEvent(type, { bubbles: true, cancelable: true,
                  ...Object.fromEntries(['touches', 'changedTouches'].map((list) => [list, [new Touch({ identifier: 1, target: byId('map'), clientX: x, clientY: x })]])) }));
                touch('touchstart', 100);
                return touch('touchmove', 390) && touch('touchend', 390);
                """))
        .as("a swipe is left to the page")
        .isTrue();
    Object whole = picture();
    browser.find("#closer").click();
    assertThat(picture()).isNotEqualTo(whole);
    browser.find("#whole").click();
    assertThat(picture()).isEqualTo(whole);
  }

  @Test
  void nodesThatMoveAreDrawnWhereTheyAre() throws IOException {
    Path walk =
        Files.writeString(
            folder.resolve("walk.ns"),
            """
            $node_(0) set X_ 0
            $node_(0) set Y_ 0
            $node_(1) set X_ 10
            $node_(1) set Y_ 0
            $ns_ at 1 "$node_(1) setdest 100 0 10"
            """);
    open("--protocol olsr --range 50 --until 20 --topology", walk, "--mobility", walk);
    browser.run(
        "const draw = NetworkMap.prototype.draw; NetworkMap.prototype.draw = function (moment) {"
            + " draw.call(this, moment); window.drawn = [this.nodes[1].x / 100, moment.links[0] >"
            + " 0]; }");
    browser.find("#scrubber").sendKeys(Keys.HOME);
    assertThat(browser.<Object>run("return window.drawn")).isEqualTo(List.of(10L, true));
    browser.find("#scrubber").sendKeys(Keys.END);
    assertThat(browser.<Object>run("return window.drawn")).isEqualTo(List.of(100L, false));
    browser.find("#worst").click();
    assertThat(path("0", "1")).isEqualTo("0 stops here: the link from 0 to 1 is down");
  }

  @Test
  void aPathStopsAtACutLink() throws IOException {
    open("--protocol babel --topology ring:8 --until 90 --faults", faults("30,link-down,1,2"));
    assertThat(path("2", "0")).isEqualTo("2 → 3 → 4 → 5 → 6 → 7 → 0");
    assertThat(mapShowsFailure()).isFalse();
    browser.find("#worst").click();
    assertThat(browser.text("path")).isEqualTo("2 stops here: the link from 2 to 1 is down");
    assertThat(browser.text("links")).contains("1 down down");
    assertThat(path("3", "1")).isEqualTo("3 → 2 stops here: the link from 2 to 1 is down");
    assertThat(mapShowsFailure()).isTrue();

    browser.find("#forward").click();
    Object withFrames = picture();
    browser.find("#show-frames").click();
    assertThat(picture()).isNotEqualTo(withFrames);
    List<String> colours =
        browser.run(
            "return [...Object.values(MAP_COLOURS), ...FRAME_COLOURS, LINK_STYLES[0].colour]");
    assertThat(colours).doesNotHaveDuplicates();
  }

  @Test
  void defaultAndSourceRoutesStopAtALinkThatWorksOneWay() throws IOException {
    open(
        "--protocol rpl --radio ideal --topology chain:4 --until 120.001 --faults",
        faults("120,link-quality,1,2,1,0"));
    assertThat(path("0", "1")).isEqualTo("0 → 1");
    assertThat(path("0", "3"))
        .isEqualTo("0 → 1 stops here: the link from 1 to 2 works one way only");
    assertThat(path("3", "0"))
        .isEqualTo("3 → 2 stops here: the link from 2 to 1 works one way only");
  }

  @Test
  void aFloodHasNoRoutesToCallRight() {
    open("--protocol meshtastic --topology chain:3 --flows random:1");
    assertThat(browser.text("timeline"))
        .contains("Deliveries that happened")
        .doesNotContain("Routes", "% after");
    assertThat(browser.text("playback")).doesNotContain("is wrong", "all are");
  }

  @Test
  void theCurveAndTheWorstMomentAgreeWithTheConsoleAndFlagADeadNode() throws IOException {
    JsonNode result =
        open(
            "--protocol babel --until 200 --faults",
            faults("100,node-down,market6", "130,node-up,market6"),
            "--topology",
            Cli.CHECKOUT.resolve("examples/village.json"));
    assertCurveHasLowsAndCrossings(result);
    browser.find("#worst").click();
    assertThat(Double.parseDouble(browser.text("clock").split(" ")[0])).isBetween(100.0, 130.0);
    Number worst = browser.run("return data.playback.worst.value");
    assertThat(worst.doubleValue()).isEqualTo(result.at("/epochs/1/lowestShare").asDouble());
    assertThat(browser.text("failures")).contains("sends to market6, which is down");
    assertThat(mapShowsFailure()).isTrue();

    browser.find("#failures tr").click();
    assertThat(browser.text("state"))
        .containsPattern("\\d+ of its \\d+ routes are wrong: .*\\d+ into a dead node");
    List<Boolean> wrong =
        browser.run(
            "return [...document.querySelectorAll('#routes .link')].map((row) =>"
                + " row.matches('.wrong'))");
    assertThat(wrong).startsWith(true).isSortedAccordingTo((a, b) -> Boolean.compare(b, a));
    assertThat(browser.text("state"))
        .startsWith(wrong.stream().filter(each -> each).count() + " of");
    assertThat(browser.text("links")).contains("market6 down down");
    assertThat(path(browser.text("found"), "market6")).endsWith("sends to market6, which is down");
    assertThat(path("market6", "market2")).isEmpty();
    assertThat(browser.text("state")).startsWith("It is down");
    assertThat(browser.text("links")).doesNotContain("%");

    browser.find("#scrubber").sendKeys(Keys.HOME);
    path("market2", "market6");
    assertThat(browser.text("routes")).contains("missing");
  }

  /** The curve is read back from what is drawn. */
  private void assertCurveHasLowsAndCrossings(JsonNode result) {
    List<List<Number>> corners =
        browser.run(
            """
            const svg = document.querySelector('#timeline svg');
            const x = d3.scaleLinear([PLOT.left, svg.getAttribute('width') - PLOT.right], [0, data.endedAt]);
            const y = d3.scaleLinear([182, 42], [0, 1]);
            return svg.querySelector('.curve').getAttribute('d').slice(1).split('L')
              .map((corner) => corner.split(',')).filter((corner, i) => i % 2 === 0).map(([a, b]) => [x(a), y(b)]);
            """);
    double[][] curve =
        corners.stream()
            .map(each -> each.stream().mapToDouble(Number::doubleValue).toArray())
            .toArray(double[][]::new);
    assertThat(curve.length).as("thinned").isGreaterThan(200);
    for (int i = 0; i < 3; i++) {
      JsonNode epoch = result.at("/epochs/" + i);
      double from = epoch.get("startedAt").asDouble();
      double until = result.at("/epochs/" + (i + 1) + "/startedAt").asDouble(200);
      List<double[]> own =
          Stream.of(curve)
              .filter(point -> point[0] > from - 1e-3 && point[0] < until - 1e-3)
              .toList();
      if (i > 0) {
        assertThat(own.stream().mapToDouble(point -> point[1]).min().orElseThrow())
            .isCloseTo(epoch.get("lowestShare").asDouble(), within(1e-5));
      }
      for (Map.Entry<String, JsonNode> level : epoch.get("timeTo").properties()) {
        double share = Integer.parseInt(level.getKey()) / 100.0 - 1e-5;
        assertThat(
                own.stream()
                    .filter(point -> point[1] >= share)
                    .mapToDouble(point -> point[0] - from)
                    .findFirst()
                    .orElse(-1))
            .isCloseTo(level.getValue().asDouble(-1), within(1e-3));
      }
    }
  }
}
