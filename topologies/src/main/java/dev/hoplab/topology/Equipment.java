package dev.hoplab.topology;

import java.util.Locale;

/** What a node may have of its own, in place of what the settings give all nodes. */
public enum Equipment {
  /** In dBm. */
  TX_POWER,

  /** In dB, for sending and for receiving. */
  ANTENNA_GAIN,

  /** Of the antenna above the ground, in metres. */
  HEIGHT,

  /** In mAh; 0 is mains. */
  BATTERY;

  /** Its name in a file, such as {@code tx_power}. */
  public String column() {
    return name().toLowerCase(Locale.ROOT);
  }
}
