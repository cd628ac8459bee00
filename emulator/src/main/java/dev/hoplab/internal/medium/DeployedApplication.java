package dev.hoplab.internal.medium;

import dev.hoplab.Settings;
import dev.hoplab.application.ApplicationProvider;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/**
 * An application, and the nodes that run it.
 *
 * @param nodes their addresses, in rising order
 */
public record DeployedApplication(
    ApplicationProvider provider, int[] nodes, Settings settings, int root, PacketBudget budget) {
  public boolean runsOn(int node) {
    return Arrays.binarySearch(nodes, node) >= 0;
  }

  /** All but one that runs it, as a view, since a copy for each node would take N squared. */
  public List<Integer> peersOf(int node) {
    int own = Arrays.binarySearch(nodes, node);
    return new AbstractList<>() {
      @Override
      public Integer get(int index) {
        return nodes[Objects.checkIndex(index, size()) < own ? index : index + 1];
      }

      @Override
      public int size() {
        return nodes.length - 1;
      }
    };
  }
}
