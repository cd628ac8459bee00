package dev.hoplab.internal.workload;

import dev.hoplab.Rng;
import dev.hoplab.Setting;
import dev.hoplab.Settings;
import dev.hoplab.Time;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** When each node first gets power. The earliest does at time 0. */
public final class BootSchedule {
  private static final Setting<Long> SPREAD =
      Setting.duration("boot.spread", "0s", "each node powers on at a seeded time within this");
  public static final List<Setting<?>> SETTINGS = List.of(SPREAD);

  /** By node; empty if all boot at once. */
  private final long[] times;

  /** The nodes that boot after time 0, in the order in which they do. */
  private final int[] late;

  private int taken;

  public BootSchedule(Settings settings, int nodes, long seed) {
    long spread = settings.get(SPREAD);
    times = new long[spread == 0 ? 0 : nodes];
    Arrays.setAll(times, node -> new Rng(seed, "boot", node).between(0, spread));
    long first = Arrays.stream(times).min().orElse(0);
    Arrays.setAll(times, node -> times[node] - first);
    late = IntStream.range(0, times.length).filter(node -> times[node] > 0).toArray();
    IntArrays.stableSort(late, (a, b) -> Long.compare(times[a], times[b]));
  }

  public long timeOf(int node) {
    return times.length == 0 ? 0 : times[node];
  }

  public long lastAt() {
    return late.length == 0 ? 0 : times[late[late.length - 1]];
  }

  public long nextAt() {
    return taken == late.length ? Time.NEVER : times[late[taken]];
  }

  public int takeNext() {
    return late[taken++];
  }

  /** Whether the node's turn is still to come. */
  public boolean awaits(int node) {
    return timeOf(node) >= nextAt();
  }

  public IntStream awaited() {
    return Arrays.stream(late, taken, late.length);
  }
}
