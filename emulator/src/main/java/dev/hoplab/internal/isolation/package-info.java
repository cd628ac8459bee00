/** The check that nodes share nothing: a run in which they cannot must go the same way. */
@NullMarked
package dev.hoplab.internal.isolation;

import org.jspecify.annotations.NullMarked;
