/**
 * One run from start to end. The {@link dev.hoplab.internal.run.Director} is the engine's script:
 * it fires the agenda, feeds the oracle and decides when to stop.
 */
@NullMarked
package dev.hoplab.internal.run;

import org.jspecify.annotations.NullMarked;
