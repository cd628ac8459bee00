package dev.hoplab.bench;

import dev.hoplab.Time;
import dev.hoplab.bench.internal.io.Console;
import dev.hoplab.bench.internal.io.StopSignal;
import dev.hoplab.bench.internal.io.StudyProgress;
import dev.hoplab.emulation.Hoplab;
import dev.hoplab.emulation.Scenario;
import dev.hoplab.studies.StudyListener;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that {@code stress} and {@code explore} share. */
final class SearchOptions {

  /** How a search prints, and whether anything broke. */
  record Outcome(String json, String text, boolean passed) {}

  /** A search that is ready to run. */
  interface Search {
    Outcome run(Hoplab hoplab, Path out, StudyListener listener);
  }

  private Scenario given = Scenario.defaults();

  @Option(
      names = "--for",
      paramLabel = "DURATION",
      description = "How long to go on, in wall time.")
  private @Nullable String duration;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      required = true,
      description = "For the scenarios that fail.")
  private Path out = Path.of("");

  @Option(names = "--json", description = "Print the outcome as JSON.")
  private boolean json;

  @Mixin private SettingOptions settings = new SettingOptions();
  @Mixin private TlsOptions tls = new TlsOptions();

  @Option(
      names = "--protocol",
      paramLabel = "P",
      description = "Default: the plug-in's, else pico-dv.")
  void protocol(String name) {
    given = given.protocol(name);
  }

  @Option(
      names = "--plugin",
      paramLabel = "FILE",
      description = "Your own protocol or application, in a jar or one .java file; repeatable.")
  void plugins(List<Path> files) {
    given = given.plugins(files);
  }

  @Option(
      names = "--application",
      paramLabel = "A",
      description = "Default: the plug-in's, else none.")
  void application(String name) {
    given = given.application(name);
  }

  @Option(
      names = "--radio",
      paramLabel = "R",
      description = "Default: the protocol's; stress also draws others that suit it.")
  void radio(String name) {
    given = given.radio(name);
  }

  @Option(
      names = "--cluster",
      paramLabel = "HOST:PORT",
      description = "Spread the runs over this cluster's workers.")
  void cluster(String address) {
    given = given.with("cluster", address);
  }

  Scenario scenario() {
    return settings.applyTo(given);
  }

  Optional<Duration> duration() {
    return Optional.ofNullable(duration).map(Time::parse).map(Duration::ofNanos);
  }

  /** Prints what the search has tried and found, also if Ctrl-C or SIGTERM ends it. */
  int run(CommandContext context, String name, Search search) {
    Console console = context.console();
    try (StopSignal signal = new StopSignal()) {
      Outcome outcome;
      try (StudyProgress progress = new StudyProgress(console, name, signal::wasGiven)) {
        outcome = search.run(context.hoplab(scenario(), tls.tls()), out, progress);
      }
      console.out().print(json ? outcome.json + "\n" : outcome.text);
      console.out().flush();
      return outcome.passed ? 0 : Main.FAILED;
    }
  }
}
