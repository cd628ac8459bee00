/**
 * The part of the oracle that holds the routes. A {@link dev.hoplab.internal.judge.Section} follows
 * those towards some destinations, and its {@link dev.hoplab.internal.judge.Judge} counts what is
 * right under the goal.
 */
@NullMarked
package dev.hoplab.internal.judge;

import org.jspecify.annotations.NullMarked;
