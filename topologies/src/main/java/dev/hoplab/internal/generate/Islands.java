package dev.hoplab.internal.generate;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Which nodes are connected so far: a union-find structure. */
public final class Islands {
  private final int[] parent;
  private final int[] size;
  private int count;

  public Islands(int nodes) {
    parent = IntStream.range(0, nodes).toArray();
    size = new int[nodes];
    Arrays.fill(size, 1);
    count = nodes;
  }

  /** The node that stands for this node's island. */
  public int of(int node) {
    int top = node;
    while (parent[top] != top) {
      parent[top] = parent[parent[top]];
      top = parent[top];
    }
    return top;
  }

  /** Returns false if the two were on one island already. */
  public boolean join(int a, int b) {
    int small = size[of(a)] < size[of(b)] ? of(a) : of(b);
    int large = of(a) + of(b) - small;
    if (small == large) {
      return false;
    }
    parent[small] = large;
    size[large] += size[small];
    count--;
    return true;
  }

  public int count() {
    return count;
  }

  int largest() {
    return IntStream.range(0, size.length)
        .reduce((a, b) -> size[b] > size[a] ? b : a)
        .orElseThrow();
  }
}
