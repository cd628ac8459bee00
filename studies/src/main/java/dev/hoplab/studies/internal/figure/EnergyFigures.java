package dev.hoplab.studies.internal.figure;

import dev.hoplab.emulation.Result;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** The figures of what the nodes drew. */
final class EnergyFigures {
  private EnergyFigures() {}

  static List<Figure> all() {
    String noBattery = "no node has a battery";
    return List.of(
        of(
                "meanMilliamps",
                "Mean current of a node, mA",
                Unit.NUMBER,
                energy -> currents(energy).average().orElse(0))
            .said("Energy", "{} mA on average", EnergyFigures::wasAskedFor),
        of(
                "worstMilliamps",
                "Current of the worst node, mA",
                Unit.NUMBER,
                energy -> currents(energy).max().orElse(0))
            .said("Energy", ", and {} mA at the worst node", EnergyFigures::wasAskedFor),
        of("firstToDie", "firstToDie", Unit.NONE, Result.Energy::firstToDie)
            .said("Batteries", "{} is the first to die"),
        of(
                "lifetimeDays",
                "Shortest life of a battery, days",
                Unit.NUMBER,
                Result.Energy::lifetimeDays)
            .absentIf(noBattery)
            .said(
                "Batteries",
                ", after {} days",
                result -> result.energy() != null && result.energy().firstDeath() == null),
        of("firstDeath", "First death of a battery", Unit.SECONDS, Result.Energy::firstDeath)
            .absentIf("no battery was emptied")
            .said("Batteries", ": it did at {}"),
        of(
                "deaths",
                "Batteries emptied",
                Unit.NUMBER,
                energy ->
                    energy.lifetimeDays() == null
                        ? null
                        : energy.nodes().stream().filter(node -> node.diedAt() != null).count())
            .absentIf(noBattery)
            .said(
                "Batteries",
                "; {} died in all",
                result -> result.energy() != null && result.energy().firstDeath() != null));
  }

  private static Figure of(
      String key, String title, Unit unit, Function<Result.Energy, @Nullable Object> reader) {
    return Figure.of(
            key,
            title,
            unit,
            result -> result.energy() == null ? null : reader.apply(result.energy()))
        .absentIf("the radio draws no current")
        .compared();
  }

  /** Of the nodes on batteries, if there are any. */
  private static DoubleStream currents(Result.Energy energy) {
    return energy.nodes().stream()
        .filter(node -> energy.lifetimeDays() == null || node.lifetimeDays() != null)
        .mapToDouble(Result.NodeEnergy::steadyMilliamps);
  }

  private static boolean wasAskedFor(Result result) {
    return (result.energy() != null && result.energy().lifetimeDays() != null)
        || (result.scenario().get("set") instanceof Map<?, ?> settings
            && settings.keySet().stream()
                .anyMatch(key -> String.valueOf(key).startsWith("energy.")));
  }
}
