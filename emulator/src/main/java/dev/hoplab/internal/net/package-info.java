/**
 * The network as it is at one moment of a run, and the changes that lead from one moment to the
 * next.
 */
@NullMarked
package dev.hoplab.internal.net;

import org.jspecify.annotations.NullMarked;
