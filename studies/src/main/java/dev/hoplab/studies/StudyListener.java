package dev.hoplab.studies;

/** Follows a study while it runs. Calls may come from any thread, and from several at once. */
public interface StudyListener {
  /** Ignores everything. */
  StudyListener NONE = new StudyListener() {};

  /** Something that the user should know, such as a row of an input file that was dropped. */
  default void note(String note) {}

  /**
   * The study has begun, or another run has ended.
   *
   * @param runsDone how many runs have ended, with those that an earlier attempt left on disk
   * @param share how much of the study is done, from 0 to 1
   */
  default void progress(long runsDone, double share) {}

  /**
   * A stress test or an exhaustive search asks this after each run. Once the answer is true, it
   * ends with what it has tried and found so far.
   */
  default boolean stopRequested() {
    return false;
  }
}
