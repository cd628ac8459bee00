package dev.hoplab.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.logging.Level;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogEntry;

/** The pages in headless Chromium. */
class ReportTest {
  private static ChromeDriver browser;

  @TempDir Path folder;

  @BeforeEach
  void start() {
    if (browser == null) {
      ChromeOptions options =
          new ChromeOptions()
              .setBinary(Cli.tool("chromium").toFile())
              .addArguments(
                  "--headless=new",
                  "--no-sandbox",
                  "--disable-dev-shm-usage",
                  "--disable-background-networking",
                  "--window-size=1200,1400",
                  "--host-resolver-rules=MAP * ~NOTFOUND");
      options.setCapability("goog:loggingPrefs", Map.of("browser", "ALL", "performance", "ALL"));
      java.util.logging.Logger.getLogger("").setLevel(Level.SEVERE);
      browser =
          new ChromeDriver(
              new ChromeDriverService.Builder()
                  .usingDriverExecutable(Cli.tool("chromedriver").toFile())
                  .build(),
              options);
    }
  }

  @AfterEach
  void nothingWasLoggedOrFetched() {
    if (browser != null) {
      assertThat(browser.manage().logs().get("browser").getAll()).isEmpty();
      assertThat(
              browser.manage().logs().get("performance").getAll().stream()
                  .map(LogEntry::getMessage))
          .anyMatch(message -> message.contains("\"url\":\"file:"))
          .noneMatch(
              message ->
                  message.contains("Network.requestWillBeSent")
                      && message.contains("\"url\":\"http"));
    }
  }

  @AfterAll
  static void stop() {
    Optional.ofNullable(browser).ifPresent(ChromeDriver::quit);
  }

  private Path open(Object... options) {
    Path page = folder.resolve("report.html");
    Cli.run(Stream.concat(Stream.of("run --report", page), Stream.of(options)).toArray())
        .succeeded();
    browser.get(page.toUri().toString());
    return page;
  }

  private static String text(String id) {
    return browser.findElement(By.id(id)).getText();
  }

  private static Object picture() {
    return browser.executeScript("return document.getElementById('map').toDataURL()");
  }

  @Test
  void theKeyboardScrubsPlaysAndShowsAPath() {
    open();
    assertThat(text("verdict"))
        .isEqualToIgnoringCase("converged in 42.2 s of routing (72.9 s from power-on)");
    assertThat(text("command")).isEqualTo("hoplab run");
    assertThat(text("caption")).contains("the end of the run");
    browser.findElement(By.id("scrubber")).sendKeys(Keys.HOME);
    Object atStart = picture();
    browser.findElement(By.id("forward")).sendKeys(Keys.ENTER);
    assertThat(text("caption")).contains("0 sends 1 the token");
    browser.findElement(By.id("scrubber")).sendKeys(Keys.END);
    assertThat(picture()).isNotEqualTo(atStart);
    browser.findElement(By.id("node")).sendKeys("4");
    browser.findElement(By.id("destination")).sendKeys("3");
    assertThat(text("path")).isEqualTo("4 → 0 → 1 → 3");
    browser.findElement(By.id("play")).sendKeys(Keys.SPACE);
    assertThat(text("play")).isEqualTo("Pause");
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
    assertThat(text("verdict")).contains("NOT converge");
    browser.findElement(By.id("scrubber")).sendKeys(Keys.END);
    browser.findElement(By.id("map")).click();
    assertThat(List.of(text("why"), text("epochs"), text("routes")))
        .allMatch(shown -> shown.contains(name));
    assertThat(browser.findElements(By.tagName("img"))).isEmpty();
  }

  @Test
  @Tag("slow")
  void tenThousandNodesFitInTwentyMegabytesAndItSaysWhatIsLeftOut() throws IOException {
    Path page =
        open(
            "--protocol aodv --topology grid:100x100 --flows random:40 --set"
                + " aodv.net-diameter=200");
    assertThat(Files.size(page)).isLessThan(20_000_000);
    assertThat(text("omissions")).contains("one frame in", "of 10,000 destinations");
    Object atStart = picture();
    browser.findElement(By.id("scrubber")).sendKeys(Keys.PAGE_DOWN, Keys.PAGE_DOWN);
    assertThat(picture()).isNotEqualTo(atStart);
  }

  @Test
  void aSweepHasALinePerProtocolAndPlotsThatCanBeSaved() {
    Cli.run(
            "sweep --vary topology=chain:3,chain:9,chain:70 --vary protocol=aodv,gateway --flows"
                + " random:2 --seeds 3 --out",
            folder)
        .succeeded();
    browser.get(folder.resolve("report.html").toUri().toString());
    assertThat(browser.findElements(By.cssSelector("#plots svg"))).hasSize(3);
    assertFitsAPhone();
    assertThat(text("plots"))
        .contains("number of nodes (log)", "protocol=aodv", "protocol=gateway");
    assertThat(saved("#plots button")).contains("<svg xmlns=", "protocol=aodv");
  }

  private static String saved(String button) {
    browser.executeScript(
        "HTMLAnchorElement.prototype.click = function () { window.saved ="
            + " decodeURIComponent(this.href); }");
    browser.findElement(By.cssSelector(button)).sendKeys(Keys.ENTER);
    return (String) browser.executeScript("return window.saved");
  }

