package dev.hoplab.internal.isolation;

/** How much the nodes of a repeated run have in common. */
enum Separation {
  /** All, as in any run. */
  NONE,
  /** They share one fresh copy of the classes, which shows what merely copying those changes. */
  FRESH_CLASSES,
  /** Each has its own plan. */
  PLANS,
  /** Each has its own plan and classes, and gets copies of messages. */
  CLASSES;

  /**
   * In a larger network, nodes whose addresses differ by a multiple of this are not kept apart. It
   * is prime, so that those are seldom neighbours.
   */
  private static final int MOST_GROUPS = 31;

  int groupOf(int address) {
    return this == PLANS || this == CLASSES ? address % MOST_GROUPS : 0;
  }

  boolean copiesClasses() {
    return this == FRESH_CLASSES || this == CLASSES;
  }
}
