package dev.hoplab.internal.radio;

import dev.hoplab.internal.radio.gain.LinkBudget;
import dev.hoplab.topology.Topology;
import org.jspecify.annotations.Nullable;

/**
 * Who senses whom, where that is not just who has a link to whom: there are wires, or links by
 * gain.
 *
 * @param start each direction's strength at time 0: its power in watts, or without a budget its
 *     quality
 */
public record Air(Topology start, @Nullable LinkBudget budget) {}
