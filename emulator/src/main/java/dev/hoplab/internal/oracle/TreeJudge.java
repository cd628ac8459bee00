package dev.hoplab.internal.oracle;

import dev.hoplab.protocol.Goal;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.BitSet;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** {@link Goal#TREE}: each node that can reach the root needs a route up and a route down. */
final class TreeJudge implements Judge {
  private final Truth truth;
  private final int root;
  private final Arrivals up;
  private final BitSet down = new BitSet();
  private long needed;
  private long right;

  TreeJudge(Truth truth, int root) {
    this.truth = truth;
    this.root = root;
    up = new Arrivals(truth, root);
    needed = 2 * members().count();
  }

  private IntStream members() {
    return IntStream.range(0, truth.nodeCount()).filter(this::isMember);
  }

  private boolean isMember(int node) {
    return node != root && truth.connected(node, root);
  }

  @Override
  public long right() {
    return right;
  }

  @Override
  public long wrong() {
    return needed - right;
  }

  @Override
  public void routeChanged(int node, int destination) {
    if (destination == root) {
      up.recheck(node, changed -> right += up.from(changed) ? 1 : -1);
      return;
    }
    boolean arrives = truth.walk(root, destination) != Truth.FAILS;
    if (arrives != down.get(destination)) {
      down.set(destination, arrives);
      right += arrives ? 1 : -1;
    }
  }

  @Override
  public void networkChanged(IntSet touched, IntSet switched) {
    needed = 2 * members().count();
    for (int node : touched) {
      routeChanged(node, root);
      // A route down can only have changed if it passes through a touched node.
      for (int destination : truth.tables.destinations(node)) {
        routeChanged(node, destination);
      }
    }
  }

  @Override
  public Stream<Wrong> wrongRoutes() {
    return Stream.concat(
        members()
            .filter(node -> !up.from(node))
            .mapToObj(node -> new Wrong(node, root, truth.obstacle(node, root))),
        members()
            .filter(node -> !down.get(node))
            .mapToObj(node -> new Wrong(root, node, truth.obstacle(root, node))));
  }

  @Override
  public OptionalDouble stretch() {
    return new Stretch().addRoutesTo(root, truth).mean();
  }

  @Override
  public double shareAt(int node) {
    return isMember(node) ? ((up.from(node) ? 1 : 0) + (down.get(node) ? 1 : 0)) / 2.0 : 1;
  }

  @Override
  public IntStream affectedBy(int node, int destination) {
    return destination == root ? members() : IntStream.of(destination);
  }
}
