package dev.hoplab.bench;

import dev.hoplab.InputException;
import dev.hoplab.emulation.Scenario;
import dev.hoplab.studies.StressResult;
import dev.hoplab.studies.StressTest;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code hoplab stress}. */
@Command(
    description = "Try a protocol on random networks, traffic and faults, and shrink what fails.")
final class StressCommand implements Callable<Integer> {

  private final CommandContext context;

  @Option(
      names = "--runs",
      paramLabel = "N",
      description = "How many scenarios to draw, in place of --for.")
  private @Nullable Long runs;

  @Option(names = "--seed", paramLabel = "S", description = "Default: 1.")
  private long seed = 1;

  @Option(names = "--fail-fast", description = "Draw no further scenario once one has failed.")
  private boolean failFast;

  @Option(
      names = "--clock",
      paramLabel = "C",
      description = "virtual (default), or real for true races.")
  private @Nullable String clock;

  @Mixin private SearchOptions options = new SearchOptions();

  StressCommand(CommandContext context) {
    this.context = context;
  }

  @Override
  public Integer call() {
    if ((runs == null) == options.duration().isEmpty() || (runs != null && runs < 1)) {
      throw new InputException("give either --runs N, with N of 1 or more, or --for DURATION");
    }
    Scenario given = clock == null ? options.scenario() : options.scenario().with("clock", clock);
    StressTest seeded = StressTest.of(given).seed(seed);
    StressTest limited =
        runs != null ? seeded.runs(runs) : seeded.lasting(options.duration().orElseThrow());
    StressTest test = failFast ? limited.failFast() : limited;
    return options.run(
        context,
        "stress",
        (hoplab, out, listener) -> {
          StressResult result = test.run(hoplab, out, listener);
          return new SearchOptions.Outcome(
              result.toJson(), result.toText(), result.failures().isEmpty());
        });
  }
}
