package dev.hoplab.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogEntry;

/** One headless Chromium for all tests of pages. No page may log or fetch anything. */
final class Browser implements BeforeEachCallback, AfterEachCallback {
  private record Running(ChromeDriver driver) implements AutoCloseable {
    @Override
    public void close() {
      driver.quit();
    }
  }

  private ChromeDriver driver;

  @Override
  public void beforeEach(ExtensionContext context) {
    Path program = Cli.tool("chromium");
    Path driverProgram = Cli.tool("chromedriver");
    driver =
        context
            .getRoot()
            .getStore(ExtensionContext.Namespace.GLOBAL)
            .getOrComputeIfAbsent(
                Running.class, key -> start(program, driverProgram), Running.class)
            .driver();
  }

  /** The driver gives it a new, empty profile. */
  private static Running start(Path program, Path driverProgram) {
    ChromeOptions options =
        new ChromeOptions()
            .setBinary(program.toFile())
            .addArguments(
                "--headless",
                "--no-sandbox",
                "--no-first-run",
                "--disable-gpu",
                "--disable-quic",
                "--disable-sync",
                "--disable-component-update",
                "--disable-dev-shm-usage",
                "--disable-background-networking",
                "--disable-features=BackForwardCache",
                "--window-size=1300,1400",
                "--host-resolver-rules=MAP * ~NOTFOUND");
    options.setCapability("goog:loggingPrefs", Map.of("browser", "ALL", "performance", "ALL"));
    Logger.getLogger("").setLevel(Level.SEVERE);
    return new Running(
        new ChromeDriver(
            new ChromeDriverService.Builder().usingDriverExecutable(driverProgram.toFile()).build(),
            options));
  }

  @Override
  public void afterEach(ExtensionContext context) {
    if (driver != null) {
      driver.executeCdpCommand("Emulation.clearDeviceMetricsOverride", Map.of());
      assertThat(driver.manage().logs().get("browser").getAll()).isEmpty();
      assertThat(
              driver.manage().logs().get("performance").getAll().stream().map(LogEntry::getMessage))
          .anyMatch(message -> message.contains("\"url\":\"file:"))
          .noneMatch(
              message ->
                  message.contains("Network.requestWillBeSent")
                      && message.contains("\"url\":\"http"));
    }
  }

  void open(Path page) {
    driver.get(page.toUri().toString());
  }

  void back() {
    driver.navigate().back();
  }

  WebElement find(String selector) {
    return driver.findElement(By.cssSelector(selector));
  }

  List<WebElement> all(String selector) {
    return driver.findElements(By.cssSelector(selector));
  }

  String text(String id) {
    return find("#" + id).getText();
  }

  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
  <T> T run(String script, Object... arguments) {
    return (T) driver.executeScript(script, arguments);
  }

  /** The SVG that a button saves. */
  String saved(String button) {
    run(
        "HTMLAnchorElement.prototype.click = function () { window.saved ="
            + " decodeURIComponent(this.href); }");
    find(button).sendKeys(Keys.ENTER);
    return run("return window.saved");
  }

  /**
   * Makes the window 400 pixels wide, where the page does not scroll sideways, no plot cuts off its
   * text, no number is broken, and each wide table shows a figure beside its first name.
   */
  void assertFitsAPhone() {
    driver.executeCdpCommand(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", 400, "height", 800, "deviceScaleFactor", 1, "mobile", false));
    run("dispatchEvent(new Event('resize'))");
    List<String> faults =
        run(
            """
            const box = (element) => element.getBoundingClientRect();
            const all = (selector) => [...document.querySelectorAll(selector)];
            const cutOff = all('svg text').filter((text) => text.textContent
              && (box(text).left < box(text.closest('svg')).left - 1 || box(text).right > box(text.closest('svg')).right + 1));
            const hiding = all('.wide td.name + td:not(.name)').filter((cell) => box(cell).left > 340);
            const broken = all('td, li, h1').filter(({ firstChild: text }) => text?.data
              && [...text.data.matchAll(/\\b\\d[\\d.,]*\\d\\b(\\s(%|m?s\\b))?/g)].some((number) => {
                const range = new Range();
                range.setStart(text, number.index);
                range.setEnd(text, number.index + number[0].length);
                return new Set([...range.getClientRects()].map((part) => part.top)).size > 1;
              }));
            return [...cutOff, ...hiding, ...broken].map((element) => element.textContent)
              .concat(document.documentElement.scrollWidth > 400 ? ['the page is too wide'] : []);
            """);
    assertThat(faults).isEmpty();
  }
}
