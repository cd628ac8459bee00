package dev.hoplab.protocol;

/** The timing of a LoRa radio, in nanoseconds. */
public interface Modem {
  long symbolTime();

  /** How long a message of this length is on the air. */
  long airtime(int bytes);
}
