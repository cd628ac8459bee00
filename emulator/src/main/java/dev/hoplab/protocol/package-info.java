/**
 * What a protocol is written against. Start at {@link dev.hoplab.protocol.Protocol}, one node's
 * state machine, and {@link dev.hoplab.protocol.NodeContext}, through which it acts.
 */
@NullMarked
package dev.hoplab.protocol;

import org.jspecify.annotations.NullMarked;
