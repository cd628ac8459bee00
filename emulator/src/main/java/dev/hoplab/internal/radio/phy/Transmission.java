package dev.hoplab.internal.radio.phy;

import dev.hoplab.internal.radio.RadioSignal;

/**
 * What one radio puts on the air. All who hear it share this one record.
 *
 * @param content what the link layer has put in it
 * @param length from when others sense it until it ends
 */
public record Transmission(RadioSignal content, long length) implements RadioSignal {
  /** The content at a node that senses a transmission but has no link to read it by. */
  public record Noise() implements RadioSignal {}

  /** The sender has ended its transmission early. */
  public record Stop() implements RadioSignal {}
}
