/** Loads a protocol's classes again: with probes in its branches, or apart for each node. */
@NullMarked
package dev.hoplab.internal.code;

import org.jspecify.annotations.NullMarked;
