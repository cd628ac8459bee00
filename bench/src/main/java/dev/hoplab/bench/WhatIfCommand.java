package dev.hoplab.bench;

import dev.hoplab.InputException;
import dev.hoplab.bench.internal.io.StudyProgress;
import dev.hoplab.emulation.Scenario;
import dev.hoplab.studies.WhatIf;
import dev.hoplab.studies.WhatIfResult;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code hoplab what-if}. */
@Command(
    description =
        "Rank what each node's or link's failure costs, or what each new site gains. The same"
            + " command resumes it.")
final class WhatIfCommand implements Callable<Integer> {
  private final CommandContext context;

  @Spec private @Nullable CommandSpec spec;

  @Option(
      names = "--fail",
      paramLabel = "WHAT",
      description = "nodes or links to try each in turn, or the names of some nodes: A,B.")
  private List<String> failing = new ArrayList<>();

  @Option(
      names = "--fail-link",
      paramLabel = "NAME",
      arity = "2",
      description = "The ends of a link to try. Can be repeated.")
  private List<String> linkEnds = new ArrayList<>();

  @Option(
      names = "--add",
      paramLabel = "SITES",
      description = "A table of positions. Each row is tried as one more node.")
  private @Nullable Path sites;

  @Option(
      names = "--at",
      paramLabel = "D",
      description = "The time of the fault. Default: once the network is ready.")
  private @Nullable String at;

  @Option(
      names = "--window",
      paramLabel = "D",
      description =
          "The measured time after it, unless --until ends it. Default: 2m, or longer for a slow"
              + " protocol.")
  private @Nullable String window;

  @Option(
      names = "--warm-up-limit",
      paramLabel = "D",
      description = "The longest wait for the network to be ready. Default: 1h.")
  private @Nullable String warmUpLimit;

  @Option(
      names = "--baselines",
      paramLabel = "N",
      description =
          "Runs without a change, from --seed on, which measure the noise. Default: 8 to 30.")
  private @Nullable Integer baselines;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      required = true,
      description = "For summary.csv, report.html and each case's scenario.")
  private Path out = Path.of("");

  @Mixin private ScenarioOptions options = new ScenarioOptions();

  WhatIfCommand(CommandContext context) {
    this.context = context;
  }

  @Override
  public Integer call() {
    Scenario base = options.scenario();
    if (isGiven("--require-convergence")) {
      throw new InputException(
          "a what-if has no one verdict, so it takes no --require-convergence");
    }
    WhatIf study = withTimes(withCases(WhatIf.of(base).protect(options.inputs(base))), base);
    study = baselines == null ? study : study.baselines(baselines);
    WhatIfResult result;
    try (StudyProgress progress = new StudyProgress(context.console(), "what-if")) {
      result = study.run(options.hoplab(context, base), out, progress);
    }
    context
        .console()
        .out()
        .print(ScenarioOptions.isOn(base, "json") ? result.toJson() + "\n" : result.toText());
    context.console().failures(result.failures());
    return result.failures().isEmpty() ? 0 : Main.FAILED;
  }

  private boolean isGiven(String option) {
    return Objects.requireNonNull(spec).commandLine().getParseResult().hasMatchedOption(option);
  }

  private WhatIf withCases(WhatIf given) {
    WhatIf study = given;
    for (String what : failing) {
      if (what.equals("nodes") || what.equals("links")) {
        study = what.equals("nodes") ? study.failEachNode() : study.failEachLink();
        continue;
      }
      // As in --vary, a comma within a name is written with a backslash before it.
      for (String name : what.split("(?<!\\\\),", -1)) {
        study = name.isBlank() ? study : study.failNode(name.replace("\\,", ",").strip());
      }
    }
    for (int i = 0; i < linkEnds.size(); i += 2) {
      study = study.failLink(linkEnds.get(i), linkEnds.get(i + 1));
    }
    return sites == null ? study : study.addEachSite(sites);
  }

  /** A stored run's end says nothing about how long a case should be, but the option does. */
  private WhatIf withTimes(WhatIf given, Scenario base) {
    WhatIf study =
        isGiven("--until")
            ? given.until(CompareCommand.duration("--until", base.option("until").orElseThrow()))
            : given;
    study = at == null ? study : study.at(CompareCommand.duration("--at", at));
    study = window == null ? study : study.window(CompareCommand.duration("--window", window));
    return warmUpLimit == null
        ? study
        : study.warmUpLimit(CompareCommand.duration("--warm-up-limit", warmUpLimit));
  }
}
