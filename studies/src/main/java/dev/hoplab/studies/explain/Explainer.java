package dev.hoplab.studies.explain;

import dev.hoplab.InputException;
import dev.hoplab.Time;
import dev.hoplab.emulation.Hoplab;
import dev.hoplab.emulation.Result;
import dev.hoplab.emulation.Scenario;
import dev.hoplab.internal.scenario.ScenarioFile;
import dev.hoplab.studies.StudyListener;
import java.nio.file.Path;
import java.time.Duration;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Runs a scenario again with a question in hand, as {@code hoplab explain} does.
 *
 * <pre>{@code
 * try (Hoplab hoplab = Hoplab.start()) {
 *   System.out.print(Explainer.of(scenario).route(hoplab, "2", "0").toText());
 * }
 * }</pre>
 *
 * <p>Immutable: each method that sets something returns a changed copy. A question throws {@link
 * InputException} for a node, packet or time that the run does not have. The {@link Hoplab} must be
 * one of this JVM, and not a cluster's.
 */
public final class Explainer {
  private final Scenario scenario;
  private final @Nullable String digest;
  private final long at;
  private final StudyListener listener;

  private Explainer(Scenario scenario, @Nullable String digest, long at, StudyListener listener) {
    this.scenario = scenario;
    this.digest = digest;
    this.at = at;
    this.listener = listener;
  }

  /** Of this scenario's run. */
  public static Explainer of(Scenario scenario) {
    return new Explainer(scenario, null, Time.NEVER, StudyListener.NONE);
  }

  /** Of the run that gave this result. An answer says whether that run has repeated. */
  public static Explainer of(Result result) {
    return new Explainer(
        Scenario.parse(result.toJson(), Path.of("")),
        result.digest(),
        Time.NEVER,
        StudyListener.NONE);
  }

  /** Of a scenario file, or of a stored result. */
  public static Explainer read(Path file) {
    return new Explainer(
        Scenario.read(file),
        ScenarioFile.digestIn(file).orElse(null),
        Time.NEVER,
        StudyListener.NONE);
  }

  /** What will be run. */
  public Scenario scenario() {
    return scenario;
  }

  /** Changes the scenario, as options on the command line do. */
  public Explainer changed(UnaryOperator<Scenario> change) {
    return new Explainer(change.apply(scenario), digest, at, listener);
  }

  /** Asks about routes as they are once all at this time has happened, and not at the end. */
  public Explainer at(Duration time) {
    return new Explainer(scenario, digest, Time.of(time), listener);
  }

  /** It is told what was ignored in the input, and of each run that has ended. */
  public Explainer listener(StudyListener next) {
    return new Explainer(scenario, digest, at, next);
  }

  /** Where routes go wrong, where packets were lost, and what the worst fault did. */
  public RunExplanation causes(Hoplab hoplab) {
    return new RunQuestion(hoplab, scenario, digest, listener).answer(at);
  }

  /** Where one route leads, and how the entry that is at fault came about. */
  public RouteExplanation route(Hoplab hoplab, String source, String destination) {
    try (Replay replay = new Replay(hoplab, scenario, listener)) {
      return new RouteQuestion(replay, source, destination).answer(at, digest);
    }
  }

  /** Each wait and try of one packet, which has this number in the trace. */
  public PacketExplanation packet(Hoplab hoplab, long packet) {
    if (at != Time.NEVER) {
      throw new InputException(
          "a packet is followed through the whole run, so it takes no time to ask at");
    }
    try (Replay replay = new Replay(hoplab, scenario, listener)) {
      return new PacketQuestion(replay, packet).answer(digest);
    }
  }
}
