/** Helpers that hoplab's own modules share. Not API: anything here may change. */
@NullMarked
package dev.hoplab.internal;

import org.jspecify.annotations.NullMarked;
