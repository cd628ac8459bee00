package dev.hoplab.protocol;

/**
 * A message as it was received.
 *
 * @param rssi signal strength in dBm. By gain it is the true one, as is the SNR. By quality it is
 *     -95 on a link that barely exists, -40 on a perfect one. With {@code link.rssi-noise} a
 *     reading may lie outside that range.
 * @param snr signal-to-noise ratio in dB, with the same error. On {@code lora} it rises from the
 *     demodulator's limit to +10; on other radios it is the signal strength above -95 dBm.
 */
public record Frame(int sender, boolean broadcast, Message message, double rssi, double snr) {
  private static final double FLOOR_DBM = -95;
  private static final double SPAN_DB = 55;

  /** A frame whose SNR is its signal strength above -95 dBm. */
  public Frame(int sender, boolean broadcast, Message message, double rssi) {
    this(sender, broadcast, message, rssi, rssi - FLOOR_DBM);
  }

  /** The signal strength that radios report on a link of this quality. */
  public static double rssiAt(double quality) {
    return FLOOR_DBM + SPAN_DB * quality;
  }

  /** The quality of the link on which a radio reports this signal strength, from 0 to 1. */
  public static double qualityAt(double rssi) {
    return Math.max(0, Math.min(1, (rssi - FLOOR_DBM) / SPAN_DB));
  }

  /** The link quality indicator on the CC2420's scale: 50 at worst, 110 at best. */
  public int lqi() {
    return (int) Math.round(50 + 60 * qualityAt(rssi));
  }
}
