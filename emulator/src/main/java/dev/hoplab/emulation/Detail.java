package dev.hoplab.emulation;

/** What a run keeps beyond what its result needs. None changes the result; each costs time. */
public enum Detail {
  /**
   * Every route. Otherwise an on-demand protocol's are followed towards the flows' targets only.
   */
  ALL_ROUTES,
  /** Messages that are complete enough to encode. */
  FRAME_BYTES,
  /** Under the real clock, how every race came out, so that the run can be replayed. */
  SCHEDULE
}
