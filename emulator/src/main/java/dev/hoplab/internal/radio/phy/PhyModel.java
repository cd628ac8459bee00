package dev.hoplab.internal.radio.phy;

/**
 * What a kind of radio tells the physical layer of itself.
 *
 * @param longestFrame no stretch that is judged is longer
 * @param captureDb how much stronger a frame must be to survive another; infinite if it never does
 * @param touchingCollides whether a frame that begins just as another ends overlaps it
 * @param locks whether the receiver stays with a frame from its start; else its link layer chooses
 * @param preamble how much of what is sensed has the header's modulation
 */
public record PhyModel(
    long longestFrame,
    double captureDb,
    boolean touchingCollides,
    boolean locks,
    long preamble,
    InterferenceRange interference) {
  public static final double NO_CAPTURE = Double.POSITIVE_INFINITY;
}
