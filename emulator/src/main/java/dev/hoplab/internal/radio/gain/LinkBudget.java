package dev.hoplab.internal.radio.gain;

import dev.hoplab.InputException;
import dev.hoplab.Setting;
import dev.hoplab.Settings;
import dev.hoplab.internal.Numbers;
import dev.hoplab.internal.Text;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** A chip with the settings laid over it: the thresholds of links by gain, and their qualities. */
public final class LinkBudget {
  public static final Setting<Optional<Double>> FREQUENCY =
      Setting.of(
              "phy.frequency",
              "auto",
              "in Hz, such as 868e6; auto is the radio's",
              LinkBudget::hertz)
          .orAuto();
  public static final Setting<Optional<Double>> TX_POWER =
      Setting.number("phy.tx-power", 0, -60, 50, "in dBm; auto is the radio's").orAuto();
  private static final Setting<Optional<Double>> SENSITIVITY =
      Setting.number(
              "phy.sensitivity",
              -90,
              -170,
              -10,
              "weakest frame that is received, dBm; auto is the radio's")
          .orAuto();
  private static final Setting<Optional<Double>> NOISE_FIGURE =
      Setting.number(
              "phy.noise-figure", 0, 0, 80, "noise above the thermal, dB; auto is the radio's")
          .orAuto();
  public static final Setting<Double> ANTENNA_GAIN =
      Setting.number("phy.antenna-gain", 0, -50, 50, "of each antenna, dB");
  public static final Setting<Double> HEIGHT =
      Setting.number("phy.height", 1.5, 0.01, 10_000, "of each antenna above the ground, m");
  public static final Setting<Optional<Double>> CARRIER_SENSE =
      Setting.number(
              "phy.carrier-sense",
              -90,
              -170,
              -10,
              "power that makes the channel busy, dBm; auto is the sensitivity")
          .orAuto();
  public static final Setting<Double> FLOOR =
      Setting.number(
          "phy.floor",
          10,
          0,
          40,
          "dB below the noise and the sensitivity from which a signal is ignored");

  public static final List<Setting<?>> SETTINGS =
      List.of(
          FREQUENCY,
          TX_POWER,
          SENSITIVITY,
          NOISE_FIGURE,
          ANTENNA_GAIN,
          HEIGHT,
          CARRIER_SENSE,
          FLOOR,
          Fading.KIND,
          Fading.SHAPE);

  private static final double THERMAL_DBM_PER_HERTZ = -174;
  private static final double LEAST_QUALITY = 0.01;

  /** No fading leaves a frame from more than this above, nor the modulation's limits. */
  private static final double STRONG_DB = 45;

  private static final double STEP_DB = 0.1;

  public final Chip chip;
  public final Fading fading;
  public final double frequency;
  public final double txPower;
  public final double noiseDbm;

  // In watts.
  public final double noise;
  public final double sensitivity;
  public final double carrierSense;
  public final double floor;

  /** With fading, the mean chance at each step from the floor up. */
  private final double[] fadedQualities;

  public LinkBudget(Settings settings, Chip chip) {
    this.chip = chip;
    fading = new Fading(settings);
    frequency = settings.get(FREQUENCY).orElse(chip.frequency());
    txPower = settings.get(TX_POWER).orElse(chip.txPower());
    noiseDbm =
        THERMAL_DBM_PER_HERTZ
            + Decibels.of(chip.bandwidth())
            + settings.get(NOISE_FIGURE).orElse(chip.noiseFigure());
    noise = Decibels.watts(noiseDbm);
    sensitivity =
        Decibels.watts(
            settings.get(SENSITIVITY).orElse(chip.sensitivity().applyAsDouble(noiseDbm)));
    carrierSense = settings.get(CARRIER_SENSE).map(Decibels::watts).orElse(sensitivity);
    floor =
        Math.min(noise, Math.min(sensitivity, carrierSense)) / Decibels.ratio(settings.get(FLOOR));
    fadedQualities = fading.isNone() ? new double[0] : fadedQualities();
  }

  private static double hertz(String text) {
    double hertz = Numbers.decimal(text, 0, 1e11);
    if (hertz < 1e6) {
      throw new InputException(
          Text.quote(text) + " is in Hz, and too low for a radio; write 868 MHz as 868e6");
    }
    return hertz;
  }

  /** A power at which nothing is lost. */
  public double strong() {
    return Math.max(noise, sensitivity) * Decibels.ratio(STRONG_DB);
  }

  private double chance(double watts) {
    return watts < sensitivity
        ? 0
        : StrictMath.exp(chip.data().logSurvival(watts / noise, chip.probeTime()));
  }

  /** Each rise in the chance above the sensitivity counts as often as a fade leaves that power. */
  private double[] fadedQualities() {
    int steps = (int) (Decibels.of(strong() / floor) / STEP_DB) + 2;
    int first = (int) Math.round(Decibels.of(sensitivity / floor) / STEP_DB);
    double[] reaching = new double[2 * steps];
    Arrays.setAll(
        reaching,
        i ->
            1
                - fading.chanceBelow(
                    sensitivity / floor * Decibels.ratio((i - steps - first) * STEP_DB)));
    double[] qualities = new double[steps];
    double before = 0;
    for (int level = 0; first + level < steps && before < 1; level++) {
      double chance =
          chance(sensitivity * Decibels.ratio(level == 0 ? 0 : (level + 0.5) * STEP_DB));
      for (int mean = 0; mean < steps; mean++) {
        qualities[mean] += (chance - before) * reaching[steps + first + level - mean];
      }
      before = chance;
    }
    return qualities;
  }

  /** The chance of a 64-byte message at this mean power without interference, to a thousandth. */
  public double quality(double watts) {
    double chance;
    if (fading.isNone() || watts < floor) {
      chance = chance(watts);
    } else {
      long step = Math.round(Decibels.of(watts / floor) / STEP_DB);
      chance = step < fadedQualities.length ? fadedQualities[(int) step] : 1;
    }
    return chance < LEAST_QUALITY ? 0 : Math.round(1000 * chance) / 1000.0;
  }
}
