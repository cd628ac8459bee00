/**
 * Routes on demand, by RFC 3561, whose sections the comments cite. {@code Aodv} is the state
 * machine and {@code RouteTable} holds the rules that keep it free of loops.
 */
@NullMarked
package dev.hoplab.protocols.aodv;

import org.jspecify.annotations.NullMarked;
