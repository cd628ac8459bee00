package dev.hoplab.protocols.rpl;

import dev.hoplab.Time;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A node's neighbours, in the order in which it first heard them. */
final class NeighbourTable {
  private final RplPlan plan;
  private final List<Neighbour> all = new ArrayList<>();

  /** Beside the neighbours, so that a search reads none of them. */
  private int[] addresses = new int[4];

  NeighbourTable(RplPlan plan) {
    this.plan = plan;
  }

  List<Neighbour> all() {
    return all;
  }

  @Nullable Neighbour find(int address) {
    for (int i = 0; i < all.size(); i++) {
      if (addresses[i] == address) {
        return all.get(i);
      }
    }
    return null;
  }

  Neighbour heard(int address, double rssi) {
    Neighbour known = find(address);
    if (known != null) {
      return known;
    }
    if (all.size() == addresses.length) {
      addresses = Arrays.copyOf(addresses, 2 * addresses.length);
    }
    addresses[all.size()] = address;
    Neighbour added =
        new Neighbour(
            address,
            plan.firstEtx.isPresent()
                ? (int) (plan.firstEtx.get() * Neighbour.ETX_ONE)
                : Neighbour.guessEtx(rssi));
    all.add(added);
    return added;
  }

  /** Forgets what their DIOs said, and keeps the statistics of their links. */
  void dropCandidates() {
    for (Neighbour neighbour : all) {
      neighbour.candidate = false;
      neighbour.rank = Objective.INFINITE_RANK;
      neighbour.betterSince = Time.NEVER;
    }
  }

  void clear() {
    all.clear();
  }
}
