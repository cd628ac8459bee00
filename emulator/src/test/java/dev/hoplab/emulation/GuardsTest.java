package dev.hoplab.emulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.hoplab.Time;
import dev.hoplab.application.Application;
import dev.hoplab.application.ApplicationContext;
import dev.hoplab.protocol.Frame;
import dev.hoplab.protocol.Goal;
import dev.hoplab.protocol.Message;
import dev.hoplab.protocol.NodeContext;
import dev.hoplab.protocol.Packet;
import dev.hoplab.protocol.Plan;
import dev.hoplab.protocol.Protocol;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Callbacks that misuse their context, their thread or the heap. */
class GuardsTest {
  private static final Hoplab HOPLAB = Hoplab.start();
  private static final Packet PACKET = new Packet(0, 0, 1, 1);

  @AfterAll
  static void close() {
    HOPLAB.close();
  }

  private static Scenario onNodeOne(Consumer<NodeContext> start) {
    return Toys.scenario(
        "chain:3",
        context -> {
          if (context.address() == 1) {
            start.accept(context);
          }
        });
  }

  private static Scenario withApplication(
      String topology,
      Consumer<ApplicationContext> onStart,
      Consumer<ApplicationContext> onPacket) {
    return Scenario.defaults()
        .topology(topology)
        .protocol(Toys.provider(Plan.of(Goal.SHORTEST, Direct::new)))
        .with("until", "5")
        .application(
            "toy",
            context ->
                new Application() {
                  @Override
                  public void start() {
                    onStart.accept(context);
                  }

                  @Override
                  public void receive(int source, byte[] payload) {
                    onPacket.accept(context);
                  }
                });
  }

  private static Result.Violation violationOf(Scenario scenario) {
    List<Result.Violation> violations = HOPLAB.run(scenario).violations();
    assertThat(violations).hasSize(1);
    return violations.get(0);
  }

  private static Arguments misuse(String cause, Consumer<NodeContext> call) {
    return arguments(cause, call);
  }

  static Stream<Arguments> misuses() {
    return Stream.of(
        misuse("the reason for a drop is null", context -> context.drop(PACKET, null)),
        misuse("the reason for a drop is blank", context -> context.drop(PACKET, "")),
        misuse("the packet to drop is null", context -> context.drop(null, "why")),
        misuse("the packet to deliver is null", context -> context.deliver(null)),
        misuse("the packet to decline is null", context -> context.decline(null)),
        misuse("the message is null", context -> context.broadcast(null, 1)),
        misuse("the message is null", context -> context.unicast(0, null)),
        misuse("action is null", context -> context.after(1, null)),
        misuse("hops is negative", context -> context.route(0, 0, -1)),
        misuse("expiry is negative", context -> context.route(0, 0, 1, -1)),
        misuse("ID is negative", context -> context.claimId(-1)),
        misuse("acquired is null", context -> context.acquire(null)),
        misuse("released is null", context -> context.release(null)),
        misuse("invariant is null", context -> context.violate(null, "detail")),
        misuse("counter is null", context -> context.count(null)),
        misuse("log is null", context -> context.log(null)),
        misuse("between 0 and now", context -> context.discoveryEnded(Time.HOUR, true)));
  }

  @ParameterizedTest
  @MethodSource("misuses")
  void aSenselessArgumentNamesTheNodeTheCauseAndTheLine(String cause, Consumer<NodeContext> call) {
    Result.Violation violation = violationOf(onNodeOne(call));
    assertThat(violation.node()).isEqualTo("1");
    assertThat(violation.detail()).contains(cause, "GuardsTest.java");
  }

  @Test
  void anApplicationsSenselessArgumentIsItsOwn() {
    Result.Violation violation =
        violationOf(withApplication("chain:2", context -> context.after(1, null), context -> {}));
    assertThat(violation.invariant()).isEqualTo("application-threw");
    assertThat(violation.detail()).contains("action is null");
  }

  @Test
  void aCounterThatOverflowsInTheSumOfNodesIsAViolation() {
    Result.Violation violation =
        violationOf(Toys.scenario("chain:3", context -> context.count("big", Long.MAX_VALUE / 2)));
    assertThat(violation.invariant()).isEqualTo("counter-overflow");
    assertThat(violation.node()).isEqualTo("2");
    assertThat(violation.detail()).contains("'big'");
  }

