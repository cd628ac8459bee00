package dev.hoplab.protocol;

/**
 * A piece of application data. Only its size is modelled, not its content.
 *
 * @param id unique within a run
 * @param destination an address, or an ID if the protocol {@linkplain Plan#claimsIds claims IDs}
 */
public record Packet(long id, int source, int destination, int bytes) {}
