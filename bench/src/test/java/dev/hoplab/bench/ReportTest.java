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
    assertThat(text("verdict")).isEqualToIgnoringCase("converged in 42.2 s");
    assertThat(text("command")).isEqualTo("hoplab run");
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
  void tenThousandNodesFitInTwentyMegabytesAndItSaysWhatIsLeftOut() throws IOException {
    Path page =
        open(
            "--protocol aodv --topology grid:100x100 --flows random:40 --set"
                + " aodv.net-diameter=200");
    assertThat(Files.size(page)).isLessThan(20_000_000);
    assertThat(text("omissions")).contains("one frame in", "of 10,000 destinations");
    Object atStart = picture();
    browser.findElement(By.id("scrubber")).sendKeys(Keys.PAGE_UP, Keys.PAGE_UP);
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
    assertThat(text("plots"))
        .contains("number of nodes (log)", "protocol=aodv", "protocol=gateway");
    browser.executeScript(
        "HTMLAnchorElement.prototype.click = function () { window.saved ="
            + " decodeURIComponent(this.href); }");
    browser.findElement(By.cssSelector("#plots button")).sendKeys(Keys.ENTER);
    assertThat((String) browser.executeScript("return window.saved"))
        .contains("<svg xmlns=", "protocol=aodv");
  }
}
