/** Cables and tunnels beside a radio. */
@NullMarked
package dev.hoplab.internal.radio.wired;

import org.jspecify.annotations.NullMarked;
