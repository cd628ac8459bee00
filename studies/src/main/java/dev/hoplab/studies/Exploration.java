package dev.hoplab.studies;

import dev.hoplab.InputException;
import dev.hoplab.Time;
import dev.hoplab.emulation.Hoplab;
import dev.hoplab.emulation.Scenario;
import dev.hoplab.protocol.ProtocolProvider;
import dev.hoplab.studies.internal.Feedback;
import dev.hoplab.studies.internal.explore.Bounds;
import dev.hoplab.studies.internal.explore.Coverage;
import dev.hoplab.studies.internal.explore.Explorer;
import dev.hoplab.studies.internal.search.Deadline;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * Tries every way in which a few things can go wrong on a few nodes: a frame is lost, is late or
 * comes twice, a link goes or comes, or a node reboots. It goes breadth first, so the failure that
 * it finds has as few deviations as any. In a unit test:
 *
 * <pre>{@code
 * Exploration.of(new MyProtocol()).nodes(3).deviations(1).assertPasses();
 * }</pre>
 */
public final class Exploration {

  private static final int MOST_NODES = 6;
  private static final int MOST_PACKETS = 8;
  private static final int MOST_DEVIATIONS = 8;

  private final Scenario fixed;
  private final Bounds bounds;
  private final long wallTime;

  private Exploration(Scenario fixed, Bounds bounds, long wallTime) {
    this.fixed = fixed;
    this.bounds = bounds;
    this.wallTime = wallTime;
  }

  /** A search of this protocol with up to 3 nodes and 2 deviations. */
  public static Exploration of(ProtocolProvider protocol) {
    return of(Scenario.defaults().protocol(protocol));
  }

  /**
   * A search of the scenario's protocol and any application, with its radio, seed and settings. If
   * it gives a network, only that one is tried.
   *
   * @throws InputException if it gives flows, faults or movement
   */
  public static Exploration of(Scenario fixed) {
    if (Searches.hasWorkload(fixed)) {
      throw new InputException(
          "an exhaustive search places its own packets and faults, so it takes no mobility, flows"
              + " or faults");
    } else if (fixed.option("root").isPresent() && !Searches.hasNetwork(fixed)) {
      throw new InputException(
          "an exhaustive search tries every node as the root, unless it is given a topology");
    }
    return new Exploration(fixed, new Bounds(3, OptionalInt.empty(), 2), Time.LIMIT);
  }

  /** Tries every connected network of up to this many nodes, from 2 to 6. */
  public Exploration nodes(int most) {
    if (Searches.hasNetwork(fixed)) {
      throw new InputException("give an exhaustive search either a number of nodes or a topology");
    }
    return within(
        new Bounds(checked(most, 2, MOST_NODES, "nodes"), bounds.packets(), bounds.deviations()));
  }

  /** Sends this many packets, up to 8. The default is 2 where only traffic makes routes, else 1. */
  public Exploration packets(int count) {
    OptionalInt packets = OptionalInt.of(checked(count, 0, MOST_PACKETS, "packets"));
    return within(new Bounds(bounds.nodes(), packets, bounds.deviations()));
  }

  /** Makes up to this many deviations in a run, from 0 to 8. Each more costs about fifty times. */
  public Exploration deviations(int most) {
    return within(
        new Bounds(
            bounds.nodes(), bounds.packets(), checked(most, 0, MOST_DEVIATIONS, "deviations")));
  }

  /** Gives up after this much wall time, and is then not complete. */
  public Exploration lasting(Duration time) {
    return new Exploration(fixed, bounds, Searches.wallTime(time, "an exhaustive search"));
  }

  private Exploration within(Bounds others) {
    return new Exploration(fixed, others, wallTime);
  }

  private static int checked(int count, int least, int most, String noun) {
    if (count < least || count > most) {
      throw new InputException(
          "an exhaustive search takes from "
              + least
              + " to "
              + most
              + " "
              + noun
              + ", not "
              + count);
    }
    return count;
  }

  /** Like {@link #run(Hoplab, Path, StudyListener)}, on an actor system of its own. */
  public ExplorationResult run(Path folder) {
    try (Hoplab hoplab = Hoplab.start()) {
      return run(hoplab, folder, StudyListener.NONE);
    }
  }

  /**
   * Runs the search, one schedule on each core at a time.
   *
   * @param folder gets a scenario file if an invariant breaks, and is made if need be
   * @throws InputException if the protocol or a setting is unknown, or the folder takes no files
   * @throws java.util.concurrent.CancellationException if the thread is interrupted
   */
  public ExplorationResult run(Hoplab hoplab, Path folder, StudyListener listener) {
    Deadline deadline = new Deadline(wallTime, listener::stopRequested);
    Coverage done =
        new Explorer(
                hoplab, fixed, bounds, deadline, new Feedback(listener::note, listener::progress))
            .run(folder);
    return new ExplorationResult(
        done.schedules(),
        done.deviationsDone() == bounds.deviations() && !done.sampled(),
        done.failures().stream().map(StressResult.Failure::of).toList(),
        done.networks(),
        done.placings(),
        done.deviationsDone(),
        ExplorationText.of(done, bounds));
  }

  /**
   * Runs the search, and returns only if no invariant broke.
   *
   * @throws AssertionError if one did, with the scenario and its last events in its message
   */
  public void assertPasses() {
    Searches.assertPasses(
        "hoplab-explore",
        folder ->
            Optional.of(run(folder))
                .filter(result -> !result.failures().isEmpty())
                .map(
                    result ->
                        result.summary()
                            + FailureText.withScenarios(result.failures(), "schedule")));
  }
}
