package dev.hoplab.internal.profile;

/**
 * How much of a run to note.
 *
 * @param momentsPerKind of each kind of moment, such as frames of one type, a sample of this size
 * @param coverage whether the protocol runs as a copy that records its branches
 */
public record ProfileRequest(int momentsPerKind, boolean coverage) {
  public static final ProfileRequest VERDICT_ONLY = new ProfileRequest(0, false);
}
