package dev.hoplab.studies.internal.stress;

import dev.hoplab.emulation.Flow;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;

/** Takes parts out of a failing case for as long as it fails in the same way. */
final class Shrinker {

  /**
   * Removing a node changes every random draw, so a smaller network gets a few seeds to fail with.
   */
  private static final int SEEDS = 4;

  private final Predicate<StressCase> fails;
  private StressCase smallest;

  private Shrinker(StressCase failing, Predicate<StressCase> fails) {
    this.fails = fails;
    smallest = failing;
  }

  /** Ends only after a whole round in which nothing could go. */
  static StressCase shrink(StressCase failing, long failsAt, Predicate<StressCase> fails) {
    Shrinker shrinker = new Shrinker(failing, fails);
    shrinker.attempt(failing.upTo(failsAt));
    for (StressCase before = null; !shrinker.smallest.equals(before); ) {
      before = shrinker.smallest;
      shrinker.round();
    }
    return shrinker.smallest;
  }

  private boolean attempt(StressCase candidate) {
    boolean smaller = !candidate.equals(smallest) && fails.test(candidate);
    smallest = smaller ? candidate : smallest;
    return smaller;
  }

  private void round() {
    thinOut(StressCase::faults, StressCase::withFaults);
    thinOut(StressCase::frameFaults, StressCase::withFrameFaults);
    thinOut(StressCase::flows, StressCase::withFlows);
    shortenFlows();
    List.copyOf(smallest.settings().keySet()).forEach(key -> attempt(smallest.without(key)));
    for (int node = smallest.nodes() - 1; node >= 0 && smallest.nodes() > 2; node--) {
      removeNode(node);
    }
    thinOut(StressCase::links, StressCase::withLinks);
    for (int i = 0; i < smallest.links().size(); i++) {
      attempt(smallest.withLinks(replaced(smallest.links(), i, smallest.links().get(i).perfect())));
    }
  }

  /** Tries to do without the whole list, then each half, each quarter and so on. */
  private <T> void thinOut(
      Function<StressCase, List<T>> part, BiFunction<StressCase, List<T>, StressCase> with) {
    for (int length = part.apply(smallest).size();
        length > 0;
        length = length > 2 ? (length + 1) / 2 : length - 1) {
      // A fault and its repair may go only together, wherever in the list the pair stands.
      int step = length == 2 ? 1 : length;
      for (int from = 0; from < part.apply(smallest).size(); ) {
        List<T> rest = new ArrayList<>(part.apply(smallest));
        rest.subList(from, Math.min(rest.size(), from + length)).clear();
        from += attempt(with.apply(smallest, List.copyOf(rest))) ? 0 : step;
      }
    }
  }

  /** From their ends, and from their starts. */
  private void shortenFlows() {
    for (int i = 0; i < smallest.flows().size(); i++) {
      for (int fewer = Integer.highestOneBit(smallest.flows().get(i).count());
          fewer > 0;
          fewer /= 2) {
        for (boolean atStart : List.of(false, true)) {
          Flow flow = smallest.flows().get(i);
          if (fewer < flow.count()) {
            long start = flow.start() + (atStart ? fewer * flow.interval() : 0);
            Flow shorter =
                new Flow(
                    flow.source(),
                    flow.target(),
                    start,
                    flow.count() - fewer,
                    flow.interval(),
                    flow.bytes());
            attempt(smallest.withFlows(replaced(smallest.flows(), i, shorter)));
          }
        }
      }
    }
  }

  private void removeNode(int node) {
    List<StressCase> candidates = new ArrayList<>(List.of(smallest.withoutNode(node)));
    for (StressCase.Link link : smallest.links()) {
      if (link.from() == node || link.to() == node) {
        candidates.add(smallest.merged(node, link.from() + link.to() - node));
      }
    }
    for (int seed = 0; seed < SEEDS; seed++) {
      for (StressCase candidate : candidates) {
        if (attempt(seed == 0 ? candidate : candidate.withSeed(seed))) {
          return;
        }
      }
    }
  }

  private static <T> List<T> replaced(List<T> all, int index, T other) {
    List<T> changed = new ArrayList<>(all);
    changed.set(index, other);
    return List.copyOf(changed);
  }
}
