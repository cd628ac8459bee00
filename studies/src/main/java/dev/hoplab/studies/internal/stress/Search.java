package dev.hoplab.studies.internal.stress;

import dev.hoplab.InputException;
import dev.hoplab.Time;
import dev.hoplab.emulation.Hoplab;
import dev.hoplab.emulation.Scenario;
import dev.hoplab.internal.OutputFile;
import dev.hoplab.internal.Text;
import dev.hoplab.internal.code.NotCopyableException;
import dev.hoplab.internal.code.ProbedCode;
import dev.hoplab.internal.profile.ProfileRequest;
import dev.hoplab.internal.profile.RunProfile;
import dev.hoplab.studies.internal.Feedback;
import dev.hoplab.studies.internal.search.Batches;
import dev.hoplab.studies.internal.search.Deadline;
import dev.hoplab.studies.internal.search.FailureFiles;
import dev.hoplab.studies.internal.search.Subject;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Runs a stress test's cases in generations. A generation is drawn from what the earlier ones
 * reached, and taken in in the order of its runs, so the outcome does not depend on threads.
 */
public final class Search {

  private static final Logger LOG = LoggerFactory.getLogger(Search.class);

  private static final int SMALLEST_GENERATION = 16;
  private static final int LARGEST_GENERATION = 256;
  private static final int MOMENTS_PER_KIND = 8;
  private static final int MOST_SHARDS = 3;

  /** How long shrinking may go on once the user has asked for a stop. */
  private static final long GRACE = 3 * Time.SECOND;

  /** It ends after so many runs, at the deadline, or if wanted at the first failure. */
  public record Limits(long runs, Deadline deadline, boolean endsAtFailure) {}

  private final Batches batches;
  private final Subject subject;
  private final long seed;
  private final Limits limits;
  private final Feedback listener;
  private final ProfileRequest request;
  private final Corpus corpus;
  private final CaseGenerator generator;
  private final Failures failures;

  private long runs;
  private long livenessRuns;
  private long resumed;
  private long longestRun;

  public Search(
      Hoplab hoplab,
      Scenario given,
      long seed,
      Techniques techniques,
      Limits limits,
      Feedback listener) {
    batches = new Batches(hoplab);
    subject = racing(Subject.of(hoplab, given));
    this.seed = seed;
    this.limits = limits;
    this.listener = listener;
    notesOnADrawnNetwork(hoplab).forEach(listener::note);
    request = new ProfileRequest(MOMENTS_PER_KIND, takesProbes());
    corpus = new Corpus(techniques.feedback());
    generator = new CaseGenerator(subject, techniques, seed, corpus);
    failures = new Failures(subject);
  }

  /**
   * The real clock goes as fast as the host can, which keeps as many nodes racing as there can be.
   */
  private static Subject racing(Subject subject) {
    return isRacing(subject)
        ? subject.given(subject.with(Map.of("medium.stall-max", "200us")).with("speed", "1e9"))
        : subject;
  }

  private static boolean isRacing(Subject subject) {
    return subject.given().option("clock").equals(Optional.of("real"));
  }

  /** Under the real clock, the Medium's shards race too. */
  static Scenario scenario(Subject subject, StressCase drawn, long run) {
    Scenario scenario = drawn.scenario(subject);
    return isRacing(subject) && !subject.fixes("threads")
        ? scenario.threads(1 + (int) (run % MOST_SHARDS))
        : scenario;
  }

  /** Whether a setting has an effect depends on the kinds of link. */
  private List<String> notesOnADrawnNetwork(Hoplab hoplab) {
    List<StressCase.Link> chain =
        List.of(new StressCase.Link(0, 1, 1, 1), new StressCase.Link(1, 2, 1, 1));
    StressCase sample = new StressCase(3, chain, 1, Map.of(), List.of(), List.of(), List.of());
    return subject.wantsGain() || subject.fixes("wired.delay")
        ? Subject.of(hoplab, subject.given().topology(sample.network(subject))).notes()
        : subject.notes();
  }

  private boolean takesProbes() {
    if (subject.runsInRealTime()) {
      return false;
    }
    try {
      subject.providers().forEach(ProbedCode::requireFit);
      return true;
    } catch (NotCopyableException e) {
      listener.note(
          "branches are not followed, so only the shapes of routes guide the search: "
              + e.getMessage());
      return false;
    }
  }

  /** How many runs it takes to break an invariant, if the limits allow as many. */
  public OptionalLong runsToFailure() {
    drawAndRun(0);
    return failures.any() ? OptionalLong.of(runs) : OptionalLong.empty();
  }

