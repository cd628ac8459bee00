package dev.hoplab.internal.metrics;

import dev.hoplab.internal.workload.FlowSchedule;
import dev.hoplab.protocol.NodeContext;
import dev.hoplab.protocol.Packet;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import org.jspecify.annotations.Nullable;

/** What the ledger knows of one packet. */
final class PacketEntry {
  final Packet packet;
  final FlowSchedule.FlowProgress flow;

  /** An address, or {@link NodeContext#BROADCAST}. */
  final int target;

  final long offeredAt;
  final LongArrayList hopsTaken = new LongArrayList(0);

  /** What it is a part of, if it is counted apart. */
  @Nullable Broadcast broadcast;

  /** Null if one node at a time has charge of it. */
  @Nullable Copies copies;

  int holder;
  int formerHolder;
  int hops;
  boolean formerGaveUp;
  int droppedInEpoch;
  int droppedAt;
  int droppedTowards;
  boolean hadNoPath;
  boolean delivered;
  long latency;
  boolean settledBefore;
  @Nullable String dropReason;

  PacketEntry(Packet packet, FlowSchedule.FlowProgress flow, long offeredAt) {
    this.packet = packet;
    this.flow = flow;
    this.offeredAt = offeredAt;
    target = flow.planned.target();
    holder = packet.source();
  }
}
