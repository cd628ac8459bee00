/** Tries every way in which a few things can go wrong on a few nodes. */
@NullMarked
package dev.hoplab.studies.internal.explore;

import org.jspecify.annotations.NullMarked;
