/**
 * Networks. {@link dev.hoplab.topology.Topologies} generates, reads and writes a {@link
 * dev.hoplab.topology.Topology}.
 */
@NullMarked
package dev.hoplab.topology;

import org.jspecify.annotations.NullMarked;
