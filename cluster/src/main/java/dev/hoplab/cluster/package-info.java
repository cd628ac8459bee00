/**
 * Runs across JVMs. A {@link dev.hoplab.cluster.Worker} offers its cores, and {@link
 * dev.hoplab.cluster.Workers#connect} gives a {@link dev.hoplab.emulation.Hoplab} that uses them.
 */
@NullMarked
package dev.hoplab.cluster;

import org.jspecify.annotations.NullMarked;
