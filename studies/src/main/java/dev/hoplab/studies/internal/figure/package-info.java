/**
 * The catalogue of figures. The console, the tables of sweeps and comparisons, and the reports all
 * read {@code Figures}; a comparison adds {@code PhaseFigures}.
 */
@NullMarked
package dev.hoplab.studies.internal.figure;

import org.jspecify.annotations.NullMarked;
