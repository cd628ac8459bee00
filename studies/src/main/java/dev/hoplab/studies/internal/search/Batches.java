package dev.hoplab.studies.internal.search;

import dev.hoplab.InputException;
import dev.hoplab.emulation.Hoplab;
import dev.hoplab.emulation.Scenario;
import dev.hoplab.internal.PluginFailure;
import dev.hoplab.internal.profile.ProfileRequest;
import dev.hoplab.internal.profile.RunProfile;
import dev.hoplab.internal.run.Backend;
import dev.hoplab.internal.run.BatchListener;
import dev.hoplab.internal.run.BatchRunner;
import dev.hoplab.internal.run.Internals;
import dev.hoplab.internal.run.ProfiledRun;
import dev.hoplab.internal.scenario.ScenarioSpec;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.Supplier;

/** Runs a search's scenarios on every core, or on a cluster's workers. */
public final class Batches {

  /** Gives up the rest of a batch. */
  private static final class Enough extends RuntimeException {}

  private final Backend backend;

  public Batches(Hoplab hoplab) {
    backend = Internals.backendOf(hoplab);
  }

  /**
   * Hands over the profiles in the order of the scenarios, whichever run ends first, until the
   * receiver answers false.
   *
   * @throws InputException at the first scenario that cannot be run
   */
  public void run(
      List<Scenario> scenarios, ProfileRequest request, BiPredicate<Integer, RunProfile> receiver) {
    Map<Integer, Supplier<RunProfile>> early = new HashMap<>();
    BatchListener<RunProfile> inOrder =
        new BatchListener<>() {
          private int next;

          @Override
          public void finished(int index, RunProfile profile) {
            add(index, () -> profile);
          }

          @Override
          public void failed(int index, String error) {
            add(
                index,
                () -> {
                  throw new InputException(error);
                });
          }

          private void add(int index, Supplier<RunProfile> outcome) {
            early.put(index, outcome);
            for (; early.containsKey(next); next++) {
              if (!receiver.test(next, early.remove(next).get())) {
                throw new Enough();
              }
            }
          }
        };
    try {
      backend.profileAll(scenarios.stream().map(Internals::specOf).toList(), request, inOrder);
    } catch (Enough ignored) {
      // The runs that were under way have been closed.
    }
  }

  /** One run in this JVM, with the protocol's own classes; empty if the scenario is refused. */
  public Optional<RunProfile> verdict(Scenario scenario) {
    ScenarioSpec spec = BatchRunner.besideOthers(Internals.specOf(scenario));
    try {
      return Optional.of(
          PluginFailure.guard(() -> ProfiledRun.of(spec, ProfileRequest.VERDICT_ONLY, backend)));
    } catch (InputException refused) {
      return Optional.empty();
    }
  }

  /** A {@link Hoplab} that runs in this JVM. It need not be closed. */
  Hoplab inThisJvm() {
    return Internals.create(Hoplab.class, backend.inThisJvm());
  }
}
