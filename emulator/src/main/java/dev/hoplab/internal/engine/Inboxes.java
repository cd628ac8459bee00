package dev.hoplab.internal.engine;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The events that wait for each node's next turn. */
final class Inboxes {
  /** Above this many turns, going in memory order saves more in cache misses than sorting costs. */
  private static final int WORTH_SORTING = 128;

  /** Each node's last event, whose {@code next} is its first: a ring needs one slot, not two. */
  private final @Nullable Due[] last;

  private final IntArrayList waiting = new IntArrayList();

  Inboxes(int nodes) {
    last = new Due[nodes];
  }

  void add(Due event) {
    Due before = last[event.node];
    if (before == null) {
      event.next = event;
      waiting.add(event.node);
    } else {
      event.next = before.next;
      before.next = event;
    }
    last[event.node] = event;
  }

  int turns() {
    return waiting.size();
  }

  /** Gives each node's first event, with the others chained to it, and empties the inboxes. */
  void drain(boolean reversed, Consumer<Due> turn) {
    int[] nodes = waiting.elements();
    int count = waiting.size();
    if (count > WORTH_SORTING) {
      IntArrays.unstableSort(nodes, 0, count);
    }
    if (reversed) {
      IntArrays.reverse(nodes, 0, count);
    }
    for (int i = 0; i < count; i++) {
      Due tail = Objects.requireNonNull(last[nodes[i]]);
      Due first = Objects.requireNonNull(tail.next);
      tail.next = null;
      last[nodes[i]] = null;
      turn.accept(first);
    }
    waiting.clear();
  }
}
