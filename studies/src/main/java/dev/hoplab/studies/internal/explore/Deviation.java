package dev.hoplab.studies.internal.explore;

import java.util.Comparator;

/**
 * One thing that goes otherwise than in a calm run. Nodes are addresses.
 *
 * @param node a frame's receiver, a link's lower end, or the node that reboots
 * @param peer a frame's sender, or a link's higher end
 * @param number a frame's place among those of its link and instant, from 1
 */
record Deviation(long time, Kind kind, int node, int peer, int number) {

  /** Within an instant, the network changes before any frame arrives. */
  enum Kind {
    LINK_GOES,
    LINK_COMES,
    REBOOT,
    LOST,
    LATE,
    TWICE;

    boolean isOfFrame() {
      return this == LOST || this == LATE || this == TWICE;
    }
  }

  /** Two are equal in this order if they concern the same thing at the same time. */
  static final Comparator<Deviation> ORDER =
      Comparator.comparingLong(Deviation::time)
          .thenComparing(each -> each.kind.isOfFrame())
          .thenComparingInt(Deviation::node)
          .thenComparingInt(Deviation::peer)
          .thenComparingInt(Deviation::number);

  static Deviation ofLink(long time, boolean comes, int a, int b) {
    return new Deviation(
        time, comes ? Kind.LINK_COMES : Kind.LINK_GOES, Math.min(a, b), Math.max(a, b), 0);
  }

  static Deviation reboot(long time, int node) {
    return new Deviation(time, Kind.REBOOT, node, -1, 0);
  }
}
