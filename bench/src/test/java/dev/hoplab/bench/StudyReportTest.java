package dev.hoplab.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** The pages of sweeps and comparisons in headless Chromium. */
class StudyReportTest {
  @RegisterExtension final Browser browser = new Browser();

  @TempDir Path folder;

  /** The text of an SVG file, which the browser must be able to read. */
  private String plot(Path file) {
    browser.open(file);
    assertThat(browser.all("parsererror")).isEmpty();
    return browser.run("return document.documentElement.textContent");
  }

  @Test
  void aSweepHasALinePerProtocolAndPlotsThatCanBeSaved() {
    Cli.run(
            "sweep --vary topology=chain:3,chain:9,chain:70 --vary protocol=aodv,gateway --flows"
                + " random:2 --seeds 3 --out",
            folder)
        .succeeded();
    browser.open(folder.resolve("report.html"));
    assertThat(browser.all("#plots svg")).hasSize(3);
    browser.assertFitsAPhone();
    assertThat(browser.all("#plots .interval.cut")).isNotEmpty();
    assertThat(browser.text("plots"))
        .contains("An arrow marks an interval that reaches below the axis");
    assertThat(browser.text("plots"))
        .contains("number of nodes (log)", "protocol=aodv", "protocol=gateway");
    assertThat(browser.saved("#plots button")).contains("<svg xmlns=", "protocol=aodv");
    assertThat(plot(folder.resolve("report-timeToConvergence.svg")))
        .contains(
            "Time to convergence",
            "hoplab sweep of topology, protocol",
            "number of nodes (log)",
            "chain, protocol=aodv");
  }

  @Test
  void aSeriesWithoutDataStaysInTheLegendAndAnyFigureCanBePicked() {
    Cli.run(
            "sweep --vary protocol=aodv,pico-dv --vary topology=chain:4,chain:6 --until 20s --out",
            folder)
        .succeeded();
    browser.open(folder.resolve("report.html"));
    assertThat(browser.text("chosen"))
        .contains("protocol=pico-dv, chain: nothing to show (no run converged)");
    browser.find("#figure [value=controlBytesPerNodeSecond]").click();
    assertThat(browser.text("chosen"))
        .contains("Control bytes per node and second")
        .doesNotContain("nothing to show");
    assertThat(browser.text("combinations")).doesNotContain("no run converged");
    assertThat(browser.all("#chosen .band"))
        .allMatch(band -> band.getDomAttribute("d") == null)
        .isNotEmpty();
    assertThat(browser.all("#chosen .interval")).isEmpty();

    assertThat(plot(folder.resolve("report-timeToConvergence.svg")))
        .contains("pico-dv, chain: 2 of 2 points missing");
    browser.back();
    assertThat(browser.find("#figure").getDomProperty("value"))
        .isEqualTo("controlBytesPerNodeSecond");
    assertThat(browser.text("chosen")).startsWith("Control bytes per node and second");
  }

  @Test
  void aSweepWithoutFaultsHasNothingAfterAFault() throws IOException {
    Cli.run("sweep --protocol olsr --topology chain:3 --until 12s --seeds 2 --out", folder)
        .succeeded();
    browser.open(folder.resolve("report.html"));
    assertThat(browser.text("combinations")).contains("Not settled").doesNotContain("fault");
    assertThat(browser.text("verdict")).endsWith("but 2 of those times had not settled");
    assertThat(Cli.rows(folder.resolve("summary.csv")).get(0))
        .containsEntry("runsUnsettledAtStart", "2")
        .containsEntry("runsUnsettledAfterFault", "0");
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
    browser.open(out.resolve("report.html"));
    assertThat(browser.text("verdict"))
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
    browser.open(out.resolve("report.html"));
    assertThat(browser.text("equal")).contains("the same 4 nodes", "node " + name);
    assertThat(browser.all("img")).isEmpty();
    assertThat(browser.text("protocols"))
        .contains("not ready on wifi", "Routes between all pairs, on the radio ideal", "100");
    assertThat(browser.all("#curves .curve")).hasSize(8);
    assertThat(browser.saved("#curves section:nth-child(2) button")).contains("fault", "olsr");
    assertThat(browser.saved("#tradeoff button"))
        .contains("control payload bytes per node and second", "aodv", "pico-dv: not ready");
    browser.assertFitsAPhone();
    List<Number> start =
        browser.run(
            "return data.plots[0].curves[2].points.map((point) => point.value).filter(Boolean)");
    assertThat(start).as("pico-dv has routes while it hands out IDs").isNotEmpty();
    assertThat(plot(out.resolve("report-routes.svg")))
        .contains("Right routes", "3 protocols on net.csv", "pico-dv: not ready");
    assertThat(plot(out.resolve("report-delivery-against-overhead.svg")))
        .contains("Delivery against overhead", "olsr");
  }
}
