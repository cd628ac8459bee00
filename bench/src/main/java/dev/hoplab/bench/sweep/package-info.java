/**
 * Sweeps: a {@link dev.hoplab.bench.sweep.Sweep} lists the runs, a {@link
 * dev.hoplab.bench.sweep.SweepFolder} keeps those that are done, and a {@link
 * dev.hoplab.bench.sweep.SweepSummary} has their statistics.
 */
@NullMarked
package dev.hoplab.bench.sweep;

import org.jspecify.annotations.NullMarked;
