package dev.hoplab.internal.radio.energy;

import dev.hoplab.InputException;
import dev.hoplab.Setting;
import dev.hoplab.Settings;
import dev.hoplab.Time;
import dev.hoplab.internal.Numbers;
import dev.hoplab.internal.Text;
import dev.hoplab.topology.Equipment;
import dev.hoplab.topology.Topology;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What the nodes draw, and from which batteries. */
public final class PowerSupply {
  private static final double LARGEST_BATTERY = 1e9;

  private static final Setting<Optional<Currents.Profile>> PROFILE =
      Setting.choice(
              "energy.profile",
              Currents.Profile.CC2420,
              "currents from a data sheet; auto is the radio's")
          .orAuto();
  public static final Setting<Optional<Double>> TX = current("energy.tx", "while it sends");
  private static final Setting<Optional<Double>> RX =
      current("energy.rx", "while it listens or receives");
  public static final Setting<Optional<Double>> SLEEP =
      current("energy.sleep", "while its radio sleeps");
  private static final Setting<Optional<Double>> VOLTAGE =
      Setting.number("energy.voltage", 3, 0.1, 60, "of the supply, V; auto is the profile's")
          .orAuto();
  public static final Setting<Double> BATTERY =
      Setting.number(
          "energy.battery", 0, 0, LARGEST_BATTERY, "of each node but the root, mAh; 0 is mains");

  public static final Setting<Optional<Long>> FROM =
      Setting.of(
              "energy.from",
              "auto",
              "time from which the draw for lifetimes is measured; auto is when the network"
                  + " settles",
              Time::parse)
          .orAuto();

  public static final List<Setting<?>> SETTINGS =
      List.of(PROFILE, TX, RX, SLEEP, VOLTAGE, BATTERY, FROM);

  private final Currents currents;
  private final Topology nodes;
  private final int root;
  private final double usualBattery;

  private PowerSupply(Currents currents, Topology nodes, int root, double usualBattery) {
    this.currents = currents;
    this.nodes = nodes;
    this.root = root;
    this.usualBattery = usualBattery;
  }

  private static Setting<Optional<Double>> current(String key, String when) {
    return Setting.number(
            key, 0, 0, 10_000, "a node's current " + when + ", mA; auto is the profile's")
        .orAuto();
  }

  /** Empty on a radio that has no currents of its own, unless the settings give some. */
  public static Optional<PowerSupply> of(
      Settings settings,
      Optional<Currents> ofRadio,
      Topology nodes,
      int root,
      Consumer<String> notes) {
    Optional<Currents> usual =
        settings
            .get(PROFILE)
            .map(Currents.Profile::currents)
            .or(() -> ofRadio)
            .or(() -> settings.get(RX).map(rx -> new Currents(rx, rx, rx, 3)));
    if (usual.isEmpty()) {
      if (settings.get(BATTERY) > 0
          || nodes.hasEquipment(Equipment.BATTERY)
          || Stream.of(TX, SLEEP, VOLTAGE).anyMatch(each -> settings.get(each).isPresent())) {
        notes.accept(
            "batteries and currents have no effect, since this radio draws none; set energy.profile"
                + " or energy.rx");
      }
      return Optional.empty();
    }
    Currents currents =
        new Currents(
            settings.get(TX).orElse(usual.get().tx()),
            settings.get(RX).orElse(usual.get().rx()),
            settings.get(SLEEP).orElse(usual.get().sleep()),
            settings.get(VOLTAGE).orElse(usual.get().voltage()));
    PowerSupply supply = new PowerSupply(currents, nodes, root, settings.get(BATTERY));
    supply.onBattery().forEach(supply::requireSound);
    return Optional.of(supply);
  }

  private void requireSound(int node) {
    if (battery(node) < 0 || battery(node) > LARGEST_BATTERY) {
      throw new InputException(
          "the battery of node "
              + Text.quote(nodes.name(node))
              + " is "
              + Numbers.format(battery(node))
              + ", which is no capacity in mAh");
    }
  }

  public Currents currents() {
    return currents;
  }

  /** In mAh; 0 is mains. */
  public double battery(int node) {
    return nodes.equipment(node, Equipment.BATTERY).orElse(node == root ? 0 : usualBattery);
  }

  public IntStream onBattery() {
    boolean any = usualBattery > 0 || nodes.hasEquipment(Equipment.BATTERY);
    return IntStream.range(0, any ? nodes.nodeCount() : 0).filter(node -> battery(node) != 0);
  }
}
