/** What led to each node's entry for one destination, in a run that has been asked for that. */
@NullMarked
package dev.hoplab.internal.history;

import org.jspecify.annotations.NullMarked;
