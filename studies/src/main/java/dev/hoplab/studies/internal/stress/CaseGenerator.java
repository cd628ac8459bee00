package dev.hoplab.studies.internal.stress;

import dev.hoplab.Time;
import dev.hoplab.internal.profile.Moment;
import dev.hoplab.internal.profile.RunProfile;
import dev.hoplab.studies.internal.search.Subject;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Draws each run's case: a new one, or a variation of a run that was kept. */
final class CaseGenerator {

  /** A case, and until when it goes as the run that it varies did; -1 if it varies none. */
  record Drawn(StressCase stressCase, long leftParentAt) {}

  /** Shared state shows in nearly any run, and looking for it loads each class for each node. */
  private static final int RUNS_PER_ISOLATION_CHECK = 64;

  private final Subject subject;
  private final Techniques techniques;
  private final long seed;
  private final Corpus corpus;
  private final Map<String, Paces> pacesByRadio = new HashMap<>();

  CaseGenerator(Subject subject, Techniques techniques, long seed, Corpus corpus) {
    this.subject = subject;
    this.techniques = techniques;
    this.seed = seed;
    this.corpus = corpus;
  }

  void learn(StressCase drawn, RunProfile profile) {
    pacesOf(drawn).learn(profile, drawn.nodes());
  }

  private Paces pacesOf(StressCase drawn) {
    return pacesByRadio.computeIfAbsent(drawn.radio(subject), radio -> new Paces());
  }

  Drawn draw(long run) {
    Draws draws = new Draws(seed, run);
    boolean varies =
        (techniques.aim() || techniques.feedback()) && !corpus.isEmpty() && draws.chance(0.5);
    Drawn drawn = varies ? variation(corpus.draw(draws), draws) : new Drawn(fresh(draws), -1);
    return new Drawn(completed(drawn.stressCase, run, draws), drawn.leftParentAt);
  }

  private StressCase completed(StressCase stormy, long run, Draws draws) {
    StressCase drawn =
        checksIsolation(run)
            ? stormy.with(Subject.ISOLATION, "true")
            : stormy.without(Subject.ISOLATION);
    if (Fairness.isDemanded(drawn)) {
      return Fairness.establish(subject, drawn, draws);
    }
    // Nothing is learnt from waiting for a network that need not converge.
    long lastPacketAt = drawn.flows().stream().mapToLong(StressCase::lastPacketAt).max().orElse(0);
    long end =
        Math.max(drawn.lastFaultAt(), lastPacketAt)
            + Math.max(subject.settleTime(), pacesOf(drawn).convergence());
    return subject.fallsSilent()
        ? drawn
        : drawn.with("until", Time.format(Draws.wholeMillis(end) + Time.MILLISECOND));
  }

  /** Ever more seldom: in the runs 0, 64, 256, 576 and so on, and in the first four. */
  private static boolean checksIsolation(long run) {
    long root = Math.round(Math.sqrt((double) run / RUNS_PER_ISOLATION_CHECK));
    return run < 4 || root * root * RUNS_PER_ISOLATION_CHECK == run;
  }

  private StressCase fresh(Draws draws) {
    StressCase calm = new CalmCases(subject, draws, techniques.variety()).draw();
    boolean atOnce = subject.goal().needsTraffic() || draws.chance(0.3);
    return storm(calm, atOnce ? 0 : draws.timeUpTo(2 * pacesOf(calm).convergence()), draws);
  }

  private StressCase storm(StressCase base, long start, Draws draws) {
    StressCase stormy =
        new Storm(subject, base, pacesOf(base), draws, techniques.variety()).from(start);
    return techniques.aim()
        ? new Aim(subject, pacesOf(base), draws).alongside(stormy, start)
        : stormy;
  }

  private Drawn variation(Corpus.Kept kept, Draws draws) {
    List<Moment> moments = kept.moments();
    if (moments.isEmpty()) {
      return new Drawn(fresh(draws), -1);
    }
    Moment focus = kept.focus() != null ? kept.focus() : draws.pick(moments);
    long time = focus.time();
    Aim aim = new Aim(subject, pacesOf(kept.drawn()), draws);
    List<Moment> routes = StaleRoute.candidates(kept.drawn(), moments);
    if (techniques.aim() && !routes.isEmpty() && draws.chance(0.35)) {
      StaleRoute stale = new StaleRoute(subject, pacesOf(kept.drawn()), draws, routes);
      return new Drawn(stale.in(kept.drawn()), stale.formedAt());
    } else if (techniques.aim() && draws.chance(0.7)) {
      // What comes much later would cost time, and has little to do with the moment.
      return new Drawn(
          aim.at(kept.drawn().upTo(time + 2 * pacesOf(kept.drawn()).draw(draws)), focus, moments),
          time);
    }
    return new Drawn(
        storm(kept.drawn().upTo(time), Draws.wholeMillis(time) + Time.MILLISECOND, draws), time);
  }
}
