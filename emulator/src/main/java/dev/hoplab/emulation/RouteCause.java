package dev.hoplab.emulation;

/**
 * A node or a link at which routes go wrong. Each wrong route is charged to one. Nodes are
 * addresses.
 *
 * <p>A missing route is charged to the link past which nobody knows of its destination: {@code
 * peer} has a route that arrives, and {@code node} has none. If that link is good and the best path
 * has a poor one, it is charged to the poorest. Both directions of a link count together, and the
 * direction with more routes names it.
 *
 * @param peer -1 if no link is to blame
 * @param routes how many go wrong here
 * @param stale how many of them are for a destination that is out of reach
 * @param source of one of these routes, as an example
 * @param destination of that route
 */
public record RouteCause(
    int node,
    int peer,
    RouteState.Reason reason,
    long routes,
    long stale,
    int source,
    int destination) {}
