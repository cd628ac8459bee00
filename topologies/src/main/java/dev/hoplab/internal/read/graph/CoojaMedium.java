package dev.hoplab.internal.read.graph;

import dev.hoplab.InputException;
import dev.hoplab.internal.Numbers;
import dev.hoplab.internal.Text;
import dev.hoplab.internal.read.graph.XmlCursor.Element;
import dev.hoplab.internal.table.FileNotes;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;

/**
 * One of Cooja's radio mediums that link motes by distance, as Cooja's source defines it.
 *
 * @param range no link is longer, in metres
 * @param quality by distance
 */
record CoojaMedium(double range, DoubleUnaryOperator quality) {
  /** A medium with random noise has no edge, so its links end where they get this poor. */
  private static final double LEAST_QUALITY = 0.001;

  /** Empty for a medium that cannot be worked out from the file. */
  static Optional<CoojaMedium> of(Element medium, FileNotes notes) {
    String name = medium.text().substring(medium.text().lastIndexOf('.') + 1);
    if (name.equals("LogisticLoss") && medium.textOf("transmitting_range").isPresent()) {
      if (medium.textOf("enable_time_variation").equals(Optional.of("true"))) {
        notes.add("ignored the medium's variation over time");
      }
      return Optional.of(logisticLoss(medium));
    } else if (name.equals("MRM") && medium.find("obst").findAny().isEmpty()) {
      notes.add("read MRM as free space, with every mote sending at the medium's tx_power");
      return Optional.of(freeSpace(medium));
    } else if (name.contains("UDGM")) {
      if (!name.equals("UDGM") && !name.equals("UDGMConstantLoss")) {
        notes.add("read the medium " + Text.quote(name) + " as UDGM");
      }
      return Optional.of(unitDisk(medium, name.equals("UDGMConstantLoss")));
    }
    return Optional.empty();
  }

  private static CoojaMedium unitDisk(Element medium, boolean constantLoss) {
    double range = parameter(medium, "transmitting_range", 50, 1e-6, 1e9);
    // Cooja reads the one ratio of its oldest files as that of sending.
    double sent =
        parameter(medium, "success_ratio_tx", parameter(medium, "success_ratio", 1, 0, 1), 0, 1);
    double atEdge = parameter(medium, "success_ratio_rx", 1, 0, 1);
    return new CoojaMedium(
        range,
        distance -> {
          double share = distance / range;
          return sent * (constantLoss ? atEdge : 1 - share * share * (1 - atEdge));
        });
  }

  /** A logistic curve of the signal's strength, averaged over the noise that each packet gets. */
  private static CoojaMedium logisticLoss(Element medium) {
    double range = parameter(medium, "transmitting_range", 20, 1e-6, 1e9);
    double sent = parameter(medium, "success_ratio_tx", 1, 0, 1);
    double sensitivity = parameter(medium, "rx_sensitivity", -100, -1000, 1000);
    double inflection = parameter(medium, "rssi_inflection_point", -92, -1000, 1000);
    double exponent = parameter(medium, "path_loss_exponent", 3, 0, 100);
    double noise = parameter(medium, "awgn_sigma", 3, 0, 100);
    return new CoojaMedium(
        Math.nextDown(range),
        distance -> {
          double strength =
              sensitivity - 10 * exponent * StrictMath.log10(Math.max(distance, 0.01) / range);
          return rounded(sent * meanLogistic(strength - inflection, noise));
        });
  }

  private static double meanLogistic(double mean, double deviation) {
    double sum = 0;
    double weights = 0;
    for (int step = -25; step <= 25; step++) {
      double deviations = step / 5.0;
      double weight = StrictMath.exp(-deviations * deviations / 2);
      sum += weight / (1 + StrictMath.exp(-mean - deviation * deviations));
      weights += weight;
    }
    return sum / weights;
  }

  /** The chance that the signal, after Friis's loss, is far enough above normal noise. */
  private static CoojaMedium freeSpace(Element medium) {
    double power =
        parameter(medium, "tx_power", 1.5, -200, 200)
            + parameter(medium, "system_gain_mean", 0, -200, 200);
    double needed =
        Math.max(
            parameter(medium, "bg_noise_mean", -100, -300, 200)
                + parameter(medium, "snr_threshold", 6, -200, 200),
            parameter(medium, "rx_sensitivity", -100, -300, 200));
    double deviation =
        Math.sqrt(
            parameter(medium, "system_gain_var", 4, 0, 1000)
                + parameter(medium, "bg_noise_var", 1, 0, 1000));
    // Older files give a wavelength in metres, which Cooja turns into a frequency.
    double wavelength = parameter(medium, "wavelength", 0, 1e-4, 1e5);
    double megahertz =
        parameter(medium, "frequency", wavelength > 0 ? 299.792458 / wavelength : 2400, 1e-3, 1e6);
    double lossAtOneMetre = 32.44 - 60 + 20 * StrictMath.log10(megahertz);
    return new CoojaMedium(
        StrictMath.pow(10, (power - needed - lossAtOneMetre + 4 * deviation) / 20),
        distance -> {
          double margin =
              power - needed - Math.max(0, lossAtOneMetre + 20 * StrictMath.log10(distance));
          return deviation == 0 ? (margin >= 0 ? 1 : 0) : rounded(normalBelow(margin / deviation));
        });
  }

  /** The standard normal distribution, by its series. */
  private static double normalBelow(double x) {
    if (Math.abs(x) > 6) {
      return x > 0 ? 1 : 0;
    }
    double sum = 0;
    double term = x;
    for (int odd = 3; Math.abs(term) > 1e-12; odd += 2) {
      sum += term;
      term *= x * x / odd;
    }
    return 0.5 + sum * StrictMath.exp(-x * x / 2) / Math.sqrt(2 * Math.PI);
  }

  private static double rounded(double quality) {
    return quality < LEAST_QUALITY ? 0 : Math.round(quality * 1e4) / 1e4;
  }

  /** MRM keeps a value in an attribute, and the other mediums as text. */
  private static double parameter(
      Element medium, String name, double usual, double min, double max) {
    try {
      return medium
          .find(name)
          .findFirst()
          .map(
              found ->
                  Numbers.decimal(found.attributes().getOrDefault("value", found.text()), min, max))
          .orElse(usual);
    } catch (InputException e) {
      throw e.at(name);
    }
  }
}