  public Findings run(Path folder) {
    OutputFile.folder(folder);
    LOG.debug("stress test of {} from seed {}", subject.protocol().name(), seed);
    Path file = KeptRuns.file(folder, subject);
    KeptRuns earlier = KeptRuns.read(file, subject);
    if (!earlier.cases().isEmpty()) {
      listener.note(
          "going on from the " + Text.count(earlier.cases().size(), "run") + " kept in " + file);
      runAll(
          earlier.cases().stream().map(kept -> new CaseGenerator.Drawn(kept, -1)).toList(),
          earlier.nextRun(),
          false);
    }
    drawAndRun(earlier.nextRun());
    // After a failure the same command draws the same runs, and so shows whether it is mended.
    if (!failures.any() && resumed == earlier.cases().size()) {
      KeptRuns.write(file, earlier.nextRun() + runs, corpus.cases());
    }
    LOG.debug("{} done", Text.count(runs, "run"));
    return new Findings(
        runs,
        livenessRuns,
        resumed,
        longestRun,
        corpus.shapes(),
        corpus.cases().size(),
        request.coverage() ? Optional.of(lines()) : Optional.empty(),
        failures.save(new FailureFiles(batches, subject, folder), seed, hurry()));
  }

  private BooleanSupplier hurry() {
    AtomicReference<@Nullable Deadline> grace = new AtomicReference<>();
    return () ->
        limits.deadline.isStopRequested()
            && Objects.requireNonNull(
                    grace.updateAndGet(
                        known -> known != null ? known : new Deadline(GRACE, () -> false)))
                .hasPassed();
  }

  private boolean goesOn() {
    return (runs + resumed == 0 || !limits.deadline.hasPassed())
        && !(limits.endsAtFailure && failures.any());
  }

  private void drawAndRun(long firstRun) {
    while (runs < limits.runs && goesOn()) {
      long size = Math.max(SMALLEST_GENERATION, Math.min(LARGEST_GENERATION, (runs + resumed) / 8));
      long first = firstRun + runs;
      runAll(
          LongStream.range(first, first + Math.min(size, limits.runs - runs))
              .mapToObj(generator::draw)
              .toList(),
          first,
          true);
    }
  }

  /** Runs that are not new all go by the first number. */
  private void runAll(List<CaseGenerator.Drawn> cases, long firstRun, boolean areNew) {
    IntToLongFunction number = index -> areNew ? firstRun + index : firstRun;
    batches.run(
        IntStream.range(0, cases.size())
            .mapToObj(
                index ->
                    scenario(subject, cases.get(index).stressCase(), number.applyAsLong(index)))
            .toList(),
        request,
        (index, profile) -> {
          takeIn(number.applyAsLong(index), cases.get(index), profile, areNew);
          listener.progress(
              runs,
              Math.min(1, Math.max(limits.deadline.shareUsed(), (double) runs / limits.runs)));
          return goesOn();
        });
  }

  private void takeIn(long run, CaseGenerator.Drawn made, RunProfile profile, boolean isNew) {
    StressCase drawn = made.stressCase();
    LOG.trace(
        "stress run {}: {} nodes, {} flows, {} faults, {} events",
        run,
        drawn.nodes(),
        drawn.flows().size(),
        drawn.faults().size() + drawn.frameFaults().size(),
        profile.events());
    if (request.coverage() && profile.probes().size() != probeWords(subject.providers().size())) {
      throw new InputException(
          "a worker has other code for the protocol or the application than this client");
    }
    runs += isNew ? 1 : 0;
    longestRun = Math.max(longestRun, profile.endedAt());
    resumed += isNew ? 0 : 1;
    livenessRuns +=
        isNew && Fairness.isDemanded(drawn) && Fairness.holds(subject, drawn, profile) ? 1 : 0;
    generator.learn(drawn, profile);
    corpus.add(drawn, made.leftParentAt(), profile);
    Failures.of(subject, drawn, profile)
        .ifPresent(
            violation -> failures.add(new FailingCase(run, drawn, violation, profile.schedule())));
  }

  /** How many the first providers' probes take. */
  private int probeWords(int providers) {
    return subject.providers().stream()
        .limit(providers)
        .mapToInt(each -> ProbedCode.of(each).probeWords())
        .sum();
  }

  private List<ProbedCode.Line> lines() {
    List<ProbedCode.Line> lines = new ArrayList<>();
    for (int i = 0; i < subject.providers().size(); i++) {
      ProbedCode code = ProbedCode.of(subject.providers().get(i));
      lines.addAll(code.lines(corpus.probes(probeWords(i), code.probeWords())));
    }
    return lines;
  }
}
