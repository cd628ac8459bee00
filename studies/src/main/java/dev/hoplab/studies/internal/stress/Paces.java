package dev.hoplab.studies.internal.stress;

import dev.hoplab.Time;
import dev.hoplab.internal.profile.Moment;
import dev.hoplab.internal.profile.RunProfile;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * The times and the messages that a protocol lives by on one radio, as the runs so far have shown
 * them.
 */
final class Paces {

  private static final int MOST_TYPES = 100;

  /** Of timers and routes, by their powers of two. */
  private final SortedMap<Integer, Long> periods = new TreeMap<>();

  private final SortedSet<String> types = new TreeSet<>();
  private double convergenceSum;
  private long convergedRuns;
  private double events;
  private double nodeSeconds;

  void learn(RunProfile profile, int nodes) {
    for (long pace : profile.paces()) {
      if (pace >= Time.MILLISECOND) {
        periods.merge(Long.SIZE - Long.numberOfLeadingZeros(pace), pace, Math::max);
      }
    }
    for (Moment moment : profile.moments()) {
      if (!moment.type().isEmpty() && types.size() < MOST_TYPES) {
        types.add(moment.type());
      }
    }
    if (profile.convergedAt() > 0) {
      convergenceSum += profile.convergedAt();
      convergedRuns++;
    }
    events += profile.events();
    nodeSeconds += nodes * Time.seconds(profile.endedAt());
  }

  /** Of the messages that were sent. */
  List<String> types() {
    return List.copyOf(types);
  }

  /** About how long a network takes to converge, or a guess until one has. */
  long convergence() {
    return convergedRuns == 0 ? 10 * Time.SECOND : (long) (convergenceSum / convergedRuns) + 1;
  }

  /** The longer of two, since most short ones are only jitter. */
  long draw(Draws draws) {
    List<Long> known = new ArrayList<>(periods.values());
    known.add(convergence());
    return Math.max(draws.pick(known), draws.pick(known));
  }

  /** How long a network of this size can run for so many events. */
  long affordableSpan(int nodes, long eventBudget) {
    double seconds = events == 0 ? 100 : eventBudget * nodeSeconds / (events * nodes);
    return (long) Math.min(24.0 * Time.HOUR, seconds * Time.SECOND);
  }
}
