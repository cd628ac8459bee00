package dev.hoplab.internal.metrics;

import dev.hoplab.emulation.Event;
import dev.hoplab.internal.Text;
import dev.hoplab.internal.event.EventBus;
import dev.hoplab.internal.event.ViolationLog;
import dev.hoplab.internal.history.Entry;
import dev.hoplab.internal.medium.EngineConfig;
import dev.hoplab.internal.medium.Fact;
import dev.hoplab.internal.medium.Facts;
import dev.hoplab.internal.medium.ShardReport;
import dev.hoplab.internal.net.LiveNetwork;
import dev.hoplab.internal.oracle.Oracle;
import dev.hoplab.internal.oracle.Sections;
import dev.hoplab.internal.oracle.section.SectionCommand;
import dev.hoplab.internal.profile.ProfileRequest;
import dev.hoplab.internal.profile.RunProfiler;
import dev.hoplab.internal.radio.Air;
import dev.hoplab.internal.radio.FrameCounters;
import dev.hoplab.internal.radio.energy.PowerSupply;
import dev.hoplab.internal.scenario.ResolvedScenario;
import dev.hoplab.protocol.Plan;
import dev.hoplab.topology.Topology;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.ObjIntConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Everything that is measured in a run, kept up to date from the facts that the shards report. */
public final class Measurements {
  public final EventBus events = new EventBus();
  public final ViolationLog violations;
  public final Oracle oracle;
  public final PacketLedger ledger;
  public final EpochLog epochs;
  public final Intervals intervals;
  public final Batteries batteries;

  /** Who senses whom. It is the oracle's network, unless there are wires or links by gain. */
  public final LiveNetwork air;

  public final @Nullable RunProfiler profiler;
  final ControlTimeline control;
  final FrameCounters counters = new FrameCounters();
  final Durations discoveryLatencies = new Durations();
  public final List<ShardReport.RadioTime> radioTimes = new ArrayList<>();
  final SortedMap<String, Long> counted = new TreeMap<>();

  /** By node. It is empty unless a route is being explained. */
  public final Map<Integer, Entry> entries = new HashMap<>();

  long discoveriesStarted;
  public long now;

  /** Whether the clock has reached an instant, but what expires at it has not yet. */
  private boolean beforeInstant;

  private final Topology topology;
  private ObjIntConsumer<Fact.Offered> applicationSent = (offered, node) -> {};
  private final FactOrder order = new FactOrder();

  public Measurements(
      ResolvedScenario scenario,
      EngineConfig config,
      Sections.Factory sections,
      @Nullable ProfileRequest profile) {
    topology = scenario.topology();
    violations = new ViolationLog(topology);
    oracle =
        new Oracle(
            scenario.oracleConfig(),
            scenario.oracleSettings().settleTime(),
            events,
            violations,
            sections);
    Air given = scenario.air();
    air = given == null ? oracle.connectivity().network() : new LiveNetwork(given.start());
    batteries =
        new Batteries(scenario.supply().orElse(null), scenario.settings().get(PowerSupply.FROM));
    ledger =
        new PacketLedger(
            oracle,
            events,
            violations,
            scenario.plan().resends() == Plan.Resends.FROM_SOURCE,
            scenario.oracleSettings().settleTime());
    epochs = new EpochLog(oracle, counters, ledger, scenario.oracleSettings(), scenario.loss());
    intervals = Intervals.of(scenario.oracleSettings().timelineStep());
    control = new ControlTimeline(intervals);
    profiler =
        profile == null
            ? null
            : new RunProfiler(oracle.connectivity(), scenario.root(), profile, scenario.seed());
    Optional.ofNullable(profiler)
        .ifPresent(own -> events.watch(Event.Sent.class, sent -> own.sent((Event.Sent) sent)));
    if (config.checks().medium()) {
      MediumChecker checker =
          new MediumChecker(config, oracle.connectivity().network(), air, violations);
      Stream.of(Event.Sent.class, Event.Received.class, Event.Wifi.class)
          .forEach(type -> events.watch(type, checker::check));
    }
  }

  /** Sets who enters what applications send. */
  public void onApplicationSent(ObjIntConsumer<Fact.Offered> handler) {
    applicationSent = handler;
  }

  public void advanceTo(long time) {
    while (!beforeInstant && ledger.nextExpiry() <= time) {
      moveClock(ledger.nextExpiry());
      ledger.expireNext(now);
    }
    moveClock(time);
  }

