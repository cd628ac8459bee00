package dev.hoplab.protocols.aodv;

import dev.hoplab.protocol.NodeContext;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Invalidates routes that have broken, and tells the neighbours that use them (6.11). */
final class RouteErrors {
  private static final int MOST_PER_MESSAGE = 255;

  private final AodvNode node;
  private final NodeContext context;
  private final AodvPlan plan;
  private final AodvTable table;
  private final RateLimit rate;

  RouteErrors(AodvNode node, NodeContext context, AodvPlan plan) {
    this.node = node;
    this.context = context;
    this.plan = plan;
    table = node.table();
    rate = new RateLimit(plan.rerrRate);
  }

  /** Case (i). Nobody is told yet of {@code underRepair}. */
  void linkBroke(int neighbour, AodvTable.@Nullable Entry underRepair) {
    List<AodvTable.Entry> lost = table.validThrough(neighbour);
    lost.forEach(entry -> table.invalidate(entry, entry.sequenceWhenLost()));
    report(lost.stream().filter(entry -> !entry.equals(underRepair)).toList(), false);
  }

  /** Case (ii). The neighbour that sent the data is told whether or not it is a precursor. */
  void noRoute(int destination, int previousHop, boolean toAll) {
    table.postponeDeletion(destination);
    AodvTable.Entry entry = table.find(destination);
    if (entry != null && !toAll) {
      entry.addPrecursor(previousHop);
      report(List.of(entry), false);
    } else {
      send(
          false,
          List.of(new AodvMessage.Unreachable(destination, SequenceNumbers.UNKNOWN)),
          toAll ? NodeContext.BROADCAST : previousHop);
    }
  }

  /**
   * Case (iii). Only the next hop's word counts, and only with a newer number. A next hop that has
   * no number at all, as after a reboot, is treated like a broken link.
   */
  void received(int sender, AodvMessage.RouteError error) {
    List<AodvTable.Entry> affected = new ArrayList<>();
    for (AodvMessage.Unreachable each : error.destinations()) {
      AodvTable.Entry entry = table.valid(each.destination());
      if (entry == null || entry.nextHop != sender) {
        continue;
      }
      if (error.noDelete()) {
        affected.add(entry);
      } else if (plan.letter) {
        table.invalidate(entry, each.sequence());
        affected.add(entry);
      } else if (each.sequence() == SequenceNumbers.UNKNOWN
          || SequenceNumbers.isNewer(each.sequence(), entry.sequence)) {
        table.invalidate(entry, SequenceNumbers.newest(each.sequence(), entry.sequenceWhenLost()));
        affected.add(entry);
      }
    }
    report(affected, error.noDelete());
  }

  void report(List<AodvTable.Entry> entries, boolean noDelete) {
    IntSet recipients = new IntLinkedOpenHashSet();
    List<AodvMessage.Unreachable> destinations = new ArrayList<>();
    for (AodvTable.Entry entry : entries) {
      if (!entry.precursors().isEmpty()) {
        recipients.addAll(entry.precursors());
        destinations.add(new AodvMessage.Unreachable(entry.destination, entry.sequence));
      }
    }
    int most =
        Math.max(
            1,
            Math.min(
                MOST_PER_MESSAGE,
                (plan.maxMessageBytes - AodvMessage.RouteError.FIXED_BYTES)
                    / AodvMessage.RouteError.BYTES_EACH));
    for (int from = 0; from < destinations.size(); from += most) {
      send(
          noDelete,
          destinations.subList(from, Math.min(destinations.size(), from + most)),
          recipients.size() == 1 ? recipients.iterator().nextInt() : NodeContext.BROADCAST);
    }
  }

  private void send(boolean noDelete, List<AodvMessage.Unreachable> destinations, int recipient) {
    if (!plan.fullRfc || rate.acquire(context.now()) > 0) {
      return;
    }
    AodvMessage.RouteError error = new AodvMessage.RouteError(noDelete, List.copyOf(destinations));
    if (recipient == NodeContext.BROADCAST) {
      node.broadcast(error);
    } else {
      context.unicast(recipient, error);
    }
  }
}
