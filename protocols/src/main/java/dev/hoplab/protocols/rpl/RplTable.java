package dev.hoplab.protocols.rpl;

/** The routes down that a node keeps. The way up is its parent, which {@link Dodag} knows. */
sealed interface RplTable permits SourceRouteTable, StoredRoutes {
  void removeExpired();
}
