package dev.hoplab.bench;

import dev.hoplab.emulation.Scenario;
import dev.hoplab.studies.Exploration;
import dev.hoplab.studies.ExplorationResult;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code hoplab explore}. */
@Command(description = "Try every way in which a few things can go wrong on a few nodes.")
final class ExploreCommand implements Callable<Integer> {

  private final CommandContext context;

  @Option(
      names = "--nodes",
      paramLabel = "N",
      description = "Every connected network of up to N nodes. Default: 3.")
  private @Nullable Integer nodes;

  @Option(names = "--topology", paramLabel = "T", description = "Or this one network.")
  private @Nullable String topology;

  @Option(
      names = "--deviations",
      paramLabel = "D",
      description = "The most things that go wrong in one run. Default: 2.")
  private @Nullable Integer deviations;

  @Option(
      names = "--packets",
      paramLabel = "N",
      description = "How many are sent. Default: 2 where only traffic makes routes, else 1.")
  private @Nullable Integer packets;

  @Option(names = "--seed", paramLabel = "S", description = "Of the protocol's jitter. Default: 1.")
  private @Nullable Long seed;

  @Mixin private SearchOptions options = new SearchOptions();

  ExploreCommand(CommandContext context) {
    this.context = context;
  }

  @Override
  public Integer call() {
    Exploration search = exploration();
    return options.run(
        context,
        "explore",
        (hoplab, out, listener) -> {
          ExplorationResult result = search.run(hoplab, out, listener);
          return new SearchOptions.Outcome(
              result.toJson(), result.toText(), result.failures().isEmpty());
        });
  }

  private Exploration exploration() {
    Scenario given = topology == null ? options.scenario() : options.scenario().topology(topology);
    Exploration search = Exploration.of(seed == null ? given : given.seed(seed));
    search = nodes == null ? search : search.nodes(nodes);
    search = deviations == null ? search : search.deviations(deviations);
    search = packets == null ? search : search.packets(packets);
    return options.duration().map(search::lasting).orElse(search);
  }
}
