package dev.hoplab.studies.internal.explore;

import java.util.OptionalInt;

/**
 * How much an exhaustive search tries.
 *
 * @param nodes the most; it has no effect if a network is given
 * @param packets empty leaves it to the protocol's goal
 */
public record Bounds(int nodes, OptionalInt packets, int deviations) {}
