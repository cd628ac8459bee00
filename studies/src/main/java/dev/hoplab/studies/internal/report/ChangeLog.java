package dev.hoplab.studies.internal.report;

import dev.hoplab.Time;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongSupplier;
import java.util.function.ToIntFunction;

/**
 * Values by key over time. When there are too many, a key's changes within a step become two: the
 * worst, from the time of the first, and the last. So the log never looks better than the run was.
 */
final class ChangeLog {
  @SuppressWarnings("ArrayRecordComponent") // Changes are never compared.
  private record Change(long time, int key, int[] value) {
    int numbers() {
      return 2 + value.length;
    }
  }

  private final int most;
  private final ToIntFunction<int[]> badness;
  private final LongSupplier exactAt;
  private List<Change> changes = new ArrayList<>();
  private long numbers;
  private long thinAt;
  private long step;

  /**
   * @param most numbers in all, which must be enough for several changes of every key
   * @param exactAt a time at which all values stay as they were; it may move on to the present
   */
  ChangeLog(int most, ToIntFunction<int[]> badness, LongSupplier exactAt) {
    this.most = most;
    this.badness = badness;
    this.exactAt = exactAt;
    thinAt = 2L * most;
  }

  void add(long time, int key, int... value) {
    // Not in the middle of an instant, which may yet become the exact one.
    if (numbers >= thinAt && time > changes.get(changes.size() - 1).time) {
      thin();
    }
    Change change = new Change(time, key, value);
    changes.add(change);
    numbers += change.numbers();
  }

  private void thin() {
    long span = changes.get(changes.size() - 1).time + 1;
    for (long next = step > 0 ? step : span / 4096 + 1; numbers > most; next *= 2) {
      step = next;
      changes = merged();
      numbers = changes.stream().mapToLong(Change::numbers).sum();
      if (step >= span) {
        break;
      }
    }
    thinAt = 2 * Math.max(most, numbers);
  }

  private List<Change> merged() {
    long exact = exactAt.getAsLong();
    Int2IntOpenHashMap firsts = new Int2IntOpenHashMap();
    int[] first = new int[changes.size()];
    // Both are kept at the place of the first change of their key and step.
    int[] worst = new int[changes.size()];
    int[] last = new int[changes.size()];
    long stretch = -1;
    for (int i = 0; i < changes.size(); i++) {
      Change change = changes.get(i);
      long own = 2 * (change.time / step) + (change.time > exact ? 1 : 0);
      if (own != stretch) {
        stretch = own;
        firsts = new Int2IntOpenHashMap();
      }
      firsts.putIfAbsent(change.key, i);
      first[i] = firsts.get(change.key);
      if (first[i] == i || badnessAt(i) >= badnessAt(worst[first[i]])) {
        worst[first[i]] = i;
      }
      last[first[i]] = i;
    }
    List<Change> kept = new ArrayList<>();
    for (int i = 0; i < changes.size(); i++) {
      Change change = changes.get(i);
      if (first[i] == i) {
        kept.add(new Change(change.time, change.key, changes.get(worst[i]).value));
      } else if (last[first[i]] == i && worst[first[i]] != i) {
        kept.add(change);
      }
    }
    return kept;
  }

  private int badnessAt(int index) {
    return badness.applyAsInt(changes.get(index).value);
  }

  /** Microseconds since the change before, key and value, for each change in turn. */
  LongArrayList packed() {
    if (numbers > most) {
      thin();
    }
    LongArrayList packed = new LongArrayList();
    long before = 0;
    for (Change change : changes) {
      packed.add(change.time / Time.MICROSECOND - before);
      packed.add(change.key);
      Arrays.stream(change.value).forEach(packed::add);
      before = change.time / Time.MICROSECOND;
    }
    return packed;
  }

  /** How early or late a value may show, or 0 if every change was kept. */
  long step() {
    return step;
  }
}
