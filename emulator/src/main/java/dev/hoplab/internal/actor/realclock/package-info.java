/** What only the real clock needs: wall time, lag, recorded schedules and external input. */
@NullMarked
package dev.hoplab.internal.actor.realclock;

import org.jspecify.annotations.NullMarked;
