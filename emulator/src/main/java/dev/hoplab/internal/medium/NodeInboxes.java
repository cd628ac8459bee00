package dev.hoplab.internal.medium;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The events that wait for each node's next turn. */
public final class NodeInboxes {
  /** Above this many turns, going in memory order saves more in cache misses than sorting costs. */
  private static final int WORTH_SORTING = 128;

  /** Each node's last event, whose {@code next} is its first: a ring needs one slot, not two. */
  private final @Nullable ScheduledEvent[] last;

  private final IntArrayList waiting = new IntArrayList();
  private long added;

  NodeInboxes(int nodes) {
    last = new ScheduledEvent[nodes];
  }

  void add(ScheduledEvent event) {
    added++;
    ScheduledEvent before = last[event.node];
    if (before == null) {
      event.next = event;
      waiting.add(event.node);
    } else {
      event.next = before.next;
      before.next = event;
    }
    last[event.node] = event;
  }

  /** How many events have ever been added. */
  long added() {
    return added;
  }

  /** Gives each node's first event, with the others chained to it, and empties the inboxes. */
  public void drain(boolean reversed, Consumer<ScheduledEvent> turn) {
    int[] nodes = waiting.elements();
    int count = waiting.size();
    if (count > WORTH_SORTING) {
      IntArrays.unstableSort(nodes, 0, count);
    }
    if (reversed) {
      IntArrays.reverse(nodes, 0, count);
    }
    for (int i = 0; i < count; i++) {
      ScheduledEvent tail = Objects.requireNonNull(last[nodes[i]]);
      ScheduledEvent first = Objects.requireNonNull(tail.next);
      tail.next = null;
      last[nodes[i]] = null;
      turn.accept(first);
    }
    waiting.clear();
  }
}
