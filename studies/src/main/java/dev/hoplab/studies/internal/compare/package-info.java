/**
 * The comparison of protocols. {@code ComparisonDesign} turns it into a sweep in which each {@code
 * Entrant} gets the same {@code Trial}.
 */
@NullMarked
package dev.hoplab.studies.internal.compare;

import org.jspecify.annotations.NullMarked;
