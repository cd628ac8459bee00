package dev.hoplab.protocols.rpl;

/** RPL's counters of 8 bits, which run once through 240 to 255 and then round 0 to 127 (7.2). */
final class Lollipop {
  static final int FIRST = 240;

  private static final int CIRCLE = 128;
  private static final int COUNT = 256;
  private static final int WINDOW = 16;

  private Lollipop() {}

  static int next(int counter) {
    return (counter + 1) % (counter < CIRCLE ? CIRCLE : COUNT);
  }

  /** Of two in the same part that are more than a window apart, neither is newer. */
  static boolean isNewer(int counter, int other) {
    if (counter >= CIRCLE != other >= CIRCLE) {
      boolean justWrapped = COUNT - Math.abs(counter - other) <= WINDOW;
      return justWrapped == counter < other;
    }
    int lead = counter < CIRCLE ? Math.floorMod(counter - other, CIRCLE) : counter - other;
    return lead > 0 && lead <= WINDOW;
  }
}
