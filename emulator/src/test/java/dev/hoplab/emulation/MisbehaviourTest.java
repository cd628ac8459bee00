package dev.hoplab.emulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.hoplab.Time;
import dev.hoplab.protocol.Frame;
import dev.hoplab.protocol.Goal;
import dev.hoplab.protocol.NodeContext;
import dev.hoplab.protocol.Plan;
import dev.hoplab.protocol.ProtocolProvider;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Protocols that are wrong on purpose. */
class MisbehaviourTest {
  @ParameterizedTest
  @CsvSource({"virtual, 1", "virtual, 3", "real, 1"})
  void aThrowEndsTheRunWithTheNodeTheTimeAndTheEvent(String clock, int threads) {
    ProtocolProvider thrower =
        Toys.scripted(
            false,
            context ->
                context.after(
                    context.address() * 100 * Time.MILLISECOND,
                    () -> context.broadcast(new Toys.Note(1, context.address()))),
            (context, frame) -> {
              if (((Frame) frame).sender() == 2) {
                throw new StackOverflowError("on purpose");
              }
            });
    Result result =
        Scenario.defaults().protocol(thrower).with("clock", clock).threads(threads).run();
    assertThat(result.violations())
        .singleElement()
        .satisfies(
            violation -> {
              assertThat(violation.node()).isEqualTo("1");
              assertThat(violation.t()).isCloseTo(0.201, within(clock.equals("real") ? 0.04 : 0));
              assertThat(violation.detail())
                  .contains("a frame of type note from 2", "on purpose", "MisbehaviourTest.java");
            });
    assertThat(result.endedBy()).isEqualTo("violation");
  }

  private static void spin(NodeContext context) {
    context.after(0, () -> spin(context));
  }

  @Test
  void timersThatNeverLetTimePassEndTheRun() {
    assertThat(Toys.scenario("chain:1", MisbehaviourTest::spin).run().violations().get(0).detail())
        .endsWith("time cannot pass");
  }

  private static Result withRoutes(String topology, Consumer<NodeContext> routes) {
    ProtocolProvider inner = Toys.scripted(false, routes, (context, event) -> {});
    return Scenario.defaults()
        .topology(topology)
        .protocol(
            Toys.provider(Plan.of(Goal.SHORTEST, context -> inner.plan(null).create(context))))
        .run();
  }

  @Test
  void routesThatAllGoOneWayRoundARingDoNotConverge() {
    Result result =
        withRoutes(
            "ring:5",
            context ->
                IntStream.range(1, 5)
                    .forEach(
                        ahead ->
                            context.route(
                                (context.address() + ahead) % 5,
                                (context.address() + 1) % 5,
                                ahead)));
    assertThat(result.converged()).isFalse();
    assertThat(result.timeToConvergence()).isNull();
    assertThat(result.routesCorrect()).isEqualTo(0.5);
    assertThat(result.stretch()).isEqualTo((1 + 1 + 3 / 2.0 + 4) / 4);
    assertThat(result.epochs().get(0).reason())
        .contains("10 arrived by a longer path than the shortest");
    assertThat(result.epochs().get(0).wrongRoutes())
        .contains(new Result.WrongRoute("0", "3", "1", "detour"));
  }

  @Test
  void convergenceCountsFromTheLastStretchAndALoopIsTimed() {
    Result result =
        withRoutes(
            "chain:3",
            context -> {
              IntStream.range(0, 3)
                  .forEach(
                      to ->
                          context.after(
                              Time.SECOND,
                              () ->
                                  context.route(
                                      to,
                                      context.address() + Integer.signum(to - context.address()),
                                      1)));
              if (context.address() == 1) {
                context.after(4 * Time.SECOND, () -> context.route(2, 0, 3));
                context.after(6_500 * Time.MILLISECOND, () -> context.route(2, 2, 1));
              }
            });
    assertThat(result.timeToConvergence()).isEqualTo(6.5);
    assertThat(result.epochs().get(0).loops()).isEqualTo(new Result.Loops(1, 2.5, 2.5));
    // Node 0 keeps the right next hop, but its packets would circle too.
    assertThat(result.meanRoutesCorrect()).isCloseTo((3 + 2.5 * 4 / 6) / 6.5, within(1e-12));
  }

  @Test
  void duplicatesInALoopDoNotMultiply() {
    int hops = 16;
    ProtocolProvider circling =
        Toys.scripted(
            false,
            context -> context.unicast(1 - context.address(), new Toys.Note(1, hops)),
            (context, event) -> {
              if (event instanceof Frame frame
                  && frame.message() instanceof Toys.Note note
                  && note.value() > 1) {
                context.unicast(frame.sender(), new Toys.Note(1, note.value() - 1));
              }
            });
    Result.Frames frames =
        Scenario.defaults()
            .topology("chain:2")
            .protocol(circling)
            .with("medium.duplicate-chance", "1")
            .run()
            .frames();
    assertThat(frames.received()).isGreaterThan(frames.sent());
    // Doubling at each hop would make 131,070.
    assertThat(frames.sent()).isBetween(2L * hops + 1, 2000L);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void aFloodThatNeverEndsIsANamedViolationAtOneTimeOnAnyThreads(int threads) {
    Toys.Note note = new Toys.Note(8, 0);
    Result result =
        Scenario.defaults()
            .topology("complete:12")
            .threads(threads)
            .protocol(
                Toys.scripted(
                    false,
                    context -> context.broadcast(note),
                    (context, event) -> context.broadcast(note)))
            .run();
    assertThat(result.violations())
        .singleElement()
        .satisfies(
            violation -> {
              assertThat(violation.invariant()).isEqualTo("bounded-frames");
              assertThat(violation.detail()).startsWith("1,932,612 receptions");
            });
  }

  @Test
  void timersThatAreCancelledOrHaveFiredAreNoBacklog() {
    Result result =
        Toys.scenario("chain:2", context -> tick(context, 1000)).with("check.backlog", "10").run();
    assertThat(result.violations()).isEmpty();
    assertThat(result.endedAt()).isGreaterThan(999);
  }

  private static void tick(NodeContext context, int left) {
    if (left > 0) {
      context.broadcast(new Toys.Note(8, 0));
      context.after(Time.HOUR, () -> {}).cancel();
      context.after(Time.SECOND, () -> tick(context, left - 1));
    }
  }
}
