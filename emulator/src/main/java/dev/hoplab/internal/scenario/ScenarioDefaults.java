package dev.hoplab.internal.scenario;

import dev.hoplab.InputException;
import dev.hoplab.Setting;
import dev.hoplab.Settings;
import dev.hoplab.internal.Choices;
import dev.hoplab.internal.generate.Generators;
import dev.hoplab.internal.radio.adhoc.AdhocModel;
import dev.hoplab.internal.radio.lora.LoraModel;
import dev.hoplab.internal.radio.registry.RadioKind;
import dev.hoplab.internal.workload.Mobility;
import dev.hoplab.protocol.ProtocolProvider;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** What a scenario means where it is silent. */
final class ScenarioDefaults {
  private ScenarioDefaults() {}

  static ScenarioSpec fillIn(ScenarioSpec given, ProtocolProvider provider) {
    ScenarioSpec full = given.withProvider(provider);
    Map<String, String> defaults =
        Map.of(
            "radio",
            provider.defaultRadio(),
            "links",
            "measured",
            "loss",
            "0",
            "seed",
            "1",
            "clock",
            "virtual");
    for (Map.Entry<String, String> entry : defaults.entrySet()) {
      full =
          full.option(entry.getKey()).isPresent()
              ? full
              : full.with(entry.getKey(), entry.getValue());
    }

    for (Map.Entry<String, String> each :
        AdhocModel.asStored(given.settings()).given().entrySet()) {
      full =
          full.settings().given().containsKey(each.getKey())
              ? full
              : full.with(each.getKey(), each.getValue());
    }
    return withNetworkAndMovement(withRadioDefaults(full, provider));
  }

  private static ScenarioSpec withRadioDefaults(ScenarioSpec given, ProtocolProvider provider) {
    Map<String, String> defaults = provider.radioDefaults();
    String radio = given.option("radio").orElseThrow();
    ScenarioSpec full = given;
    for (Setting<?> setting : Choices.parse(RadioKind.class, "radio", radio).settings()) {
      String value = defaults.get(setting.key());
      if (value != null && !given.settings().given().containsKey(setting.key())) {
        full = full.with(setting.key(), value);
      }
    }
    return full;
  }

  /** A movement file brings its own nodes, and random-waypoint as a topology its own movement. */
  static ScenarioSpec withNetworkAndMovement(ScenarioSpec given) {
    Optional<String> topology = given.option("topology");
    Optional<String> mobility = given.option("mobility");
    if (topology.isEmpty()) {
      return given.network() != null
          ? given
          : given.with(
              "topology", mobility.filter(ScenarioKey.MOBILITY::namesFile).orElse("pico5"));
    }
    return mobility.isEmpty() && Generators.waypointArea(topology.get()).isPresent()
        ? given.with("mobility", Mobility.RANDOM_WAYPOINT)
        : given;
  }

  /** A plan that runs in real time leaves no choice of clock. */
  static ScenarioSpec inRealTime(ScenarioSpec given, ScenarioSpec full, String protocol) {
    String reason = protocol + " runs in real time, so it ";
    if (given.option("clock").equals(Optional.of("virtual"))) {
      throw new InputException(reason + "needs the real clock; leave out --clock");
    } else if (Double.parseDouble(given.option("speed").orElse("1")) != 1) {
      throw new InputException(reason + "needs a speed of 1; leave out --speed");
    } else if (given.option("replay").isPresent()) {
      throw new InputException(reason + "cannot be replayed");
    }
    return full.with("clock", "real");
  }

  /** Refuses what only the real clock has, unless that is the clock. */
  static void requireFittingClock(ScenarioSpec full) {
    for (String key : List.of("speed", "replay")) {
      if (full.option(key).isPresent() && !full.option("clock").equals(Optional.of("real"))) {
        throw new InputException(key + " is for the real clock; add --clock real");
      }
    }
  }

  /** Spells out the defaults of these settings, so that a later change of one changes no result. */
  static ScenarioSpec spellOut(ScenarioSpec given, List<Setting<?>> settings) {
    ScenarioSpec spelt = given;
    Settings values = LoraModel.withPresetSpeltOut(given.settings());
    for (Setting<?> setting : settings) {
      spelt = spelt.with(setting.key(), values.text(setting));
    }
    return spelt;
  }

  /** Takes out what cannot shape a result: outputs, threads and the cluster. */
  static ScenarioSpec withoutHostOptions(ScenarioSpec given) {
    Set<ScenarioKey> ofHost =
        EnumSet.of(
            ScenarioKey.THREADS,
            ScenarioKey.JSON,
            ScenarioKey.REQUIRE_CONVERGENCE,
            ScenarioKey.CLUSTER);
    ScenarioSpec kept = given;
    for (ScenarioKey key : ScenarioKey.values()) {
      kept =
          key.isOutput() || key.filtersTrace() || ofHost.contains(key)
              ? kept.reset(key.text())
              : kept;
    }
    return kept;
  }
}
