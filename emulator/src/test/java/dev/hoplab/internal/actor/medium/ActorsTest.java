package dev.hoplab.internal.actor.medium;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import akka.actor.testkit.typed.javadsl.ActorTestKit;
import akka.actor.testkit.typed.javadsl.BehaviorTestKit;
import akka.actor.testkit.typed.javadsl.TestInbox;
import akka.actor.testkit.typed.javadsl.TestProbe;
import akka.actor.typed.ActorRef;
import akka.actor.typed.Props;
import akka.actor.typed.javadsl.Behaviors;
import com.typesafe.config.ConfigFactory;
import dev.hoplab.Time;
import dev.hoplab.emulation.Event;
import dev.hoplab.emulation.Toys;
import dev.hoplab.internal.actor.node.NodeActor;
import dev.hoplab.internal.actor.node.Watchdog;
import dev.hoplab.internal.actor.realclock.ExternalEvents;
import dev.hoplab.internal.actor.realclock.RaceSchedule;
import dev.hoplab.internal.actor.realclock.WallClock;
import dev.hoplab.internal.medium.EngineConfig;
import dev.hoplab.internal.medium.Fact;
import dev.hoplab.internal.medium.Horizon;
import dev.hoplab.internal.medium.ScheduledEvent;
import dev.hoplab.internal.medium.ShardReport;
import dev.hoplab.internal.medium.Window;
import dev.hoplab.internal.run.EngineSetup;
import dev.hoplab.internal.scenario.JvmRole;
import dev.hoplab.internal.scenario.ResolvedScenario;
import dev.hoplab.internal.scenario.ScenarioSpec;
import dev.hoplab.protocol.Failure;
import dev.hoplab.protocol.Frame;
import dev.hoplab.protocol.Message;
import dev.hoplab.protocol.NodeContext;
import dev.hoplab.protocol.ProtocolProvider;
import dev.hoplab.protocol.WifiEvent;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;

/** The node and Medium actors by themselves. On {@code pico5}, node 1 is next to 0, 2 and 3. */
class ActorsTest {
  private static final ActorTestKit KIT =
      ActorTestKit.create(
          ConfigFactory.parseString("akka.loglevel = OFF\nakka.stdout-loglevel = OFF"));
  private static final Message NOTE = new Toys.Note(10, 0);

  private final List<Object> atNodeOne = new CopyOnWriteArrayList<>();

  @AfterAll
  static void stop() {
    KIT.shutdownTestKit();
  }

  private static EngineConfig config(ProtocolProvider protocol) {
    return config(ScenarioSpec.DEFAULTS.withProvider(protocol));
  }

  private static EngineConfig config(ScenarioSpec scenario) {
    // The real clock's path needs no shared thread, so the actors can run on the kit's dispatcher.
    return EngineSetup.inThisJvm(
        new ResolvedScenario(scenario.with("clock", "real"), JvmRole.ALONE),
        Set.of(),
        OptionalInt.empty(),
        false);
  }

  /** Node 1 is a station, and does one step each five seconds; the nodes in {@code hosts} host. */
  private List<String> play(Set<Integer> hosts, List<Consumer<NodeContext>> steps) {
    EngineConfig config =
        config(
            Toys.scripted(
                true,
                context -> {
                  if (context.address() == 1) {
                    context.wifi().station();
                    IntStream.range(0, steps.size())
                        .forEach(
                            i ->
                                context.after(
                                    (1 + 5L * i) * Time.SECOND,
                                    () -> steps.get(i).accept(context)));
                  } else if (hosts.contains(context.address())) {
                    context.wifi().host("ap");
                  }
                },
                (context, event) ->
                    (context.address() == 1 ? atNodeOne : new ArrayList<>()).add(event)));
    return play(config);
  }

  /** Drives one shard as the clock would until it is silent, and lists joins and receptions. */
  private static List<String> play(EngineConfig config) {
    TestProbe<ShardReport> clock = KIT.createTestProbe();
    ActorRef<MediumActor.Input> medium =
        KIT.spawn(
            Behaviors.setup(
                context ->
                    new MediumActor(
                        context,
                        config,
                        0,
                        Props.empty(),
                        clock.ref()::tell,
                        new RunServices(
                            new WallClock(1, new RaceSchedule(false)),
                            noExternalEvents(),
                            new ThreadUse(),
                            new Watchdog(config)))));
    List<String> seen = new ArrayList<>();
    for (long from = 0; from != Time.NEVER; ) {
      medium.tell(
          new MediumActor.Advance(
              new Window(from, from + 1, List.of(), List.of(), List.of(), true, true, List.of()),
              Horizon.NONE,
              List.of()));
      ShardReport report = clock.receiveMessage(Duration.ofSeconds(30));
      for (Fact fact : report.facts().facts()) {
        Event event = ((Fact.Traced) fact).event();
        if (event instanceof Event.Wifi step && step.peer() >= 0) {
          seen.add(step.step() + " " + step.peer());
        } else if (event instanceof Event.Received) {
          seen.add("frame at " + event.node());
        }
      }
      from = report.nextAt();
    }
    return seen;
  }

