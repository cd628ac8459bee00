/**
 * Sweeps: a {@code SweepPlan} lists the runs, {@code SweepRunner} runs those that its {@code
 * SweepFolder} lacks, and each ends as a {@code RunRow}.
 */
@NullMarked
package dev.hoplab.studies.internal.sweep;

import org.jspecify.annotations.NullMarked;
