/**
 * Any node to any node over a collection tree. {@code AnycastNode} is the state machine; {@code
 * Beacons} chooses its parent and {@code AnycastTable} knows the ways down.
 */
@NullMarked
package dev.hoplab.protocols.anycast;

import org.jspecify.annotations.NullMarked;
