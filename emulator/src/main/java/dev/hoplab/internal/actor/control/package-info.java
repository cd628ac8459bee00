/** The actors that decide what is played next, and take in what was. */
@NullMarked
package dev.hoplab.internal.actor.control;

import org.jspecify.annotations.NullMarked;
