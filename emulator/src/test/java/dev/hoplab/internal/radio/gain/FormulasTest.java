package dev.hoplab.internal.radio.gain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.hoplab.Settings;
import dev.hoplab.Time;
import dev.hoplab.internal.Hashes;
import dev.hoplab.internal.space.PathLoss;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The figures are those of ns-3 3.37, and of Semtech's data sheet. */
class FormulasTest {
  @ParameterizedTest
  @CsvSource({
    "free-space, urban, 2412e6, 100, 1.5, 80.1",
    "two-ray, urban, 2412e6, 100, 1.5, 80.1",
    "two-ray, urban, 2412e6, 400, 1.5, 97.0",
    "hata, urban, 868e6, 3000, 30, 142.8",
    "hata, suburban, 868e6, 3000, 30, 133.0",
    "hata, open, 868e6, 3000, 30, 114.5",
    "log-distance, urban, 2412e6, 100, 1.5, 100.1"
  })
  void pathLoss(String model, String area, double hertz, double metres, double mast, double db) {
    Settings settings =
        Settings.DEFAULTS.with("propagation.model", model).with("propagation.area", area);
    assertThat(new PathLoss(settings, hertz, 1).median(metres, 1.5, mast))
        .isCloseTo(db, within(0.1));
  }

  @ParameterizedTest
  @CsvSource({
    "802.15.4, 250000, 127, -1.4, -0.7, 0.2",
    "802.15.4, 250000, 20, -2.9, -1.9, -0.7",
    "b, 1000000, 1064, -4.7, -4.0, -3.2",
    "b, 11000000, 1064, 5.5, 6.1, 7.0",
    "b, 11000000, 128, 4.0, 4.9, 6.0",
    "a, 6000000, 1064, 3.0, 3.3, 3.9",
    "a, 54000000, 1064, 21.5, 21.9, 22.5"
  })
  void theSnrAtWhichATenthHalfAndNineTenthsArrive(
      String standard, int rate, int bytes, double tenth, double half, double most) {
    Modulation modulation =
        switch (standard) {
          case "a" -> Modulations.ofdm(rate).orElseThrow();
          case "b" -> Modulations.dsss(rate).orElseThrow();
          default -> Modulations.ieee802154(rate);
        };
    DoubleUnaryOperator lost =
        ratio -> -Math.expm1(modulation.logSurvival(ratio, bytes * 8 * Time.SECOND / rate));
    assertThat(
            DoubleStream.of(0.9, 0.5, 0.1)
                .map(share -> Decibels.of(Modulation.ratioFor(lost, share)))
                .toArray())
        .containsExactly(new double[] {tenth, half, most}, within(0.3));
  }

  @ParameterizedTest
  @CsvSource({"rayleigh, 1", "nakagami, 0.75", "nakagami, 4"})
  void fadesHaveTheMeanAndTheTailThatTheQualitiesAssume(String kind, String shape) {
    Fading fading =
        new Fading(Settings.DEFAULTS.with("phy.fading", kind).with("phy.nakagami-m", shape));
    double[] factors =
        LongStream.range(0, 40_000).map(Hashes::scramble).mapToDouble(fading::factor).toArray();
    assertThat(Arrays.stream(factors).average().orElseThrow()).isCloseTo(1, within(0.02));
    assertThat(Arrays.stream(factors).filter(factor -> factor < 0.5).count() / 4e4)
        .isCloseTo(fading.chanceBelow(0.5), within(0.01));
  }
}
