package dev.hoplab.internal.medium;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hoplab.Settings;
import dev.hoplab.Time;
import dev.hoplab.emulation.Toys;
import dev.hoplab.internal.net.LiveNetwork;
import dev.hoplab.internal.net.NetworkChange;
import dev.hoplab.internal.radio.RadioSignal;
import dev.hoplab.internal.run.EngineSetup;
import dev.hoplab.internal.scenario.JvmRole;
import dev.hoplab.internal.scenario.ResolvedScenario;
import dev.hoplab.internal.scenario.ScenarioSpec;
import dev.hoplab.topology.Topologies;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.PriorityQueue;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** The total order of events, on which it rests that a seed gives one result. */
class EventOrderTest {
  private static ScheduledEvent event(long time, int rank, int origin, long counter) {
    ScheduledEvent event = new ScheduledEvent(ScheduledEvent.Kind.STEP, time, origin, "");
    event.order = ScheduledEvent.order(rank, origin, counter);
    return event;
  }

  private static List<ScheduledEvent> drain(EventQueue queue) {
    List<ScheduledEvent> taken = new ArrayList<>();
    while (queue.firstTime() != Time.NEVER) {
      taken.add(queue.remove());
    }
    return taken;
  }

  @Property(tries = 50, seed = "1")
  void isByTimeThenCauseThenNodeThenCounterHoweverTheyWereAdded(@ForAll long seed) {
    List<ScheduledEvent> expected = new ArrayList<>();
    for (long time : new long[] {0, 1, 999, Time.SECOND, Time.HOUR, Time.LIMIT}) {
      for (int rank :
          new int[] {ScheduledEvent.BY_TIMER, ScheduledEvent.BY_REQUEST, ScheduledEvent.BY_RADIO}) {
        for (int origin : new int[] {0, 1, 9_999_999}) {
          for (long counter : new long[] {0, 1, 1L << 35}) {
            expected.add(event(time, rank, origin, counter));
          }
        }
      }
    }
    List<ScheduledEvent> shuffled = new ArrayList<>(expected);
    Collections.shuffle(shuffled, new Random(seed));
    EventQueue queue = new EventQueue(Time.SECOND);
    shuffled.forEach(queue::add);
    assertThat(drain(queue)).isEqualTo(expected);
  }

  @Property(tries = 50, seed = "1")
  void holdsWhileEventsComeAndGo(@ForAll long seed) {
    Random random = new Random(seed);
    // From buckets that end within the events' times to ones that hold nearly all of them.
    EventQueue queue = new EventQueue(1L << random.nextInt(36));
    PriorityQueue<ScheduledEvent> reference =
        new PriorityQueue<>(
            Comparator.<ScheduledEvent>comparingLong(each -> each.time)
                .thenComparingLong(each -> each.order));
    long now = 0;
    for (int i = 0; i < 5000; i++) {
      if (reference.isEmpty() || random.nextInt(5) < 3) {
        ScheduledEvent event =
            event(
                now + (random.nextLong() >>> (24 + random.nextInt(40))),
                random.nextInt(3),
                random.nextInt(4),
                i);
        queue.add(event);
        reference.add(event);
      } else {
        now = queue.firstTime();
        assertThat(queue.remove()).isSameAs(reference.remove());
      }
    }
  }

  private static EventScheduler scheduler(LiveNetwork network, int shards, int shard) {
    ResolvedScenario scenario =
        new ResolvedScenario(
            ScenarioSpec.DEFAULTS
                .withProvider(Toys.scripted(false, context -> {}, (context, event) -> {}))
                .with("threads", "" + shards),
            JvmRole.ALONE);
    EngineConfig config = EngineSetup.inThisJvm(scenario, Set.of(), OptionalInt.empty(), false);
    return new EventScheduler(config, shard, network, network);
  }

  private static LiveNetwork pico5() {
    return new LiveNetwork(Topologies.load("pico5", 1, Settings.DEFAULTS, note -> {}));
  }

  @Test
  void aCancelledStepOrOneFromBeforeARebootDoesNotPutOffSilence() {
    LiveNetwork network = pico5();
    EventScheduler scheduler = scheduler(network, 1, 0);
    ScheduledEvent first = scheduler.later(0, 10, () -> {});
    scheduler.later(1, 20, () -> {});
    assertThat(scheduler.nextAt()).isEqualTo(10);
    scheduler.withdraw(first);
    assertThat(scheduler.nextAt()).isEqualTo(20);
    network.apply(new NetworkChange.Power(1, false));
    network.apply(new NetworkChange.Power(1, true));
    assertThat(scheduler.nextAt()).isEqualTo(Time.NEVER);
  }

  private record Ping() implements RadioSignal {}

  @Test
  void aSignalForAnotherShardLeavesWithTheOrderThatItWouldHaveHadAtHome() {
    EventScheduler alone = scheduler(pico5(), 1, 0);
    EventScheduler split = scheduler(pico5(), 5, 0);
    alone.signal(0, 1, Time.MILLISECOND, new Ping());
    split.signal(0, 1, Time.MILLISECOND, new Ping());
    assertThat(split.nextAt()).isEqualTo(Time.NEVER);
    assertThat(split.takeOutgoing().get(0).events())
        .singleElement()
        .usingRecursiveComparison()
        .isEqualTo(alone.takeNext());
  }

  @Test
  void noSignalIsFasterThanTheLookahead() {
    assertThatThrownBy(
            () -> scheduler(pico5(), 1, 0).signal(0, 1, Time.MILLISECOND - 1, new Ping()))
        .hasMessageContaining("lookahead");
  }
}
