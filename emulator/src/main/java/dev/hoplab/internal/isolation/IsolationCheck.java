package dev.hoplab.internal.isolation;

import dev.hoplab.application.ApplicationProvider;
import dev.hoplab.emulation.Result;
import dev.hoplab.internal.code.NotCopyableException;
import dev.hoplab.internal.medium.Checks;
import dev.hoplab.internal.medium.Disturbance;
import dev.hoplab.internal.scenario.ScenarioSpec;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;

/** Repeats a run with its nodes as they were, and again with them kept apart, and compares. */
public final class IsolationCheck {

  /** One repetition, which is over. */
  private record Repetition(Twin twin, String digest) {}

  private final ScenarioSpec scenario;
  private final Function<ScenarioSpec, Result> runner;
  private final IntFunction<String> nodeNames;

  /** The scenario has its protocol, and any application, as objects. */
  public IsolationCheck(
      ScenarioSpec scenario, Function<ScenarioSpec, Result> runner, IntFunction<String> nodeNames) {
    // The codec would be handed sealed messages, and the first run has checked the Medium.
    this.scenario = scenario.reset(Checks.MEDIUM.key());
    this.runner = runner;
    this.nodeNames = nodeNames;
  }

  /** What shows that the nodes of the run with this digest share something, if anything does. */
  public Optional<String> failure(String digest, Consumer<String> notes) {
    Repetition same = repeat(Separation.NONE);
    if (!same.digest.equals(digest)) {
      return Optional.of(
          "a second run went differently: the nodes keep state from one run to the next, or use"
              + " chance or time from outside their context");
    }
    Repetition apart = repeat(Separation.CLASSES);
    NotCopyableException obstacle = apart.twin.obstacle().orElse(null);
    if (obstacle != null) {
      notes.accept(
          "check.isolation gave each node its own plan, but not its own classes, so state in static"
              + " fields may go unseen: "
              + obstacle.getMessage());
      return difference(same, repeat(Separation.PLANS));
    }
    // A static field that the caller set before the run is in no copy, though no node changes it.
    return difference(same, apart)
        .filter(first -> difference(repeat(Separation.FRESH_CLASSES), apart).isPresent());
  }

  private Repetition repeat(Separation separation) {
    Twin twin = new Twin(separation);
    ScenarioSpec repeated =
        scenario.withProvider(twin.protocol(Objects.requireNonNull(scenario.provider())));
    ApplicationProvider application = scenario.application();
    if (application != null) {
      repeated = repeated.withApplication(twin.application(application));
    }
    if (separation == Separation.PLANS || separation == Separation.CLASSES) {
      repeated = repeated.with(Disturbance.REVERSED.key(), "true");
    }
    return new Repetition(twin, runner.apply(repeated).digest());
  }

  private Optional<String> difference(Repetition together, Repetition apart) {
    return together
        .twin
        .conduct()
        .difference(apart.twin.conduct(), nodeNames)
        .or(
            () ->
                Optional.of("the digest changed")
                    .filter(how -> !together.digest.equals(apart.digest)))
        .map(
            how ->
                "in a run with the nodes kept apart, "
                    + how
                    + ": they share state through their plan, a static field or a message that"
                    + " changes, or use chance or time from outside their context");
  }
}
