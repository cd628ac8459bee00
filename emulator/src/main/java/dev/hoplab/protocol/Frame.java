package dev.hoplab.protocol;

/**
 * A message as it was received.
 *
 * @param rssi signal strength in dBm: -95 on a link that barely exists, -40 on a perfect one
 */
public record Frame(int sender, boolean broadcast, Message message, double rssi) {
  private static final double FLOOR_DBM = -95;
  private static final double SPAN_DB = 55;

  /** The signal strength that radios report on a link of this quality. */
  public static double rssiAt(double quality) {
    return FLOOR_DBM + SPAN_DB * quality;
  }

  /** The quality of the link on which a radio reports this signal strength. */
  public static double qualityAt(double rssi) {
    return (rssi - FLOOR_DBM) / SPAN_DB;
  }

  /** The link quality indicator on the CC2420's scale: 50 at worst, 110 at best. */
  public int lqi() {
    return (int) Math.round(50 + 60 * qualityAt(rssi));
  }
}