  @ParameterizedTest
  @CsvSource({"virtual", "real"})
  void aCallbackThatInterruptsItsThreadIsBlamed(String clock) {
    Result.Violation violation =
        violationOf(onNodeOne(context -> Thread.currentThread().interrupt()).with("clock", clock));
    assertThat(violation.node()).isEqualTo("1");
    assertThat(violation.detail()).contains("on start", "interrupted its thread");
  }

  private static void waitForInterrupt() {
    while (!Thread.currentThread().isInterrupted()) {
      LockSupport.park();
    }
  }

  @ParameterizedTest
  @CsvSource({"virtual, 1", "virtual, 3", "real, 1"})
  void aCallbackThatNeverReturnsEndsTheRun(String clock, int threads) {
    Result.Violation violation =
        violationOf(
            onNodeOne(context -> context.after(Time.MILLISECOND, GuardsTest::waitForInterrupt))
                .with("clock", clock)
                .threads(threads)
                .with("check.callback-time", "500ms"));
    assertThat(violation.invariant()).isEqualTo("protocol-hung");
    assertThat(violation.node()).isEqualTo("1");
    assertThat(violation.detail()).contains("on a timer", "GuardsTest.java", "check.callback-time");
  }

  @Test
  void aHangOnEveryNodeIsNotWaitedOutOnEach() {
    AtomicInteger hung = new AtomicInteger();
    Consumer<NodeContext> hang =
        context -> {
          hung.incrementAndGet();
          waitForInterrupt();
        };
    Result result =
        HOPLAB.run(
            Scenario.defaults()
                .protocol(Toys.scripted(false, hang, (context, event) -> {}))
                .topology("grid:5x5")
                .with("check.callback-time", "250ms"));
    assertThat(result.violations().get(0).invariant()).isEqualTo("protocol-hung");
    assertThat(hung).hasValue(2);
  }

  @Test
  void aStormOfPacketsEndsAtOneEventOnAnyThreads() {
    Consumer<ApplicationContext> flood = context -> context.sendToAll(new byte[1]);
    // The first overdraws a window's budget; the second passes the limit with what is under way.
    for (String topology : List.of("complete:30", "complete:3")) {
      Scenario storm = withApplication(topology, flood, flood).with("check.backlog", "8000");
      Result alone = HOPLAB.run(storm.threads(1));
      Result shared = HOPLAB.run(storm.threads(3));
      assertThat(alone.violations())
          .singleElement()
          .satisfies(
              violation -> {
                assertThat(violation.invariant()).isEqualTo("bounded-frames");
                assertThat(violation.detail()).contains("8,000 packets");
              });
      assertThat(shared.violations()).isEqualTo(alone.violations());
      assertThat(shared.digest()).isEqualTo(alone.digest());
    }
  }

  private static void tick(ApplicationContext context) {
    context.sendToAll(new byte[1]);
    context.after(10 * Time.MILLISECOND, () -> tick(context));
  }

  @Test
  void packetsThatHaveArrivedAreNoStorm() {
    Result result =
        HOPLAB.run(
            withApplication("complete:4", GuardsTest::tick, context -> {})
                .with("check.backlog", "100"));
    assertThat(result.violations()).isEmpty();
    assertThat(result.frames().sent()).isGreaterThan(5000);
  }

  @Test
  void aRunThatFindsTheHeapFullBesideAnotherIsRunAgainAlone() {
    Set<String> tried = ConcurrentHashMap.newKeySet();
    Scenario greedy =
        onNodeOne(
            context -> {
              throw new OutOfMemoryError("always");
            });
    Scenario innocent =
        onNodeOne(
            context -> {
              if (tried.add("innocent")) {
                throw new OutOfMemoryError("only beside the other");
              }
            });
    List<String> told = new ArrayList<>();
    HOPLAB.runAll(
        List.of(greedy, innocent),
        2,
        new RunListener() {
          @Override
          public void finished(int index, Result result) {
            told.add(index + " finished");
          }

          @Override
          public void failed(int index, String error) {
            told.add(index + " " + error.replaceFirst(" with.*", ""));
          }
        });
    assertThat(told).containsExactly("0 out of memory", "1 finished");
  }

  private record Data(Packet packet) implements Message {
    @Override
    public String type() {
      return "data";
    }

    @Override
    public int length() {
      return packet.bytes();
    }
  }

  /** Sends each packet straight to its target. */
  private record Direct(NodeContext context) implements Protocol {
    @Override
    public void start() {}

    @Override
    public void receive(Frame frame) {
      context.deliver(((Data) frame.message()).packet());
    }

    @Override
    public void send(Packet packet) {
      context.unicast(packet.destination(), new Data(packet));
    }
  }
}
