package dev.hoplab.internal.scenario;

import dev.hoplab.Setting;
import dev.hoplab.Settings;
import dev.hoplab.internal.Choices;
import dev.hoplab.internal.radio.LinkModel;
import dev.hoplab.internal.radio.RadioModel;
import dev.hoplab.internal.radio.energy.PowerSupply;
import dev.hoplab.internal.radio.gain.Fading;
import dev.hoplab.internal.radio.gain.LinkBudget;
import dev.hoplab.internal.radio.lora.LoraModel;
import dev.hoplab.internal.radio.phy.InterferenceRange;
import dev.hoplab.internal.radio.registry.RadioKind;
import dev.hoplab.internal.radio.wired.WiredModel;
import dev.hoplab.internal.space.PathLoss;
import dev.hoplab.internal.space.Propagation;
import dev.hoplab.internal.table.InputSettings;
import dev.hoplab.topology.Equipment;
import dev.hoplab.topology.Topology;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Notes on the settings that a run's kind of link, or its radio, has no use for. */
final class IgnoredSettings {
  /** How the radio links got their strengths. */
  enum Source {
    QUALITY,
    POSITIONS,
    FILE
  }

  private final Settings settings;
  private final Consumer<String> notes;

  IgnoredSettings(Settings settings, Consumer<String> notes) {
    this.settings = settings;
    this.notes = notes;
  }

  void note(Source source, RadioKind kind, RadioModel radio, Topology nodes) {
    if (source == Source.QUALITY) {
      byQuality(kind, nodes);
    } else {
      note(
          "no effect on links by gain",
          Propagation.RANGE,
          InterferenceRange.RANGE,
          InputSettings.MIN_QUALITY,
          InputSettings.COMPONENT,
          LoraModel.BEST_SNR);
      if (radio.sharesChannel()) {
        note(
            "by gain it shapes only --loss and the qualities that faults set; phy.fading varies a"
                + " link",
            LinkModel.BURST);
      } else {
        note("no effect on a radio without a shared channel", LinkBudget.CARRIER_SENSE);
      }
      if (settings.get(Fading.KIND) != Fading.Kind.NAKAGAMI) {
        note("no effect without phy.fading=nakagami", Fading.SHAPE);
      }
      ofPaths(source, nodes);
    }
    ofEnergy(source, kind, radio, nodes);
    if (kind == RadioKind.LORA && settings.get(LoraModel.DUTY_CYCLE) == 1) {
      note("no effect without a lora.duty-cycle, such as 0.01", LoraModel.DUTY_WINDOW);
    }
    if (kind == RadioKind.LORA) {
      LoraModel.overriddenInPreset(settings).forEach(notes);
    }
    if (!nodes.hasWires()) {
      note("no effect, since no link has one of input.wired-types", WiredModel.DELAY);
    } else if (!radio.sharesChannel()) {
      note(
          "no effect on " + Choices.name(kind) + ", where a wire is a link like any other",
          WiredModel.DELAY);
    }
  }

  private void ofEnergy(Source source, RadioKind kind, RadioModel radio, Topology nodes) {
    if (!radio.sleeps()) {
      note("no effect on " + Choices.name(kind) + ", which never sleeps", PowerSupply.SLEEP);
    }
    if (!radio.sharesChannel()) {
      note("no effect on " + Choices.name(kind) + ", where sending takes no time", PowerSupply.TX);
    } else if (source != Source.QUALITY
        && (settings.get(PowerSupply.BATTERY) > 0 || nodes.hasEquipment(Equipment.BATTERY))
        && (settings.get(LinkBudget.TX_POWER).isPresent() || nodes.hasEquipment(Equipment.TX_POWER))
        && settings.get(PowerSupply.TX).isEmpty()) {
      notes.accept(
          "the current for sending is the profile's, whatever the power; set energy.tx to match"
              + " it");
    }
  }

  private void byQuality(RadioKind kind, Topology nodes) {
    String advice =
        "; links by gain need a propagation.model such as two-ray, or a file with loss_db or rssi";
    note(
        "no effect on links by quality" + advice,
        Stream.concat(LinkBudget.SETTINGS.stream(), Stream.of(PathLoss.AREA))
            .toArray(Setting<?>[]::new));
    if (kind == RadioKind.LORA) {
      note(
          "on links by quality this changes the airtime, but not the reach" + advice,
          LoraModel.PRESET,
          LoraModel.SPREADING,
          LoraModel.BANDWIDTH);
    }
    if (nodes.hasEquipment(Equipment.TX_POWER) || nodes.hasEquipment(Equipment.ANTENNA_GAIN)) {
      notes.accept(
          "the nodes' own tx_power and antenna_gain have no effect on links by quality" + advice);
    }
  }

  private void ofPaths(Source source, Topology nodes) {
    Propagation.Model model = settings.get(Propagation.MODEL);
    if (source == Source.FILE) {
      note(
          "no effect, since the file gives each link's signal",
          Propagation.MODEL,
          Propagation.EXPONENT,
          Propagation.SHADOWING,
          Propagation.ASYMMETRY,
          PathLoss.AREA,
          LinkBudget.FREQUENCY,
          LinkBudget.HEIGHT);
      if (nodes.hasRssi()) {
        note(
            "no effect on the links that have an rssi, which was measured; loss_db would take it"
                + " in",
            LinkBudget.TX_POWER,
            LinkBudget.ANTENNA_GAIN);
      }
      return;
    }
    String reason = "no effect on " + Choices.name(model);
    if (model != Propagation.Model.HATA) {
      note(reason, PathLoss.AREA);
    }
    if (model != Propagation.Model.LOG_DISTANCE) {
      note(reason, Propagation.EXPONENT);
    }
  }

  /**
   * A stored result spells out its radio's settings, so only other values than the default count.
   */
  private void note(String why, Setting<?>... ignored) {
    String keys =
        Stream.of(ignored)
            .filter(setting -> !settings.text(setting).equals(setting.defaultText()))
            .map(Setting::key)
            .collect(Collectors.joining(", "));
    if (!keys.isEmpty()) {
      notes.accept(keys + ": " + why);
    }
  }
}