  /** Moves the clock to where an epoch may end, so that it ends as it stood just before. */
  public void approach(long time) {
    if (time > now) {
      enterInstant();
      advanceTo(time - 1);
      beforeInstant = true;
      oracle.holdLapses(true);
      moveClock(time);
    }
  }

  /** Lets expire what {@link #approach} has held back. */
  public void enterInstant() {
    if (beforeInstant) {
      beforeInstant = false;
      oracle.holdLapses(false);
      advanceTo(now);
    }
  }

  private void moveClock(long time) {
    now = Math.max(now, time);
    oracle.advanceTo(now);
  }

  /** Adds what a shard has counted from this time on, within one interval of the timelines. */
  public void count(long from, FrameCounters counted, List<ShardReport.RadioTime> times) {
    counters.add(counted);
    control.add(from, counted);
    radioTimes.addAll(times);
  }

  /** Enters the facts of one window of these reports. */
  public void enterFacts(List<ShardReport> reports, int window) {
    for (int rank = 0, count = order.sort(reports, window); rank < count; rank++) {
      Facts facts = reports.get(order.report(rank)).facts();
      int index = order.fact(rank);
      advanceTo(facts.time(index));
      Fact fact = facts.facts().get(index);
      if (profiler != null) {
        profiler.enter(facts, index);
      }
      if (fact instanceof Fact.Rerouted) {
        oracle.routes(facts, index);
      } else if (fact instanceof Fact.SourceRouted route) {
        oracle.route(new SectionCommand.SetSourceRoute(facts.node(index), route.path()));
      } else if (fact instanceof Fact.DefaultRouted route) {
        oracle.route(new SectionCommand.SetDefaultRoute(facts.node(index), route.nextHop()));
      } else if (fact instanceof Fact.EntryReported reported) {
        entries.put(facts.node(index), reported.entry());
      } else {
        enter(facts.node(index), fact);
      }
    }
  }

  private void count(int node, Fact.Counted count) {
    try {
      counted.merge(count.name(), count.amount(), Math::addExact);
    } catch (ArithmeticException e) {
      violations.add(
          now,
          node,
          "counter-overflow",
          "it added "
              + count.amount()
              + " to the counter "
              + Text.quote(count.name())
              + ", whose sum over all nodes was "
              + counted.get(count.name())
              + " and must fit in 64 bits");
    }
  }

  private void enter(int node, Fact fact) {
    if (fact instanceof Fact.Traced traced) {
      events.publish(traced.event());
    } else if (fact instanceof Fact.Carried carried) {
      ledger.carried(carried.packet(), carried.from(), node, now);
    } else if (fact instanceof Fact.Delivered delivered) {
      ledger.delivered(delivered.packet(), node, now);
    } else if (fact instanceof Fact.Dropped dropped) {
      ledger.dropped(dropped.packet(), dropped.holder(), dropped.peer(), dropped.reason(), now);
    } else if (fact instanceof Fact.Declined declined) {
      ledger.declined(declined.packet(), node, now);
    } else if (fact instanceof Fact.DiscoveryStarted) {
      discoveriesStarted++;
    } else if (fact instanceof Fact.DiscoveryEnded ended && ended.found()) {
      discoveryLatencies.add(ended.latency());
    } else if (fact instanceof Fact.RoutingBegan) {
      epochs.beginFirst(now);
    } else if (fact instanceof Fact.ClaimedId claimed) {
      oracle.claim(node, claimed.id());
    } else if (fact instanceof Fact.Holds holds) {
      int other = oracle.claims().hold(node, holds.exclusive(), holds.held());
      if (other >= 0) {
        violations.add(
            now,
            node,
            "one-" + holds.exclusive(),
            "it took the " + holds.exclusive() + " while " + topology.name(other) + " had it");
      }
    } else if (fact instanceof Fact.Offered offered) {
      applicationSent.accept(offered, node);
    } else if (fact instanceof Fact.LogLine line) {
      events.publish(new Event.Logged(now, node, line.text()));
    } else if (fact instanceof Fact.Counted count) {
      count(node, count);
    } else if (fact instanceof Fact.Violated violated) {
      violations.add(now, node, violated.invariant(), violated.detail());
    } else if (fact instanceof Fact.OutOfMemory failure) {
      throw new OutOfMemoryError(failure.message());
    }
  }
}
