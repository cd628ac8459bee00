package dev.hoplab.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;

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
import dev.hoplab.emulation.Scenario;
import dev.hoplab.emulation.Toys;
import dev.hoplab.internal.scenario.Part;
import dev.hoplab.internal.scenario.Setup;
import dev.hoplab.protocol.Failure;
import dev.hoplab.protocol.Frame;
import dev.hoplab.protocol.Message;
import dev.hoplab.protocol.NodeContext;
import dev.hoplab.protocol.ProtocolProvider;
import dev.hoplab.protocol.WifiEvent;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.stream.IntStream;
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

  private static Blueprint blueprint(ProtocolProvider protocol) {
    // The real clock's path needs no shared thread, so the actors can run on the kit's dispatcher.
    return new Setup(
            Scenario.defaults().protocol(protocol).with("clock", "real"), new Part(0, false))
        .blueprint(Set.of());
  }

  /** Node 1 is a station, and does one step each five seconds; the nodes in {@code hosts} host. */
  private List<String> play(Set<Integer> hosts, List<Consumer<NodeContext>> steps) {
    Blueprint blueprint =
        blueprint(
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
    TestProbe<Conductor.Input> conductor = KIT.createTestProbe();
    ActorRef<Medium.Input> medium =
        KIT.spawn(
            Behaviors.setup(
                context ->
                    new Medium(
                        context,
                        blueprint,
                        0,
                        Props.empty(),
                        conductor.ref(),
                        new Pace(1, new Schedule(false)))));
    List<String> seen = new ArrayList<>();
    for (long from = 0; from != Time.NEVER; ) {
      medium.tell(
          new Medium.Advance(
              new Window(from, from + 1, List.of(), List.of(), true, true), List.of()));
      Report report = conductor.expectMessageClass(Report.class, Duration.ofSeconds(30));
      for (Fact.Logged logged : report.facts()) {
        Event event = ((Fact.Traced) logged.fact()).event();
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
    Blueprint blueprint =
        blueprint(
            Toys.scripted(
                false,
                context -> context.after(5, () -> handled.add("timer at " + context.now())),
                (context, frame) -> {
                  handled.add("frame at " + context.now());
                  context.broadcast(NOTE);
                }));
    Due boot = new Due(Due.Kind.BOOT, 0, 0, "");
    boot.next = new Due(Due.Kind.FRAME, 3, 0, new Frame(1, true, NOTE, -40));
    boot.next.next = new Due(Due.Kind.FRAME, 5, 0, new Frame(4, true, NOTE, -40));
    TestInbox<Medium.Input> medium = TestInbox.create();
    BehaviorTestKit.create(new NodeActor(blueprint, 0))
        .run(
            new NodeActor.Turn(
                boot,
                10,
                0,
                new MailedOutbox(medium.getRef(), new Medium.OpenTurn(0, 0, 0, 0, 0))));
    assertThat(handled).containsExactly("frame at 3", "timer at 5", "frame at 5");
    assertThat(medium.getAllReceived())
        .singleElement()
        .satisfies(answer -> assertThat(((Medium.Acted) answer).actions()).hasSize(2));
  }
}
