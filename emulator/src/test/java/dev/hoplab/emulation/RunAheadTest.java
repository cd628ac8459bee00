package dev.hoplab.emulation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hoplab.Time;
import dev.hoplab.protocol.Deployment;
import dev.hoplab.protocol.Frame;
import dev.hoplab.protocol.Goal;
import dev.hoplab.protocol.Message;
import dev.hoplab.protocol.NodeContext;
import dev.hoplab.protocol.Packet;
import dev.hoplab.protocol.Plan;
import dev.hoplab.protocol.Protocol;
import dev.hoplab.protocol.ProtocolProvider;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Shards that run ahead of the oracle give the result of a run that a listener keeps in step. */
class RunAheadTest {
  private static final Hoplab HOPLAB = Hoplab.start();

  private record Chat(String type) implements Message {
    @Override
    public int length() {
      return 10;
    }
  }

  /** Chats, and claims to be free of loops. Two nodes form one, which only the oracle can see. */
  private record Looping(long loopAt, AtomicLong latest, Runnable afterLoop)
      implements ProtocolProvider {
    Looping(long loopAt, AtomicLong latest) {
      this(loopAt, latest, () -> {});
    }

    @Override
    public String name() {
      return "looping";
    }

    @Override
    public Plan plan(Deployment deployment) {
      return new Plan() {
        @Override
        public Goal goal() {
          return Goal.ARRIVING;
        }

        @Override
        public boolean loopFree() {
          return true;
        }

        @Override
        public Protocol create(NodeContext context) {
          return new Node(context, Looping.this);
        }
      };
    }
  }

  private record Node(NodeContext context, Looping plan) implements Protocol {
    @Override
    public void start() {
      chat();
      if (context.address() < 2) {
        context.after(plan.loopAt, () -> context.route(5, 1 - context.address(), 2));
        context.after(plan.loopAt + 20 * Time.MILLISECOND, plan.afterLoop);
      }
    }

    private void chat() {
      plan.latest.accumulateAndGet(context.now(), Math::max);
      context.broadcast(
          new Chat(context.now() > plan.loopAt + 2 * Time.MILLISECOND ? "late" : "early"));
      context.after(context.random().between(1, 40 * Time.MILLISECOND), this::chat);
    }

    @Override
    public void receive(Frame frame) {}

    @Override
    public void send(Packet packet) {
      context.drop(packet, "unwanted");
    }
  }

  @AfterAll
  static void stop() {
    HOPLAB.close();
  }

  private static Result inStep(Scenario scenario) {
    try (Emulation emulation = HOPLAB.open(scenario, Set.of())) {
      emulation.listen(Event.Logged.class, line -> {});
      return emulation.finish();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"ideal", "csma", "adhoc", "contikimac"})
  void aViolationEndsTheRunAtTheSameEventHoweverFarTheShardsHadGot(String radio) {
    for (int seed = 1; seed <= 4; seed++) {
      long loopAt = Time.SECOND + seed * 123_456_789L;
      AtomicLong latest = new AtomicLong();
      Scenario scenario =
          Scenario.defaults()
              .protocol(new Looping(loopAt, latest))
              .topology("grid:3x3")
              .radio(radio)
              .loss(0.1)
              .seed(seed);
      Result expected = inStep(scenario.threads(1));
      assertThat(expected.violations())
          .extracting(Result.Violation::invariant)
          .containsExactly("loop-free");
      assertThat(expected.frames().byType()).containsOnlyKeys("early");
      assertThat(latest.get()).isLessThan(loopAt + 2 * Time.MILLISECOND);

      assertThat(HOPLAB.run(scenario.threads(1)))
          .usingRecursiveComparison()
          .ignoringFields("host")
          .isEqualTo(expected);
      assertThat(latest.get())
          .as("the nodes ran ahead")
          .isGreaterThan(loopAt + 100 * Time.MILLISECOND);
      for (String threads : List.of("auto", "2", "7")) {
        assertThat(HOPLAB.run(scenario.with("threads", threads)))
            .usingRecursiveComparison()
            .ignoringFields("host")
            .isEqualTo(expected);
      }
    }
  }

  private static Scenario loopAndThen(Runnable afterLoop) {
    return Scenario.defaults()
        .protocol(new Looping(Time.SECOND, new AtomicLong(), afterLoop))
        .topology("grid:3x3");
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "1", "3"})
  void runningOutOfMemoryAfterAViolationDoesNotHideIt(String threads) {
    Scenario scenario =
        loopAndThen(
            () -> {
              throw new OutOfMemoryError("too large an array");
            });
    assertThat(HOPLAB.run(scenario.with("threads", threads)).violations())
        .extracting(Result.Violation::invariant)
        .containsExactly("loop-free");
  }

  @Test
  void callbacksThatMayHangForEverDoNotRunAhead() {
    AtomicLong late = new AtomicLong();
    HOPLAB.run(loopAndThen(late::incrementAndGet).with("check.callback-time", "0"));
    assertThat(late).hasValue(0);
  }

  @Test
  void theNodesNeverPassATimeThatTheCallerAdvancesTo() {
    AtomicLong latest = new AtomicLong();
    try (Emulation emulation =
        HOPLAB.open(
            Scenario.defaults().protocol(new Looping(Time.HOUR, latest)).topology("grid:3x3"))) {
      for (int step = 0; step < 20; step++) {
        emulation.advance(Duration.ofMillis(333));
        assertThat(latest.get())
            .isBetween(emulation.now() - 40 * Time.MILLISECOND, emulation.now() - 1);
      }
    }
  }

  @Test
  void whoeverWaitsForAPacketsFateActsAtItsTime() {
    AtomicLong latest = new AtomicLong();
    try (Emulation emulation =
        HOPLAB.open(
            Scenario.defaults().protocol(new Looping(Time.HOUR, latest)).topology("grid:3x3"))) {
      CompletableFuture<Long> nodesThen =
          emulation.send("0", "8", 1).thenApply(fate -> latest.get()).toCompletableFuture();
      emulation.advance(Duration.ofSeconds(1));
      assertThat(nodesThen.join()).isLessThan(Time.MILLISECOND);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 7})
  void everyThreadGetsNodesOfASmallNetwork(int threads) {
    Set<Thread> used = ConcurrentHashMap.newKeySet();
    HOPLAB.run(
        Scenario.defaults()
            .protocol(
                Toys.scripted(
                    false, context -> used.add(Thread.currentThread()), (context, event) -> {}))
            .topology("grid:4x4")
            .threads(threads));
    assertThat(used).hasSize(threads);
  }

  @Test
  void theThreadsThatABatchKeepsEndWithIt() {
    Set<Thread> used = ConcurrentHashMap.newKeySet();
    Scenario scenario =
        Scenario.defaults()
            .protocol(
                Toys.scripted(
                    false, context -> used.add(Thread.currentThread()), (context, event) -> {}));
    HOPLAB.runAll(
        Collections.nCopies(10, scenario),
        2,
        new RunListener() {
          @Override
          public void finished(int index, Result result) {}

          @Override
          public void failed(int index, String error) {
            throw new AssertionError(error);
          }
        });
    assertThat(used).hasSizeBetween(1, 2).noneMatch(Thread::isAlive);
  }
}
