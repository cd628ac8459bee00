package dev.hoplab.internal.radio.gain;

import dev.hoplab.Time;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToLongFunction;
import org.apache.commons.numbers.gamma.Erfc;

/** The error formulas of the radios. A ratio is that of the powers in the channel's bandwidth. */
public final class Modulations {
  public static final double DSSS_BANDWIDTH = 22e6;
  public static final double OFDM_BANDWIDTH = 20e6;

  /** Of 802.11's convolutional code at one rate: the bit errors of its paths, by their distance. */
  private static final class Code {
    final int bitsPerStep;
    final int freeDistance;
    final double[] bitErrors;

    Code(int bitsPerStep, int freeDistance, double... bitErrors) {
      this.bitsPerStep = bitsPerStep;
      this.freeDistance = freeDistance;
      this.bitErrors = bitErrors;
    }

    /** The Chernoff bound on hard decisions, as in Pei and Henderson's "NIST" model. */
    double decoded(double rawErrors) {
      double bhattacharyya = Math.sqrt(4 * rawErrors * (1 - rawErrors));
      double sum = 0;
      for (int i = bitErrors.length - 1; i >= 0; i--) {
        sum = sum * bhattacharyya + bitErrors[i];
      }
      return sum * StrictMath.pow(bhattacharyya, freeDistance) / (2 * bitsPerStep);
    }
  }

  private static final Code HALF =
      new Code(
          1,
          10,
          36,
          0,
          211,
          0,
          1404,
          0,
          11_633,
          0,
          77_433,
          0,
          502_690,
          0,
          3_322_763,
          0,
          21_292_910,
          0,
          134_365_911);
  private static final Code TWO_THIRDS =
      new Code(2, 6, 3, 70, 285, 1276, 6160, 27_128, 117_019, 498_860, 2_103_891, 8_784_123);
  private static final Code THREE_QUARTERS =
      new Code(
          3,
          5,
          42,
          201,
          1492,
          10_469,
          62_935,
          379_644,
          2_253_373,
          13_073_811,
          75_152_755,
          428_005_675);

  /** Semtech states a sensitivity for frames of this many bytes, of which 1 % are lost. */
  private static final int LORA_TEST_BYTES = 64;

  private Modulations() {}

  /** The tail of the normal distribution. */
  private static double tail(double deviations) {
    return Erfc.value(deviations / Math.sqrt(2)) / 2;
  }

  /** O-QPSK with 16 sequences of 32 chips, by annex E of IEEE 802.15.4-2006. */
  public static Modulation ieee802154(int bitRate) {
    return new Modulation(
        bitRate,
        ratio -> {
          double sum = 0;
          double binomial = 16;
          for (int k = 2; k <= 16; k++) {
            binomial *= (17.0 - k) / k;
            sum += (k % 2 == 0 ? binomial : -binomial) * StrictMath.exp(20 * ratio * (1.0 / k - 1));
          }
          return sum / 30;
        });
  }

  /** 802.11b: DBPSK, DQPSK, and CCK as one or two choices among 16 biorthogonal words. */
  public static Optional<Modulation> dsss(long bitRate) {
    double spreading = DSSS_BANDWIDTH / bitRate;
    double root2 = Math.sqrt(2);
    DoubleUnaryOperator errors =
        switch ((int) bitRate) {
          case 1_000_000 -> ratio -> StrictMath.exp(-ratio * spreading) / 2;
          case 2_000_000 ->
              ratio ->
                  (root2 + 1)
                      / Math.sqrt(8 * Math.PI * root2 * ratio * spreading)
                      * StrictMath.exp(-(2 - root2) * ratio * spreading);
          // The union bound over the 14 orthogonal words, shared among a choice's four bits.
          case 5_500_000, 11_000_000 -> ratio -> 14 * tail(Math.sqrt(2 * ratio * spreading)) / 4;
          default -> null;
        };
    return Optional.ofNullable(errors).map(each -> new Modulation(bitRate, each));
  }

  /** 802.11a and g. */
  public static Optional<Modulation> ofdm(long bitRate) {
    DoubleUnaryOperator bpsk = ratio -> tail(Math.sqrt(2 * ratio));
    DoubleUnaryOperator errors =
        switch ((int) bitRate) {
          case 6_000_000 -> bpsk.andThen(HALF::decoded);
          case 9_000_000 -> bpsk.andThen(THREE_QUARTERS::decoded);
          case 12_000_000 -> qam(2).andThen(HALF::decoded);
          case 18_000_000 -> qam(2).andThen(THREE_QUARTERS::decoded);
          case 24_000_000 -> qam(4).andThen(HALF::decoded);
          case 36_000_000 -> qam(4).andThen(THREE_QUARTERS::decoded);
          case 48_000_000 -> qam(6).andThen(TWO_THIRDS::decoded);
          case 54_000_000 -> qam(6).andThen(THREE_QUARTERS::decoded);
          default -> null;
        };
    return Optional.ofNullable(errors).map(each -> new Modulation(bitRate, each));
  }

  /** The bit errors of a square constellation with Gray coding. */
  private static DoubleUnaryOperator qam(int bitsPerPoint) {
    int points = 1 << bitsPerPoint;
    double neighbours = 4.0 / bitsPerPoint * (1 - 1 / Math.sqrt(points));
    return ratio -> neighbours * tail(Math.sqrt(3 * ratio / (points - 1)));
  }

  /**
   * The shape is Elshabrawy and Robert's closed form (IEEE Commun. Lett. 22(9), 2018). It is moved
   * to meet the data sheet's limit.
   *
   * @param airtime of a frame of so many bytes
   */
  public static Modulation lora(
      int spreading, double symbolSeconds, double limitDb, IntToLongFunction airtime) {
    DoubleUnaryOperator shape =
        ratio -> tail(Math.sqrt(ratio * (2 << spreading)) - Math.sqrt(1.386 * spreading + 1.154));
    double symbols = Time.seconds(airtime.applyAsLong(LORA_TEST_BYTES)) / symbolSeconds;
    double shift =
        Modulation.ratioFor(shape, 1 - StrictMath.pow(0.99, 1 / symbols)) / Decibels.ratio(limitDb);
    return new Modulation(1 / symbolSeconds, ratio -> shape.applyAsDouble(ratio * shift));
  }
}
