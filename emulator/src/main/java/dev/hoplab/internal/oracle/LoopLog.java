package dev.hoplab.internal.oracle;

import dev.hoplab.Time;
import dev.hoplab.emulation.Result;
import dev.hoplab.internal.oracle.route.NodePair;
import dev.hoplab.internal.oracle.section.Observation;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** The routing loops that are open, and how long those of this epoch have lasted. */
final class LoopLog {
  private record Circle(int destination, Set<Integer> nodes) {
    Circle(Observation.LoopFormed loop) {
      this(loop.destination(), Set.copyOf(loop.nodes()));
    }
  }

  private final Map<Long, Observation.LoopFormed> open = new LinkedHashMap<>();

  /** The loops that ended at {@link #endedAt}, which go on if that instant forms them again. */
  private Map<Circle, Observation.LoopFormed> justEnded = new HashMap<>();

  private long endedAt;
  private long epochStart;
  private long anySince;
  private int count;
  private long timeWithAny;
  private long longest;

  void formed(Observation.LoopFormed loop) {
    anySince = open.isEmpty() ? loop.time() : anySince;
    Observation.LoopFormed before =
        loop.time() == endedAt && !justEnded.isEmpty() ? justEnded.remove(new Circle(loop)) : null;
    count -= before != null && lasted(before, endedAt) > 0 ? 1 : 0;
    open.put(
        NodePair.of(loop.nodes().get(0), loop.destination()),
        before == null
            ? loop
            : new Observation.LoopFormed(before.time(), loop.destination(), loop.nodes()));
  }

  void ended(Observation.LoopEnded end) {
    Observation.LoopFormed loop =
        Objects.requireNonNull(open.remove(NodePair.of(end.node(), end.destination())));
    if (end.time() > endedAt) {
      endedAt = end.time();
      justEnded = new HashMap<>();
    }
    justEnded.put(new Circle(loop), loop);
    count += lasted(loop, endedAt) > 0 ? 1 : 0;
    longest = Math.max(longest, lasted(loop, endedAt));
    timeWithAny += open.isEmpty() ? endedAt - Math.max(epochStart, anySince) : 0;
  }

  private long lasted(Observation.LoopFormed loop, long now) {
    return now - Math.max(epochStart, loop.time());
  }

  Optional<Observation.LoopFormed> oldest() {
    return open.isEmpty() ? Optional.empty() : Optional.of(open.values().iterator().next());
  }

  Result.Loops summary(long now) {
    LongSummaryStatistics stillOpen =
        open.values().stream()
            .mapToLong(loop -> lasted(loop, now))
            .filter(time -> time > 0)
            .summaryStatistics();
    return new Result.Loops(
        count + (int) stillOpen.getCount(),
        Time.seconds(timeWithAny + (open.isEmpty() ? 0 : now - Math.max(epochStart, anySince))),
        Time.seconds(Math.max(longest, stillOpen.getMax())));
  }

  void beginEpoch(long now) {
    epochStart = now;
    count = 0;
    timeWithAny = 0;
    longest = 0;
  }
}