  /** At 400 pixels the page does not scroll sideways, and no plot cuts off its text. */
  private static void assertFitsAPhone() {
    browser.executeCdpCommand(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", 400, "height", 800, "deviceScaleFactor", 1, "mobile", false));
    try {
      browser.navigate().refresh();
      assertThat((Long) browser.executeScript("return document.documentElement.scrollWidth"))
          .isLessThanOrEqualTo(400);
      assertThat(
              (List<?>)
                  browser.executeScript(
                      """
                      return [...document.querySelectorAll('svg text')].filter((text) => {
                        const [box, plot] = [text, text.closest('svg')].map((each) => each.getBoundingClientRect());
                        return text.textContent && (box.left < plot.left - 1 || box.right > plot.right + 1);
                      }).map((text) => text.textContent)\
                      """))
          .isEmpty();
    } finally {
      browser.executeCdpCommand("Emulation.clearDeviceMetricsOverride", Map.of());
    }
  }

  @Test
  void aRunsPlotsShareAnAxisAndItsMapFindsNodes() throws IOException {
    Path faults =
        Files.writeString(
            folder.resolve("faults.csv"), "time,action,node\n100,node-down,market2\n");
    open(
        "--protocol anycast-tree --until 300 --set oracle.share=0.5 --flows random:3 --faults",
        faults,
        "--topology",
        Cli.CHECKOUT.resolve("examples/village.json"));
    assertThat(text("timeline"))
        .contains(
            "Routes that are right",
            "Packets delivered",
            "Control traffic",
            "node-down market2",
            "50 % after");
    assertThat(saved("#timeline button")).contains("<svg xmlns=", "50 % after");
    assertThat(text("legend")).contains("link below 50 %", "one-way link");
    assertThat((String) browser.executeScript("return JSON.stringify(data.playback.roles)"))
        .contains("root", "fails", "source", "target");
    browser.findElement(By.id("node")).sendKeys("ERRY7");
    assertThat(text("found")).isEqualTo("ferry7");
    assertThat(text("links")).contains("Link to", "%");
    assertFitsAPhone();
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
    browser.executeScript(
        "const draw = NetworkMap.prototype.draw; NetworkMap.prototype.draw = function (moment) {"
            + " draw.call(this, moment); window.drawn = [this.nodes[1].x / 100, moment.links[0] >"
            + " 0]; }");
    browser.findElement(By.id("scrubber")).sendKeys(Keys.HOME);
    assertThat(browser.executeScript("return window.drawn")).isEqualTo(List.of(10L, true));
    browser.findElement(By.id("scrubber")).sendKeys(Keys.END);
    assertThat(browser.executeScript("return window.drawn")).isEqualTo(List.of(100L, false));
  }

  @Test
  void aSeriesWithoutDataStaysInTheLegendAndAnyFigureCanBePicked() {
    Cli.run(
            "sweep --vary protocol=aodv,pico-dv --vary topology=chain:4,chain:6 --until 20s --out",
            folder)
        .succeeded();
    browser.get(folder.resolve("report.html").toUri().toString());
    assertThat(text("chosen"))
        .contains("protocol=pico-dv, chain: nothing to show (no run converged)");
    browser.findElement(By.cssSelector("#figure [value=controlBytesPerNodeSecond]")).click();
    assertThat(text("chosen"))
        .contains("Control bytes per node and second")
        .doesNotContain("nothing to show");
    assertThat(text("combinations")).doesNotContain("no run converged");
  }

  @Test
  void aSweepCountsConvergenceAtTheStartAndAfterTheFaultApart() throws IOException {
    Path faults =
        Files.writeString(folder.resolve("faults.csv"), "time,action,node\n30,node-down,3\n");
    Path out = folder.resolve("out");
    Cli.run(
            "sweep --protocol olsr --topology ring:6 --vary until=29s,31s,90s --faults",
            faults,
            "--out",
            out)
        .succeeded();
    browser.get(out.resolve("report.html").toUri().toString());
    assertThat(text("verdict"))
        .isEqualTo("3 of 3 runs converged at the start, 1 of 2 after the last fault");
  }

  @Test
  void aComparisonHasItsTableItsCurvesAndNamesThatStayText() throws IOException {
    String name = "<img/src=x>";
    Path network =
        Files.writeString(
            folder.resolve("net.csv"), "source,target\na,b\nb,c\nc," + name + "\n" + name + ",a\n");
    Path out = folder.resolve("out");
    Cli.run(
            "compare --protocols aodv,olsr,pico-dv --warm-up 20 --window 20 --seeds 2 --fail-node",
            name,
            "--topology",
            network,
            "--out",
            out)
        .succeeded();
    browser.get(out.resolve("report.html").toUri().toString());
    assertThat(text("equal")).contains("the same 4 nodes", "node " + name);
    assertThat(browser.findElements(By.tagName("img"))).isEmpty();
    assertThat(text("protocols"))
        .contains("not ready on wifi", "Routes between all pairs, on the radio ideal", "100");
    assertThat(browser.findElements(By.cssSelector("#curves .curve"))).hasSize(12);
    assertThat(saved("#curves section:nth-child(2) button")).contains("fault", "olsr");
    assertThat(saved("#tradeoff button"))
        .contains("control payload bytes per node and second", "aodv", "pico-dv: not ready");
    assertFitsAPhone();
  }

  @Test
  void theWorstMomentIsTheDeepestFallAndTheVerdictOwnsUpToIt() throws IOException {
    Path faults =
        Files.writeString(
            folder.resolve("faults.csv"),
            "time,action,node\n100,node-down,market2\n102,node-up,market2\n");
    open(
        "--protocol babel --links perfect --until 400 --faults",
        faults,
        "--topology",
        Cli.CHECKOUT.resolve("examples/village.json"));
    assertThat(text("verdict")).contains("it did not converge after 1 earlier fault");
    browser.findElement(By.id("worst")).click();
    assertThat(Double.parseDouble(text("clock").split(" ")[0])).isBetween(100.0, 110.0);
  }
}