  private static List<String> broadcastsOfNodeOne(int count, String loss) {
    ProtocolProvider protocol =
        Toys.scripted(
            false,
            context ->
                IntStream.range(0, context.address() == 1 ? count : 0)
                    .forEach(i -> context.broadcast(NOTE)),
            (context, frame) -> {});
    return play(
        config(
            ScenarioSpec.DEFAULTS
                .withProvider(protocol)
                .with("radio", "ideal")
                .with("loss", loss)));
  }

  @Test
  void aBroadcastReachesEachNeighbourOnceAndNobodyElse() {
    assertThat(broadcastsOfNodeOne(1, "0"))
        .containsExactly("frame at 0", "frame at 2", "frame at 3");
  }

  @Test
  void eachReceiverLosesItsOwnShareOfTheFrames() {
    List<String> seen = broadcastsOfNodeOne(2000, "0.3");
    List<Integer> counts =
        Stream.of(0, 2, 3).map(node -> Collections.frequency(seen, "frame at " + node)).toList();
    // Four standard deviations of 2,000 draws at 0.7.
    assertThat(counts)
        .allSatisfy(count -> assertThat(count).isCloseTo(1400, within(82)))
        .doesNotHaveDuplicates();
  }

  @Test
  void aSecondJoinLeavesTheFirstAccessPoint() {
    List<String> seen =
        play(
            Set.of(0, 2),
            List.of(
                node -> node.wifi().join(0),
                node -> node.unicast(0, NOTE),
                node -> node.wifi().join(2),
                node -> node.unicast(0, NOTE),
                node -> node.unicast(2, NOTE)));
    assertThat(seen).containsExactly("JOIN 0", "frame at 0", "LEAVE 0", "JOIN 2", "frame at 2");
    assertThat(atNodeOne).containsOnlyOnce(Failure.NOT_JOINED);
  }

  @Test
  void nothingReachesANodeThatIsNotHosting() {
    assertThat(play(Set.of(2), List.of(node -> node.wifi().join(0), node -> node.unicast(0, NOTE))))
        .isEmpty();
    assertThat(atNodeOne).containsSubsequence(Failure.NOT_JOINED, new WifiEvent.JoinFailed(0));
  }

  @Test
  void nothingReachesANodeThatIsOutOfReach() {
    assertThat(
            play(
                Set.of(0, 4),
                List.of(
                    node -> node.wifi().scan(),
                    node -> node.wifi().join(4),
                    node -> node.unicast(4, NOTE))))
        .isEmpty();
    WifiEvent.AccessPoint zero = new WifiEvent.AccessPoint(0, "ap", -40);
    assertThat(atNodeOne)
        .containsSubsequence(
            new WifiEvent.Scanned(List.of(zero, zero, zero)),
            Failure.NOT_JOINED,
            new WifiEvent.JoinFailed(4));
  }

  @Test
  void aJoinDuringAJoinAndABroadcastAreRefused() {
    List<String> seen =
        play(
            Set.of(0, 2),
            List.of(
                node -> {
                  node.wifi().join(0);
                  node.wifi().join(2);
                },
                node -> node.broadcast(NOTE)));
    assertThat(seen).containsExactly("JOIN 0");
    assertThat(atNodeOne)
        .containsSubsequence(
            new WifiEvent.JoinFailed(2), new WifiEvent.Joined(0), Failure.NO_BROADCAST);
  }

  @Test
  void aNodeHandlesATurnInOrderAndAnswersOnce() {
    List<String> handled = new ArrayList<>();
    EngineConfig config =
        config(
            Toys.scripted(
                false,
                context -> context.after(5, () -> handled.add("timer at " + context.now())),
                (context, frame) -> {
                  handled.add("frame at " + context.now());
                  context.broadcast(NOTE);
                }));
    ScheduledEvent boot = new ScheduledEvent(ScheduledEvent.Kind.BOOT, 0, 0, "");
    boot.next = new ScheduledEvent(ScheduledEvent.Kind.FRAME, 3, 0, new Frame(1, true, NOTE, -40));
    boot.next.next =
        new ScheduledEvent(ScheduledEvent.Kind.FRAME, 5, 0, new Frame(4, true, NOTE, -40));
    TestInbox<MediumActor.Input> medium = TestInbox.create();
    BehaviorTestKit.create(new NodeActor(config, 0, noExternalEvents()))
        .run(
            new NodeActor.Turn(
                boot,
                10,
                0,
                new MailedOutbox(
                    medium.getRef(), new MediumActor.OpenTurn(0, 0, 0, 0, 0, 0), new ThreadUse())));
    assertThat(handled).containsExactly("frame at 3", "timer at 5", "frame at 5");
    assertThat(medium.getAllReceived())
        .singleElement()
        .satisfies(answer -> assertThat(((MediumActor.Acted) answer).actions()).hasSize(2));
  }

  private static ExternalEvents noExternalEvents() {
    return new ExternalEvents(new WallClock(0, new RaceSchedule(false)), false);
  }
}
