package dev.hoplab.bench.internal.report;

import dev.hoplab.bench.internal.io.Shell;
import dev.hoplab.bench.internal.sweep.Sweep;
import dev.hoplab.bench.internal.sweep.SweepSummary;
import java.util.stream.Collectors;

/** A sweep's {@code report.html}. */
public final class SweepReport {
  private record Data(SweepSummary summary, int seeds, String command) {}

  private SweepReport() {}

  public static String page(Sweep sweep, SweepSummary summary) {
    String vary =
        sweep.axes().stream()
            .map(
                axis ->
                    " --vary "
                        + Shell.quote(
                            axis.key()
                                + "="
                                + axis.values().stream()
                                    .map(value -> value.replace(",", "\\,"))
                                    .collect(Collectors.joining(","))))
            .collect(Collectors.joining());
    String rest = vary + " --seeds " + sweep.seeds() + " --out DIR";
    String command =
        Shell.options(sweep.base())
            .map(options -> "hoplab sweep" + options + rest)
            .orElseGet(
                () ->
                    "hoplab sweep scenario.conf"
                        + rest
                        + "\n\n# scenario.conf:\n"
                        + sweep.base().toHocon());
    return Page.of("sweep.html", new Data(summary, sweep.seeds(), command), "sweep.js");
  }
}
