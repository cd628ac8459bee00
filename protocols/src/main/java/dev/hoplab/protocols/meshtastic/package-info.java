/**
 * Meshtastic's managed flood. {@code MeshtasticNode} decides what to relay and to acknowledge, by
 * its {@code PacketHistory} and {@code MeshtasticTable}. {@code Retransmissions} tries again, and
 * {@code Transmitter} decides when the head of the {@code TransmitQueue} goes on the air.
 */
@NullMarked
package dev.hoplab.protocols.meshtastic;

import org.jspecify.annotations.NullMarked;
