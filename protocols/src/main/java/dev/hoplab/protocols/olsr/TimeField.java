package dev.hoplab.protocols.olsr;

import dev.hoplab.Time;

/**
 * The byte in which Vtime and Htime travel: four bits of mantissa, then four of exponent (18.3).
 */
final class TimeField {
  private static final long SIXTEENTH_OF_C = Time.SECOND / 256;

  private TimeField() {}

  static long decode(byte field) {
    return (SIXTEENTH_OF_C * (16 + (field >> 4 & 15))) << (field & 15);
  }

  /** The field for the shortest time that is no shorter than this one. */
  static byte encode(long time) {
    for (int exponent = 0; exponent < 16; exponent++) {
      long step = SIXTEENTH_OF_C << exponent;
      long mantissa = Math.max(0, (time + step - 1) / step - 16);
      if (mantissa < 16) {
        return (byte) (mantissa << 4 | exponent);
      }
    }
    throw new IllegalArgumentException("no message can state " + Time.format(time));
  }

  /** The longest time that a field can state, and that is no longer than this one. */
  static long roundDown(long time) {
    long capped = Math.min(time, decode((byte) 0xff));
    long step = SIXTEENTH_OF_C * Long.highestOneBit(capped / (16 * SIXTEENTH_OF_C));
    return capped / step * step;
  }

  static long roundUp(long time) {
    return decode(encode(time));
  }
}
