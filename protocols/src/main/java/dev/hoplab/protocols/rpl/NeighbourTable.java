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

  private int count;

  NeighbourTable(RplPlan plan) {
    this.plan = plan;
  }

  List<Neighbour> all() {
    return all;
  }

  private int indexOf(int address) {
    for (int i = 0; i < count; i++) {
      if (addresses[i] == address) {
        return i;
      }
    }
    return -1;
  }

  @Nullable Neighbour find(int address) {
    int index = indexOf(address);
    return index < 0 ? null : all.get(index);
  }

  /** Adds it if it is new, and returns its place in {@link #all}. */
  int heard(int address, double rssi) {
    int index = indexOf(address);
    if (index >= 0) {
      return index;
    }
    if (count == addresses.length) {
      addresses = Arrays.copyOf(addresses, 2 * count);
    }
    addresses[count] = address;
    all.add(
        new Neighbour(
            address,
            plan.firstEtx
                .map(etx -> (int) (etx * Neighbour.ETX_ONE))
                .orElse(Neighbour.guessEtx(rssi))));
    return count++;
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
    count = 0;
  }
}
