package dev.hoplab.bench;

import dev.hoplab.bench.internal.benchmark.Benchmarks;
import dev.hoplab.bench.internal.benchmark.Measurement;
import dev.hoplab.internal.Choices;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code hoplab benchmark}. */
@Command(
    description = "Measure hoplab's speed on this machine, against ns-3 and against its targets.")
final class BenchmarkCommand implements Callable<Integer> {
  private final CommandContext context;

  @Parameters(
      paramLabel = "NAME",
      description =
          "startup, floods, reading, formats, wake-ups, transmissions, all-pairs, million,"
              + " ten-million, long-run, threads, real-time, baseline, babel, what-if, explain,"
              + " planted-bugs, meshtastic-50, meshtastic-10000, planted-techniques,"
              + " planted-explore, ns3-32, ns3-100, ns3-olsr or ns3-manet. Default: all but"
              + " ten-million, in an hour or two.")
  private List<String> names = new ArrayList<>();

  @Option(
      names = "--maps",
      paramLabel = "DIR",
      description =
          "The folder with the Freifunk maps that babel and what-if run on. Default: this one.")
  private Path maps = Path.of("");

  @Option(
      names = "--baseline",
      paramLabel = "SCRIPT",
      description = "The hoplab script of another build, which baseline compares this one with.")
  private @Nullable Path baseline;

  BenchmarkCommand(CommandContext context) {
    this.context = context;
  }

  @Override
  public Integer call() throws IOException {
    Path folder = Files.createTempDirectory("hoplab-benchmark");
    try {
      Map<String, Supplier<List<Measurement>>> all =
          new Benchmarks(context.hoplab(), folder, maps, baseline).byName();
      List<Supplier<List<Measurement>>> chosen =
          names.isEmpty()
              ? all.entrySet().stream()
                  .filter(each -> !each.getKey().equals(Benchmarks.ONLY_BY_NAME))
                  .map(Map.Entry::getValue)
                  .toList()
              : names.stream()
                  .map(
                      name ->
                          Optional.ofNullable(all.get(name))
                              .orElseThrow(() -> Choices.unknown("benchmark", name, all.keySet())))
                  .toList();
      for (Supplier<List<Measurement>> benchmark : chosen) {
        benchmark
            .get()
            .forEach(
                finding ->
                    context
                        .console()
                        .out()
                        .println(
                            (finding.met() ? "met     " : "MISSED  ")
                                + finding.measure()
                                + ": "
                                + finding.figures()
                                + " (target: "
                                + finding.target()
                                + ")"));
        context.console().out().flush();
      }
      return 0;
    } finally {
      try (Stream<Path> files = Files.walk(folder)) {
        files.sorted(Comparator.reverseOrder()).forEach(file -> file.toFile().delete());
      }
    }
  }
}
