/**
 * Routes on demand, by RFC 3561, whose sections the comments cite. {@code AodvNode} is the state
 * machine and {@code AodvTable} holds the rules that keep it free of loops.
 */
@NullMarked
package dev.hoplab.protocols.aodv;

import org.jspecify.annotations.NullMarked;
