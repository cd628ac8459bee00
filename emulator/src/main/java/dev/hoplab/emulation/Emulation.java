package dev.hoplab.emulation;

import dev.hoplab.Time;
import dev.hoplab.internal.medium.Payload;
import dev.hoplab.internal.run.Run;
import dev.hoplab.internal.scenario.RecordedCall;
import dev.hoplab.protocol.Codec;
import dev.hoplab.protocol.Goal;
import dev.hoplab.protocol.Packet;
import dev.hoplab.topology.Topology;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletionStage;
import java.util.function.Consumer;

/**
 * One run, which moves only inside {@link #advance}, {@link #advanceUntilConverged} and {@link
 * #finish}. One thread at a time drives it. Listeners are called in the order of time on a thread
 * of the run, and may send, inject, read tables and listen, but not advance.
 */
public final class Emulation implements AutoCloseable {
  private final Run run;
  private final Consumer<Emulation> onClose;

  Emulation(Run run, Consumer<Emulation> onClose) {
    this.run = run;
    this.onClose = onClose;
  }

  /** The network at time zero. */
  public Topology topology() {
    return run.scenario().topology();
  }

  /**
   * The scenario with its defaults spelt out and its flows and faults read in. What has been sent
   * and injected is in its {@code steps}, so that running it repeats this run.
   */
  public Scenario scenario() {
    return new Scenario(run.repeatable());
  }

  /** What was merged, dropped or ignored while the input was read. */
  public List<String> inputNotes() {
    return run.scenario().notes();
  }

  /** Encodes this run's messages, if the protocol has a codec; see {@link Detail#FRAME_BYTES}. */
  public Optional<Codec> codec() {
    return run.scenario().plan().codec();
  }

  /** What the oracle judges this run by. */
  public Goal goal() {
    return run.scenario().oracleSettings().goal();
  }

  /** Whether the protocol claims to converge again once faults stop. */
  public boolean claimsToRecover() {
    return run.scenario().plan().recovers();
  }

  /** For a file that a scenario's {@code replay} names; see {@link Detail#SCHEDULE}. */
  public String schedule() {
    return run.raceSchedule();
  }

  /** Emulated nanoseconds. Any thread may ask at any time. */
  public long now() {
    return run.now();
  }

  /** The share of routes that are right. Any thread may ask at any time. */
  public double routesCorrect() {
    return run.routesCorrect();
  }

  /** Lets emulated time pass. Only a violation stops it sooner. */
  public void advance(Duration time) {
    if (time.isNegative() || time.toSeconds() > Time.LIMIT / Time.SECOND) {
      throw new IllegalArgumentException("cannot advance by " + time);
    }
    run.advanceTo(now() + time.toNanos());
  }

  /** Goes on until the goal holds and has settled, or it is clear that it will not. */
  public boolean advanceUntilConverged() {
    return run.advanceUntilConverged();
  }

  /** Goes on to the scenario's {@code until}, or else until the run ends by itself. */
  public Result finish() {
    return run.finish();
  }

  /** What has been measured so far. */
  public Result result() {
    return run.result();
  }

  /**
   * Offers one packet now; before the first advance, that takes the place of any default flows. Its
   * fate comes while the run advances, and is cancelled by a close.
   *
   * @param target a node, or {@link Flow#ALL}; such a packet is delivered once every reachable node
   *     has it
   * @param bytes its size; 0 is 64, or less if the protocol cannot carry that
   */
  public CompletionStage<Fate> send(String source, String target, int bytes) {
    return run.send(new RecordedCall.Send(source, target, bytes, null));
  }

  /**
   * Like {@link #send(String, String, int)}, for a packet with content. An application on the
   * target receives it as if the source's had sent it.
   *
   * @param payload from 1 to {@link Flow#MOST_BYTES} bytes, which are copied
   */
  public CompletionStage<Fate> send(String source, String target, byte[] payload) {
    return run.send(new RecordedCall.Send(source, target, payload.length, Payload.of(payload)));
  }

  /** A copy of a packet's content; empty for one that has only a size, as those of flows do. */
  public Optional<byte[]> payload(Packet packet) {
    return run.payload(packet);
  }

  /**
   * Adds a fault. Its time counts from the start of the run, and at {@link Fault#NOW} it happens as
   * soon as the run moves.
   *
   * @throws dev.hoplab.InputException if any other time has passed
   */
  public void inject(Fault fault) {
    run.inject(fault);
  }

  /** A node's valid routes, in the order of their destinations. */
  public List<Route> table(String node) {
    return run.oracle().survey().table(run.scenario().address(node));
  }

  /**
   * Where a packet would go now, and whether the goal accepts that. On demand, a destination that
   * is no flow's target needs {@link Detail#ALL_ROUTES}.
   */
  public RouteState route(String node, String destination) {
    return run.oracle()
        .survey()
        .route(run.scenario().address(node), run.scenario().address(destination));
  }

  /** The routes that a node has, and those that it lacks, in the order of their destinations. */
  public List<RouteState> routes(String node) {
    return run.oracle().survey().routes(run.scenario().address(node));
  }

  /**
   * Where the routes that are wrong now go wrong, the place with most first. On demand these are
   * the routes of the flows that would fail the epoch if it ended now.
   */
  public List<RouteCause> causes() {
    return run.oracle().survey().causes();
  }

  /** Adds a listener for one kind of event, or with {@code Event.class} for all. */
  public <E extends Event> Subscription listen(Class<E> type, Consumer<? super E> listener) {
    return run.events().listen(type, listener);
  }

  /** Adds a listener for received frames of one type, such as {@code rreq}. */
  public Subscription onFrame(String type, Consumer<Event.Received> listener) {
    return listen(
        Event.Received.class,
        frame -> {
          if (frame.message().type().equals(type)) {
            listener.accept(frame);
          }
        });
  }

  /**
   * Stops the actors, and returns once their threads have ended. Any thread but a listener's may.
   */
  @Override
  public void close() {
    try {
      run.close();
    } finally {
      if (run.isClosed()) {
        onClose.accept(this);
      }
    }
  }
}
