package dev.hoplab.internal.radio.gain;

import dev.hoplab.Time;
import java.util.function.DoubleUnaryOperator;

/**
 * A kind of radio's numbers for links by gain. The settings can change the first four.
 *
 * @param frequency in Hz, like the bandwidth
 * @param txPower in dBm
 * @param sensitivity in dBm, from the noise in dBm
 * @param probeTime how long a 64-byte message is at the mercy of noise
 * @param interferenceWeight how many times more another frame harms than noise of the same power
 */
public record Chip(
    double frequency,
    double txPower,
    double noiseFigure,
    DoubleUnaryOperator sensitivity,
    double bandwidth,
    Modulation header,
    Modulation data,
    Modulation broadcast,
    long probeTime,
    double interferenceWeight) {

  /** A link's quality is the chance of a message of this many bytes. */
  public static final int PROBE_BYTES = 64;

  /** The radio of ns-3's defaults, which also serves the radios that have no airtime. */
  public static Chip wifi(
      double frequency,
      double bandwidth,
      Modulation header,
      Modulation data,
      Modulation broadcast,
      long probeTime) {
    return new Chip(
        frequency, 16, 7, noise -> -82, bandwidth, header, data, broadcast, probeTime, 1);
  }

  /** 802.11b at 11 Mbit/s, on channel 1. */
  public static Chip plainWifi() {
    int bitRate = 11_000_000;
    Modulation data = Modulations.dsss(bitRate).orElseThrow();
    long probeTime = 2 * PROBE_BYTES * 8 * Time.SECOND / bitRate;
    return wifi(2412e6, Modulations.DSSS_BANDWIDTH, data, data, data, probeTime);
  }
}
