/** Currents and batteries. */
@NullMarked
package dev.hoplab.internal.radio.energy;

import org.jspecify.annotations.NullMarked;
