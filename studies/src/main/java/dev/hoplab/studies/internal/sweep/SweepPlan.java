package dev.hoplab.studies.internal.sweep;

import dev.hoplab.InputException;
import dev.hoplab.emulation.Scenario;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Every combination of the varied values, for each of some seeds. The last axis turns fastest. */
public record SweepPlan(Scenario base, List<Axis> axes, int seeds, SweepDesign design) {
  private static final int MOST_RUNS = 1_000_000;

  /** Refuses a sweep that is wrong whatever its network. */
  public SweepPlan {
    List<String> varied = axes.stream().flatMap(axis -> Axis.parts(axis.key()).stream()).toList();
    if (Set.copyOf(varied).size() < varied.size()) {
      throw new InputException("a key is varied twice");
    }
    double runs =
        axes.stream().mapToDouble(axis -> axis.values().size()).reduce(seeds, (a, b) -> a * b);
    if (seeds < 1 || runs > MOST_RUNS) {
      throw new InputException(
          String.format(Locale.ROOT, "a sweep has from 1 to %,d runs, not %,.0f", MOST_RUNS, runs));
    }
  }

  public int combinations() {
    return axes.stream().mapToInt(axis -> axis.values().size()).reduce(1, (a, b) -> a * b);
  }

  public int runs() {
    return combinations() * seeds;
  }

  /** How many runs go at once. */
  public int atOnce() {
    return base.option("threads")
        .filter(value -> !value.equals("auto"))
        .map(Integer::parseInt)
        .orElse(Runtime.getRuntime().availableProcessors());
  }

  public List<String> keys() {
    return axes.stream().map(Axis::key).toList();
  }

  /** The value on each axis. */
  public List<String> values(int combination) {
    ArrayDeque<String> values = new ArrayDeque<>();
    int rest = combination;
    for (int i = axes.size() - 1; i >= 0; i--) {
      List<String> choices = axes.get(i).values();
      values.push(choices.get(rest % choices.size()));
      rest /= choices.size();
    }
    return List.copyOf(values);
  }

  /** Such as "protocol=aodv, seed 3". */
  String describe(int run) {
    List<String> values = values(run / seeds);
    return IntStream.range(0, axes.size())
            .mapToObj(i -> axes.get(i).key() + "=" + values.get(i) + ", ")
            .collect(Collectors.joining())
        + "seed "
        + seed(run);
  }

  public long seed(int run) {
    return design.seed(run, Long.parseLong(base.option("seed").orElse("1")) + run % seeds);
  }

  public Scenario scenario(int run) {
    return design.complete(run, varied(run));
  }

  private Scenario varied(int run) {
    Scenario scenario = base.seed(seed(run));
    List<String> values = values(run / seeds);
    for (int i = 0; i < axes.size(); i++) {
      scenario = axes.get(i).applyTo(scenario, values.get(i));
    }
    return scenario;
  }

  /** The base with each varied value in turn: enough to find a misspelt one or a missing file. */
  public List<Scenario> eachValue() {
    Scenario first = varied(0);
    return Stream.concat(
            Stream.of(first),
            axes.stream()
                .flatMap(axis -> axis.values().stream().map(value -> axis.applyTo(first, value))))
        .toList();
  }
}
