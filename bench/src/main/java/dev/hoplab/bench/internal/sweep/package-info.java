/**
 * Sweeps: a {@link dev.hoplab.bench.internal.sweep.Sweep} lists the runs, a {@link
 * dev.hoplab.bench.internal.sweep.SweepFolder} keeps those that are done, and a {@link
 * dev.hoplab.bench.internal.sweep.SweepSummary} has their statistics.
 */
@NullMarked
package dev.hoplab.bench.internal.sweep;

import org.jspecify.annotations.NullMarked;
