package dev.hoplab.internal.profile;

/**
 * Something that happened at a node, at which a fault can be aimed.
 *
 * @param peer a frame's other end, or a route's next hop; else -1
 * @param number of a frame that arrives, its place among those of its link and instant, from 1; 0
 *     for a late frame or a copy, which no frame fault can name. Of a route that changes, its
 *     destination.
 * @param type the message's, or empty for a transmission that carries none, such as a beacon
 * @param onward of a route that changes, its next hop's own next hop; else -1
 */
public record Moment(
    Kind kind, long time, int node, int peer, int number, String type, int onward) {

  /** What happened. */
  public enum Kind {
    SENT,
    ARRIVED,
    TIMER,
    ROUTE_CHANGED,
    ROUTE_LAPSED
  }

  static Moment of(Kind kind, long time, int node, int peer) {
    return new Moment(kind, time, node, peer, 0, "", -1);
  }
}
