package dev.hoplab.internal.medium;

import dev.hoplab.internal.net.NetworkChange;
import dev.hoplab.protocol.Packet;
import java.util.List;

/**
 * A stretch of time that is no longer than the lookahead, with what happens from outside at its
 * start.
 *
 * @param offers packets for their sources to send
 * @param payloads the contents of the packets that have been offered since the last window
 * @param traced whether frames and Wi-Fi steps are logged
 * @param radioTimes whether the report is to wait for every node and give each radio's time
 * @param radiosToRead nodes whose radio's time is wanted at once, for their batteries
 */
public record Window(
    long from,
    long until,
    List<NetworkChange> changes,
    List<Packet> offers,
    List<Payload.Expected> payloads,
    boolean traced,
    boolean radioTimes,
    List<Integer> radiosToRead) {
  /** One in which nothing happens from outside. */
  public static Window plain(long from, long until, boolean traced) {
    return new Window(from, until, List.of(), List.of(), List.of(), traced, false, List.of());
  }

  /** One in which no time passes. */
  public static Window reading(long time, List<Integer> nodes) {
    return new Window(time, time, List.of(), List.of(), List.of(), false, false, nodes);
  }

  public boolean concernsEveryShard() {
    return radioTimes
        || !radiosToRead.isEmpty()
        || !changes.isEmpty()
        || !offers.isEmpty()
        || !payloads.isEmpty();
  }
}
