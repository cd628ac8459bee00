package dev.hoplab.internal.medium;

/**
 * How far the shards may go on by themselves. They cut their windows exactly as the controller
 * would have, so a run that a violation stops ends on the same event however far they had got.
 *
 * @param cut no window goes past this
 * @param limit a window that would end after this is left to the controller, which may cut it
 */
public record Horizon(long lookahead, long cut, long limit) {
  /** The controller decides every window. */
  public static final Horizon NONE = new Horizon(0, 0, 0);

  public boolean allowsWindowFrom(long start) {
    return start < cut && endOfWindowFrom(start) <= limit;
  }

  public long endOfWindowFrom(long start) {
    return Math.min(start + lookahead, cut);
  }

  public Horizon limitedTo(long time) {
    return time >= limit ? this : new Horizon(lookahead, cut, time);
  }
}
