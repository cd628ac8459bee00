package dev.hoplab.emulation;

/** One row of a node's table, by addresses. */
public record Route(int destination, int nextHop, int hops) {}
