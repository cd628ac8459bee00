package dev.hoplab.internal.metrics;

import dev.hoplab.Time;
import dev.hoplab.emulation.Result;
import dev.hoplab.internal.medium.ShardReport;
import dev.hoplab.internal.radio.energy.PowerSupply;
import dev.hoplab.internal.scenario.ResolvedScenario;
import dev.hoplab.topology.Topology;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What each node has drawn, and how long its battery lasts. */
final class EnergySummary {
  private static final double DAY = 24.0 * Time.HOUR;

  private final PowerSupply supply;
  private final Measurements measured;
  private final Topology topology;

  /** Whether the run went on for long enough after the draw's start to take it from there. */
  private final boolean sinceDrawStart;

  EnergySummary(PowerSupply supply, ResolvedScenario scenario, Measurements measured) {
    this.supply = supply;
    this.measured = measured;
    topology = scenario.topology();
    long least =
        scenario.settings().get(PowerSupply.FROM).isPresent()
            ? 1
            : scenario.oracleSettings().settleTime();
    sinceDrawStart =
        !measured.batteries.atDrawStart.isEmpty()
            && measured.batteries.drawStart <= measured.now - least;
  }

  Result.Energy summary() {
    List<Result.NodeEnergy> nodes =
        measured.radioTimes.stream()
            .filter(radio -> radio.up() > 0)
            .sorted(Comparator.comparingInt(ShardReport.RadioTime::node))
            .map(this::of)
            .toList();
    Optional<Result.NodeEnergy> first = least(nodes, Result.NodeEnergy::diedAt);
    Optional<Result.NodeEnergy> shortest = least(nodes, Result.NodeEnergy::lifetimeDays);
    return new Result.Energy(
        shortest.map(Result.NodeEnergy::lifetimeDays).orElse(null),
        first.map(Result.NodeEnergy::diedAt).orElse(null),
        first.or(() -> shortest).map(Result.NodeEnergy::node).orElse(null),
        sinceDrawStart ? Time.seconds(measured.batteries.drawStart) : 0,
        nodes);
  }

  private static Optional<Result.NodeEnergy> least(
      List<Result.NodeEnergy> nodes, Function<Result.NodeEnergy, @Nullable Double> figure) {
    return nodes.stream()
        .filter(node -> figure.apply(node) != null)
        .min(Comparator.comparingDouble(node -> Objects.requireNonNull(figure.apply(node))));
  }

  private Result.NodeEnergy of(ShardReport.RadioTime radio) {
    double charge = radio.charge(supply.currents());
    Long diedAt = measured.batteries.diedAt.get(radio.node());
    return new Result.NodeEnergy(
        topology.name(radio.node()),
        charge / Time.SECOND / 1000 * supply.currents().voltage(),
        charge / radio.up(),
        draw(radio),
        diedAt == null ? null : Time.seconds(diedAt),
        diedAt == null ? lifetimeDays(radio) : Double.valueOf(radio.up() / DAY));
  }

  private double draw(ShardReport.RadioTime radio) {
    ShardReport.RadioTime from =
        sinceDrawStart ? measured.batteries.atDrawStart.get(radio.node()) : null;
    double charge = radio.charge(supply.currents());
    return from == null || from.up() == radio.up()
        ? charge / radio.up()
        : (charge - from.charge(supply.currents())) / (radio.up() - from.up());
  }

  /** The time that it has had power, and what is left at its draw. */
  private @Nullable Double lifetimeDays(ShardReport.RadioTime radio) {
    return supply.battery(radio.node()) == 0 || draw(radio) <= 0
        ? null
        : (radio.up() + Math.max(0, Batteries.chargeLeft(supply, radio)) / draw(radio)) / DAY;
  }

  Optional<String> note() {
    boolean anyAlive =
        supply.onBattery().anyMatch(node -> !measured.batteries.diedAt.containsKey(node));
    return sinceDrawStart || !anyAlive
        ? Optional.empty()
        : Optional.of(
            "lifetimes are at the draw of the whole run, with its start, since "
                + (measured.batteries.drawStart == Time.NEVER
                    ? "the network never settled; energy.from sets a time"
                    : "too little of it came after the network had settled; --until makes it"
                        + " longer"));
  }
}
