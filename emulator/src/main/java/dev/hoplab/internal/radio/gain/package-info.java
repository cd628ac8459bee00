/** Links by gain: chips, modulations, fading, and the power that arrives. */
@NullMarked
package dev.hoplab.internal.radio.gain;

import org.jspecify.annotations.NullMarked;
