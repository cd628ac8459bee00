package dev.hoplab.studies.internal.stress;

import dev.hoplab.internal.Hashes;
import dev.hoplab.internal.profile.Moment;
import dev.hoplab.internal.profile.RunProfile;
import it.unimi.dsi.fastutil.longs.Long2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What the runs have reached, and for each thing a run that reached it. */
final class Corpus {

  /**
   * A run to vary.
   *
   * @param focus the change of route that it is kept for, if it is for one
   */
  record Kept(StressCase drawn, List<Moment> moments, @Nullable Moment focus) {}

  /** A branch of the code, or a kind of change of route. */
  private static final class Feature {
    @Nullable Kept kept;
    long visits;
    long timesVaried;
  }

  /** With this and the number of features bounded, so is a search's memory. */
  private static final int MOST_SHAPES = 1_000_000;

  static final int MOST_FEATURES = 2_000;

  /** Varying a run makes it longer, and one that has grown past these is not varied again. */
  private static final long MOST_EVENTS = 20_000;

  private static final int LARGEST_SIZE = 250;

  private static final int TOURNAMENT = 4;

  /** Without feedback, this many of the latest runs are kept, whatever they reached. */
  private static final int LATEST = 64;

  private final boolean feedback;
  private final LongOpenHashSet shapes = new LongOpenHashSet();
  private final Long2ObjectLinkedOpenHashMap<Feature> features =
      new Long2ObjectLinkedOpenHashMap<>();
  private final List<Feature> withRun = new ArrayList<>();
  private final BitSet probes = new BitSet();
  private long runs;

  Corpus(boolean feedback) {
    this.feedback = feedback;
  }

  /** What it reached up to the time when it left the run that it varies is not its own doing. */
  void add(StressCase drawn, long leftParentAt, RunProfile profile) {
    runs++;
    profile.shapes().stream()
        .filter(shape -> shapes.size() < MOST_SHAPES)
        .forEach(shape -> shapes.add(shape.longValue()));
    BitSet passed = BitSet.valueOf(profile.probes().stream().mapToLong(Long::longValue).toArray());
    probes.or(passed);
    boolean fit =
        profile.violation() == null
            && profile.events() <= MOST_EVENTS
            && drawn.size() <= LARGEST_SIZE;
    Kept whole = new Kept(drawn, profile.moments(), null);
    if (!feedback) {
      visit(runs % LATEST, fit ? whole : null);
      return;
    }
    for (RunProfile.Change change : profile.changes()) {
      if (change.first().time() > leftParentAt) {
        visit(change.kind(), fit ? new Kept(drawn, profile.moments(), change.first()) : null);
      }
    }
    passed.stream()
        .mapToLong(probe -> -1L - probe)
        .filter(key -> leftParentAt < 0 || !features.containsKey(key))
        .forEach(key -> visit(key, fit ? whole : null));
  }

  /** Each run that reaches a feature is as likely as any other to be the one that is kept. */
  private void visit(long key, @Nullable Kept candidate) {
    Feature feature = features.computeIfAbsent(key, absent -> new Feature());
    feature.visits++;
    if (candidate == null || (feature.kept == null && withRun.size() >= MOST_FEATURES)) {
      return;
    }
    if (feature.kept == null) {
      withRun.add(feature);
    }
    if (feature.kept == null
        || !feedback
        || Hashes.unit(Hashes.combine(key, runs)) * feature.visits < 1) {
      feature.kept = candidate;
    }
  }

  boolean isEmpty() {
    return withRun.isEmpty();
  }

  /** The run of the rarest among a few features. */
  Kept draw(Draws draws) {
    Feature rarest = draws.pick(withRun);
    for (int i = 1; i < TOURNAMENT; i++) {
      Feature other = draws.pick(withRun);
      rarest =
          other.visits + other.timesVaried < rarest.visits + rarest.timesVaried ? other : rarest;
    }
    rarest.timesVaried++;
    return Objects.requireNonNull(rarest.kept);
  }

  /** Each once. */
  List<StressCase> cases() {
    return withRun.stream()
        .map(feature -> Objects.requireNonNull(feature.kept).drawn)
        .distinct()
        .toList();
  }

  long shapes() {
    return shapes.size();
  }

  /** So many words of the bits of the probes that any run has passed. */
  BitSet probes(int firstWord, int words) {
    return probes.get(firstWord * Long.SIZE, (firstWord + words) * Long.SIZE);
  }
}
