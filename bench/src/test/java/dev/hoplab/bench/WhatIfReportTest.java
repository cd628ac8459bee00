package dev.hoplab.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;

/** A what-if's page in headless Chromium. */
class WhatIfReportTest {
  private static final String MARKUP = "<img src=x onerror=alert(1)> and a long name";

  @RegisterExtension final Browser browser = new Browser();

  @TempDir Path folder;

  private String open(Object... options) {
    Path out = folder.resolve("out");
    String console =
        Cli.run(
                Stream.concat(
                        Stream.of("what-if --protocol babel --window 20 --baselines 2 --out", out),
                        Stream.of(options))
                    .toArray())
            .succeeded()
            .out();
    browser.open(out.resolve("report.html"));
    return console;
  }

  @Test
  void theMapAndTheTableFollowTheConsoleAndAChosenCaseShowsWhomItCutsOff() throws IOException {
    Path network =
        Files.writeString(
            folder.resolve("links.csv"),
            "source,target\na,b\nb,NAME\nNAME,d\nd,e\n".replace("NAME", MARKUP));
    String console = open("--fail nodes --topology", network);
    assertThat(console.replaceAll("\\s+", " "))
        .containsIgnoringCase(browser.text("headline"))
        .endsWith(browser.text("command") + " ");
    assertThat(browser.all("#ranking .row"))
        .hasSize(5)
        .allSatisfy(
            row ->
                assertThat(console.replaceAll("\\s+", " "))
                    .contains(row.getText().replaceAll("\\s+", " ")));
    assertThat(browser.all("#network .case")).hasSize(5);
    assertThat(browser.text("chosen")).startsWith(MARKUP + ": cut off 2, delivery -66.7");
    assertThat(browser.all("#network .affected")).hasSize(2);
    assertThat(browser.all("img")).isEmpty();
    browser.all("#ranking button").get(4).sendKeys(Keys.ENTER);
    assertThat(browser.all("#network .affected")).isEmpty();
    assertThat(browser.text("command")).endsWith("node-e.conf");
    browser.assertFitsAPhone();
  }

  @Test
  void linksAreRankedOnTheMap() {
    open("--fail links --topology chain:4");
    assertThat(browser.all("#network line.case")).hasSize(3);
    assertThat(browser.all("#network text")).extracting(WebElement::getText).contains("#1 1 - 2");
  }

  @Test
  void aSiteIsDrawnWithItsLinks() throws IOException {
    open(
        "--topology chain:3 --add",
        Files.writeString(folder.resolve("sites.csv"), "id,x,y\nmast,5,5\n"));
    assertThat(browser.all("#network line[stroke-dasharray]")).hasSize(2);
    browser.assertFitsAPhone();
  }
}
