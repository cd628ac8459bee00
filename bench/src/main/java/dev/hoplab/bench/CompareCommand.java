package dev.hoplab.bench;

import dev.hoplab.InputException;
import dev.hoplab.Time;
import dev.hoplab.bench.internal.io.StudyProgress;
import dev.hoplab.emulation.Scenario;
import dev.hoplab.studies.Comparison;
import dev.hoplab.studies.ComparisonResult;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code hoplab compare}. */
@Command(
    description =
        "Give every protocol the same network, flows and fault. The same command resumes it.")
final class CompareCommand implements Callable<Integer> {
  private final CommandContext context;

  @Mixin
  private KeyOptions keys =
      new KeyOptions("protocol", "plugin", "radio", "flows", "faults", "until", "clock", "speed");

  @Mixin private SettingOptions settings = new SettingOptions();

  @Mixin private TlsOptions tls = new TlsOptions();

  @Option(
      names = "--radio",
      paramLabel = "R",
      description = "The radio of every protocol that can run on it. Default: ideal.")
  private @Nullable String radio;

  @Option(
      names = "--flows",
      paramLabel = "F",
      description = "A CSV file, or random:N. Default: random:20.")
  private @Nullable String flows;

  @Option(
      names = "--protocols",
      paramLabel = "A,B,C",
      split = ",",
      hideParamSyntax = true,
      description =
          "Default: all but daemon. A name may carry settings, as in aodv:hello=true or"
              + " daemon:preset=babeld.")
  private @Nullable List<String> protocols;

  @Option(
      names = "--plugin",
      paramLabel = "FILE",
      description =
          "A jar or one .java file. A protocol in it is a row, and an application runs in all rows."
              + " Can be repeated.")
  private List<Path> plugins = new ArrayList<>();

  @Option(
      names = "--seeds",
      paramLabel = "N",
      description = "Runs of each protocol, from --seed on. Default: 3.")
  private @Nullable Integer seeds;

  @Option(
      names = "--warm-up",
      paramLabel = "D",
      description =
          "The time before the flows begin, or ready: until each row has 90 %% of its routes."
              + " Default: 300s.")
  private @Nullable String warmUp;

  @Option(
      names = "--warm-up-limit",
      paramLabel = "D",
      description = "The longest that --warm-up ready waits. Default: 1h.")
  private @Nullable String warmUpLimit;

  @Option(
      names = "--fault-spread",
      paramLabel = "D",
      description =
          "Each seed's fault comes within this time after the first window. Default: 60s.")
  private @Nullable String faultSpread;

  @Option(
      names = "--window",
      paramLabel = "D",
      description = "The measured time before the fault. Default: 280s.")
  private @Nullable String window;

  @Option(
      names = "--second-window",
      paramLabel = "D",
      description = "The measured time after it. Default: as long as the first.")
  private @Nullable String secondWindow;

  @Option(
      names = "--fail-node",
      paramLabel = "NAME",
      description = "The node that fails. Default: the busiest relay whose loss splits nothing.")
  private @Nullable String failingNode;

  @Option(
      names = "--fail-link",
      paramLabel = "NAME",
      arity = "2",
      description = "The ends of a link that fails instead.")
  private List<String> failingLink = new ArrayList<>();

  @Option(
      names = "--out",
      paramLabel = "DIR",
      required = true,
      description = "For runs.csv, summary.csv and report.html.")
  private Path out = Path.of("");

  @Option(names = "--json", description = "Print the result as JSON, and nothing else.")
  private boolean json;

  CompareCommand(CommandContext context) {
    this.context = context;
  }

  @Override
  public Integer call() {
    Scenario base = settings.applyTo(keys.applyTo(Scenario.defaults()));
    base = radio == null ? base : base.radio(radio);
    base = flows == null ? base : base.with("flows", flows);
    Comparison comparison = withFault(withTimes(Comparison.of(base)));
    comparison =
        protocols == null
            ? comparison
            : comparison.protocols(protocols.stream().map(String::strip).toList());
    comparison = seeds == null ? comparison : comparison.seeds(seeds);
    for (Path plugin : plugins) {
      comparison = comparison.plugin(plugin);
    }
    ComparisonResult result;
    try (StudyProgress progress = new StudyProgress(context.console(), "compare")) {
      result = comparison.run(context.hoplab(base, tls.tls()), out, progress);
    }
    context
        .console()
        .out()
        .print(
            json
                ? result.toJson() + "\n"
                : result.toText() + "\nThe rows and plots are in " + out + "\n");
    context.console().failures(result.failures());
    return result.failures().isEmpty() ? 0 : Main.FAILED;
  }

  private Comparison withTimes(Comparison given) {
    Comparison timed = withWarmUp(given);
    if (faultSpread != null) {
      timed = timed.faultSpread(duration("--fault-spread", faultSpread));
    }
    if (window != null) {
      Duration length = duration("--window", window);
      timed = timed.firstWindow(length).secondWindow(length);
    }
    return secondWindow == null
        ? timed
        : timed.secondWindow(duration("--second-window", secondWindow));
  }

  private Comparison withWarmUp(Comparison given) {
    if ("ready".equals(warmUp)) {
      return given.warmUpUntilReady(
          warmUpLimit == null ? Duration.ofHours(1) : duration("--warm-up-limit", warmUpLimit));
    }
    if (warmUpLimit != null) {
      throw new InputException("--warm-up-limit goes with --warm-up ready");
    }
    return warmUp == null ? given : given.warmUp(duration("--warm-up", warmUp));
  }

  static Duration duration(String option, String text) {
    try {
      return Duration.ofNanos(Time.parse(text));
    } catch (InputException e) {
      throw e.at(option);
    }
  }

  private Comparison withFault(Comparison given) {
    if (failingLink.size() > (failingNode == null ? 2 : 0)) {
      throw new InputException(
          "a comparison has one fault, so give one --fail-node or one --fail-link");
    }
    if (failingNode != null) {
      return given.failNode(failingNode);
    }
    return failingLink.isEmpty() ? given : given.failLink(failingLink.get(0), failingLink.get(1));
  }
}
