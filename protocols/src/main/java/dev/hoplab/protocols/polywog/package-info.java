/**
 * Periodic distance tables for very small microcontrollers. {@code PolywogNode} is the state
 * machine, and {@code PolywogTable} holds the rules in which the two variants differ.
 */
@NullMarked
package dev.hoplab.protocols.polywog;

import org.jspecify.annotations.NullMarked;
