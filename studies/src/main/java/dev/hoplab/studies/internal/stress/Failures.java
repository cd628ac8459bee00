package dev.hoplab.studies.internal.stress;

import dev.hoplab.Time;
import dev.hoplab.emulation.Result;
import dev.hoplab.emulation.Scenario;
import dev.hoplab.internal.Text;
import dev.hoplab.internal.profile.RunProfile;
import dev.hoplab.studies.internal.search.Batches;
import dev.hoplab.studies.internal.search.FailureFiles;
import dev.hoplab.studies.internal.search.SavedFailure;
import dev.hoplab.studies.internal.search.Subject;
import dev.hoplab.studies.internal.text.Wording;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The failures of a stress test, by invariant. Each invariant's smallest is shrunk and saved. */
final class Failures {

  private static final Logger LOG = LoggerFactory.getLogger(Failures.class);

  /** Shrinking can get stuck, so this many failures of an invariant are tried. */
  private static final int CANDIDATES = 4;

  /** An application may name each of its violations differently. */
  private static final int MOST_INVARIANTS = 50;

  private final Subject subject;
  private final SortedMap<String, List<FailingCase>> candidates = new TreeMap<>();
  private final Map<String, Long> occurrences = new HashMap<>();

  Failures(Subject subject) {
    this.subject = subject;
  }

  /** What the run broke, unless that is only a demand which it was not fair to make. */
  static Optional<Result.Violation> of(Subject subject, StressCase drawn, RunProfile profile) {
    return Optional.ofNullable(profile.violation())
        .filter(
            violation ->
                !violation.invariant().equals("converges")
                    || subject.fixes(Subject.LIVENESS)
                    || Fairness.holds(subject, drawn, profile));
  }

  boolean any() {
    return !candidates.isEmpty();
  }

  void add(FailingCase failure) {
    LOG.debug("stress run {} broke {}", failure.run(), Wording.violation(failure.violation()));
    String invariant = failure.violation().invariant();
    if (candidates.size() < MOST_INVARIANTS || candidates.containsKey(invariant)) {
      occurrences.merge(invariant, 1L, Long::sum);
      candidates.merge(
          invariant,
          List.of(failure),
          (known, one) ->
              Stream.concat(known.stream(), one.stream())
                  .sorted(FailingCase.SMALLEST_FIRST)
                  .limit(CANDIDATES)
                  .toList());
    }
  }

  /** Once the supplier says so, each is saved as far as it has been shrunk. */
  List<SavedFailure> save(FailureFiles files, long seed, BooleanSupplier hurry) {
    List<SavedFailure> saved = new ArrayList<>();
    candidates.forEach(
        (invariant, failures) -> {
          LOG.debug("shrinking {} of {}", Text.count(failures.size(), "failure"), invariant);
          FailureFiles.Failing smallest =
              failures.parallelStream()
                  .flatMap(each -> shrunk(each, files.batches(), hurry).stream())
                  .min(FailingCase.SMALLEST_FIRST)
                  .map(each -> failing(each, each.failing().scenario(virtual()), seed))
                  .orElseGet(
                      () ->
                          failing(
                              failures.get(0),
                              Search.scenario(
                                  subject, failures.get(0).failing(), failures.get(0).run()),
                              seed));
          saved.add(files.save(smallest, occurrences.getOrDefault(invariant, 0L)));
        });
    return saved;
  }

  private static FailureFiles.Failing failing(FailingCase failure, Scenario scenario, long seed) {
    return new FailureFiles.Failing(
        scenario,
        failure.violation(),
        failure.schedule(),
        "seed" + seed + "-run" + failure.run(),
        failure.run());
  }

  private Subject virtual() {
    return subject.given(subject.given().reset("clock").reset("speed").reset("medium.stall-max"));
  }

  /** Empty for a failure that needs a real race. */
  private Optional<FailingCase> shrunk(
      FailingCase failure, Batches batches, BooleanSupplier hurry) {
    Subject virtual = virtual();
    String invariant = failure.violation().invariant();
    Predicate<StressCase> fails =
        candidate ->
            batches
                .verdict(candidate.scenario(virtual))
                .flatMap(profile -> of(virtual, candidate, profile))
                .filter(violation -> violation.invariant().equals(invariant))
                .isPresent();
    if (!failure.schedule().isEmpty() && !fails.test(failure.failing())) {
      return Optional.empty();
    }
    StressCase smallest =
        Shrinker.shrink(
            failure.failing(),
            Time.ofSeconds(failure.violation().t()),
            candidate ->
                !hurry.getAsBoolean()
                    && !candidate.links().isEmpty()
                    && !(candidate.flows().isEmpty() && subject.needsFlows())
                    && fails.test(candidate));
    return Optional.of(new FailingCase(failure.run(), smallest, failure.violation(), ""));
  }
}
