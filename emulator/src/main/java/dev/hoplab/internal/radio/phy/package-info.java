/** The physical layer under every radio that shares a channel. */
@NullMarked
package dev.hoplab.internal.radio.phy;

import org.jspecify.annotations.NullMarked;
