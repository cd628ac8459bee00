package dev.hoplab.protocols.oracle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.hoplab.Rng;
import dev.hoplab.Settings;
import dev.hoplab.Time;
import dev.hoplab.emulation.Emulation;
import dev.hoplab.emulation.Event;
import dev.hoplab.emulation.Fault;
import dev.hoplab.emulation.Result;
import dev.hoplab.emulation.Scenario;
import dev.hoplab.internal.run.StopComparison;
import dev.hoplab.protocol.Goal;
import dev.hoplab.protocols.Runs;
import dev.hoplab.topology.Topologies;
import dev.hoplab.topology.Topology;
import dev.hoplab.topology.TopologyBuilder;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

/** Holds every figure of the oracle against its definition, on seeded scenarios. */
class NaiveOracleTest {
  private static final List<String> PROTOCOLS =
      List.of(
          "protocol=polywog polywog.max-age=3",
          "protocol=polywog polywog.variant=original",
          "protocol=gateway flows=random:3 random-flows.count=900",
          "protocol=anycast-tree",
          "protocol=anycast-tree anycast-tree.metric=lqi",
          "pico-dv.variant=repaired",
          "pico-dv.variant=repaired pico-dv.metric=rtt",
          "pico-dv.variant=original",
          "protocol=rpl",
          "protocol=rpl rpl.mode=storing",
          "protocol=babel",
          "protocol=olsr");
  static final List<String> PERCENTS = List.of("50", "90", "95", "99", "100");
  static final int NODES = 12;
  private static final long SETTLE = 40 * Time.SECOND;

  static <T> T pick(Rng random, List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  /**
   * With faults, and perhaps loss, movement, or lopsided and one-way links; {@code unit} scales its
   * times.
   */
  static Scenario troubled(String words, Rng random, int unit) {
    boolean faultsMeetMoves = random.chance(0.5);
    long late = faultsMeetMoves ? 0 : 7;
    long both = 15 * unit * Time.SECOND + late;
    Scenario scenario =
        Runs.scenario(
                String.format(
                    Locale.ROOT,
                    "%s until=%d churn.count=6 churn.of=both churn.start=%d.5 churn.interval=%d"
                        + " churn.downtime=%d check.routes=true oracle.settle=40s",
                    words,
                    30 * unit,
                    4 * unit,
                    3 * unit,
                    4 * unit))
            .seed(random.nextInt(1_000_000))
            .loss(random.chance(0.5) ? 0.1 : 0)
            .with("oracle.share", pick(random, List.of("1", "1", "0.9", "0.6")))
            .with("oracle.min-quality", pick(random, List.of("0", "0", "0.5")))
            .with(
                "boot.spread",
                pick(
                    random,
                    words.contains("aodv")
                        ? List.of("0s", "1s")
                        : List.of("0s", "1s", 5 * unit + "s")))
            .fault(Fault.partition(10 * unit * Time.SECOND + late, "0", "5"))
            .fault(Fault.nodeDown(10 * unit * Time.SECOND + late, "0"))
            .fault(Fault.nodeUp(11 * unit * Time.SECOND + late, "0"))
            .fault(Fault.nodeDown(both, "3"))
            .fault(Fault.heal(both))
            .fault(Fault.nodeUp(both, "3"));
    String shape = "geometric:" + NODES + ":degree=4";
    if (random.chance(0.3)) {
      return scenario
          .topology(shape)
          .with("mobility", "random-waypoint")
          .with("mobility.step", unit + (faultsMeetMoves ? "s" : "001ms"));
    }
    Topology plain = Topologies.load(shape, random.nextLong(), Settings.DEFAULTS, note -> {});
    TopologyBuilder links = new TopologyBuilder(NODES);
    double poor = pick(random, List.of(0.0, 0.5, 0.5));
    for (int a = 0; a < NODES; a++) {
      for (int b = 0; b < a; b++) {
        if (plain.qualityBetween(a, b) > 0) {
          boolean lopsided = random.chance(poor);
          links.link(
              a,
              b,
              lopsided ? pick(random, List.of(0.4, 0.7, 1.0)) : 1,
              lopsided ? pick(random, List.of(0.0, 0.3, 0.6, 0.9)) : 1);
        }
      }
    }
    return scenario.topology(links.build()).with("check.medium", "true");
  }

  static double setting(Scenario scenario, String key) {
    return Double.parseDouble(scenario.settings().given().get(key));
  }

  static void assertClose(Object actual, Object expected) {
    assertThat(actual)
        .usingRecursiveComparison()
        .withEqualsForType((a, b) -> Math.abs(a - b) < 1e-8, Double.class)
        .isEqualTo(expected);
  }

  @Property(tries = 100, seed = "1", shrinking = ShrinkingMode.OFF)
  void aProtocolThatKeepsRoutes(@ForAll long seed) {
    Rng random = new Rng(seed, "test", 0);
    String words = pick(random, PROTOCOLS);
    Scenario scenario =
        troubled(words, random, words.matches(".*(babel|olsr)") ? 10 : 100)
            .with(
                "oracle.goal",
                pick(random, List.of("auto", "auto", "arriving", "shortest", "least-etx")))
            .with("oracle.tolerance", pick(random, List.of("1", "1.25")));
    compareWithNaive(
        scenario, words.matches(".*(anycast|rpl).*"), words.equals("pico-dv.variant=original"));
  }

  @Property(tries = 30, seed = "1", shrinking = ShrinkingMode.OFF)
  void defaultAndSourceRoutesUnderEveryGoal(@ForAll long seed) {
    Rng random = new Rng(seed, "test", 0);
    Goal own = pick(random, List.of(Goal.TREE, Goal.ARRIVING, Goal.SHORTEST, Goal.LEAST_ETX));
    compareWithNaive(
        troubled("radio=ideal", random, 4)
            .protocol(new RandomRoutes(own))
            .with("oracle.tolerance", "1.25"),
        own == Goal.TREE,
        false);
  }

  private static void compareWithNaive(Scenario scenario, boolean tree, boolean forgetsIds) {
    try (Emulation emulation = Runs.HOPLAB.open(scenario)) {
      NaiveGoal goal =
          new NaiveGoal(
              tree,
              emulation.goal(),
              setting(scenario, "oracle.min-quality"),
              setting(scenario, "oracle.tolerance"));
      NaiveOracle naive = new NaiveOracle(emulation, goal);
      naive.network.forgetsIds = forgetsIds;
      naive.network.hasDefaults =
          emulation.scenario().option("protocol").orElseThrow().equals("random-routes");
      Result result = emulation.finish();
      naive.rescan(emulation.now());
      assertThat(result.violations()).noneMatch(each -> each.invariant().equals("follows-routes"));
      assertClose(
          result.paths(),
          goal.paths(
              naive.network,
              result.radio().equals("wifi") ? 7 : 4,
              Double.parseDouble(scenario.option("loss").orElseThrow())));
      if (result.epochs().get(0).meanRoutesCorrect() != null || result.epochs().size() > 1) {
        compare(result, naive, setting(scenario, "oracle.share"));
      }
    }
  }

  /**
   * Faults before routing began belong to the first epoch, so such a run has fewer than the naive.
   */
  private static void compare(Result result, NaiveOracle naive, double share) {
    long began = Time.ofSeconds(result.epochs().get(0).startedAt());
    int skipped =
        (int) naive.epochs.stream().skip(1).filter(epoch -> epoch.get(0).from() < began).count();
    assertThat(result.epochs()).hasSize(naive.epochs.size() - skipped);
    for (int i = 0; i < result.epochs().size(); i++) {
      List<NaiveOracle.Stretch> all = naive.epochs.get(skipped + i);
      long start = Math.max(began, all.get(0).from());
      List<NaiveOracle.Stretch> stretches =
          all.stream()
              .filter(each -> each.until() > start || each.from() >= start)
              .map(
                  each ->
                      new NaiveOracle.Stretch(
                          Math.max(start, each.from()),
                          each.until(),
                          each.counts(),
                          each.looped(),
                          each.parts()))
              .toList();
      assertThat(result.epochs().get(i).untested())
          .isEqualTo(stretches.stream().allMatch(each -> each.counts().judged() == 0));
      compareParts(result.epochs().get(i), stretches.get(0).parts());
      if (!result.epochs().get(i).untested()) {
        compare(result.epochs().get(i), stretches, share, i == 0);
        compareRecovery(result.epochs().get(i), stretches);
      }
    }
  }

  private static void compare(
      Result.Epoch epoch, List<NaiveOracle.Stretch> stretches, double share, boolean first) {
    long start = stretches.get(0).from();
    NaiveOracle.Stretch last = stretches.get(stretches.size() - 1);
    Long heldSince = null;
    int relapses = 0;
    for (NaiveOracle.Stretch each : stretches) {
      boolean holds = each.counts().share() >= share;
      relapses += heldSince != null && !holds ? 1 : 0;
      heldSince = holds ? Objects.requireNonNullElse(heldSince, each.from()) : null;
    }
    assertThat(epoch.timeToConvergence())
        .isEqualTo(heldSince == null ? null : Time.seconds(heldSince - start));
    assertThat(epoch.relapses()).isEqualTo(relapses);
    assertThat(epoch.settled())
        .isEqualTo(
            heldSince != null
                && (epoch.timeToSilence() != null || last.until() - heldSince >= SETTLE));
    assertThat(epoch.routesCorrect()).isEqualTo(last.counts().share());
    assertThat(epoch.lowestShare())
        .isEqualTo(
            first
                ? null
                : stretches.stream()
                    .mapToDouble(each -> each.counts().share())
                    .min()
                    .orElseThrow());
    assertClose(epoch.meanRoutesCorrect(), meanShare(stretches));
    assertThat(epoch.loops().seconds())
        .isEqualTo(
            Time.seconds(
                stretches.stream()
                    .filter(NaiveOracle.Stretch::looped)
                    .mapToLong(each -> each.until() - each.from())
                    .sum()));
    for (String percent : PERCENTS) {
      List<NaiveOracle.Stretch> since =
          stretches.stream()
              .dropWhile(
                  each ->
                      100 * each.counts().right()
                          < Integer.parseInt(percent) * each.counts().judged())
              .toList();
      assertThat(epoch.timeTo().get(percent))
          .isEqualTo(since.isEmpty() ? null : Time.seconds(since.get(0).from() - start));
      assertClose(epoch.meanShareSince().get(percent), since.isEmpty() ? null : meanShare(since));
    }
  }

  private static void compareParts(Result.Epoch epoch, List<Integer> parts) {
    int live = parts.stream().mapToInt(size -> size).sum();
    assertThat(epoch.components()).isEqualTo(parts.size());
    assertThat(epoch.componentSizes()).isEqualTo(parts.stream().limit(10).toList());
    assertClose(
        epoch.connectedShare(),
        parts.stream().mapToDouble(size -> size * (size - 1)).sum() / (live * (live - 1)));
  }

  private static void compareRecovery(Result.Epoch epoch, List<NaiveOracle.Stretch> stretches) {
    long start = stretches.get(0).from();
    long staleUntil =
        stretches.stream()
            .filter(each -> each.counts().stale() > 0)
            .mapToLong(NaiveOracle.Stretch::until)
            .max()
            .orElse(start);
    assertThat(epoch.timeToWithdraw())
        .isEqualTo(
            stretches.get(stretches.size() - 1).counts().stale() > 0
                ? null
                : Time.seconds(staleUntil - start));
    List<NaiveOracle.Stretch> needing =
        stretches.stream().filter(each -> each.counts().needed() > 0).toList();
    for (String percent : PERCENTS) {
      Predicate<NaiveOracle.Stretch> enough =
          each -> 100 * each.counts().right() >= Integer.parseInt(percent) * each.counts().needed();
      List<NaiveOracle.Stretch> sinceDrop = needing.stream().dropWhile(enough).toList();
      boolean broke =
          !sinceDrop.isEmpty()
              && (sinceDrop.size() == needing.size() || sinceDrop.get(0).from() <= start + SETTLE);
      Optional<Double> back =
          sinceDrop.stream()
              .filter(enough)
              .findFirst()
              .map(each -> Time.seconds(each.from() - start));
      assertThat(epoch.repairTo().get(percent))
          .isEqualTo((broke ? back : Optional.of(0.0)).orElse(null));
    }
  }

  private static double meanShare(List<NaiveOracle.Stretch> stretches) {
    NaiveOracle.Stretch last = stretches.get(stretches.size() - 1);
    long span = last.until() - stretches.get(0).from();
    return span == 0
        ? last.counts().share()
        : stretches.stream()
                .mapToDouble(each -> each.counts().share() * (each.until() - each.from()))
                .sum()
            / span;
  }

  @Property(tries = 40, seed = "1", shrinking = ShrinkingMode.OFF)
  void whatIsReportedOfTheFirstSecondsDoesNotDependOnTheStop(@ForAll long seed) {
    Rng random = new Rng(seed, "test", 0);
    Scenario scenario =
        (random.chance(0.5)
                ? NaiveWaitsTest.onDemand(random)
                : troubled(pick(random, PROTOCOLS), random, 10))
            .with("check.medium", "true");
    Result early = Runs.HOPLAB.run(scenario.until(Duration.ofMillis(random.between(1, 300_000))));
    assertThat(StopComparison.difference(early, Runs.HOPLAB.run(scenario))).isEmpty();
  }

  @Property(tries = 20, seed = "1", shrinking = ShrinkingMode.OFF)
  void controlFramesAndPacketsAreCountedInTheirIntervals(@ForAll long seed) {
    try (Emulation emulation =
        Runs.HOPLAB.open(NaiveWaitsTest.onDemand(new Rng(seed, "test", 0)))) {
      List<Event.Sent> control = new ArrayList<>();
      Set<Long> delivered = new HashSet<>();
      emulation.listen(
          Event.Sent.class,
          sent -> {
            if (!sent.message().type().equals("data")) {
              control.add(sent);
            }
          });
      emulation.listen(Event.Delivered.class, event -> delivered.add(event.packet().id()));
      Result result = emulation.finish();
      long step = Time.ofSeconds(result.timelineStep());
      assertThat(result.frames().control()).isEqualTo(control.size());
      assertThat(result.frames().controlBytesPerNodeSecond())
          .isCloseTo(
              control.stream().mapToLong(sent -> sent.message().length()).sum() / (NODES * 300.0),
              within(1e-9));
      assertThat(result.frames().controlPayloadBytes())
          .isEqualTo(result.frames().controlBytes() - 28L * control.size());
      for (Result.ControlInterval interval : result.frames().timeline()) {
        assertThat(interval.controlPayloadBytes())
            .isEqualTo(interval.controlBytes() - 28 * interval.control());
        assertThat(interval.control())
            .isEqualTo(
                control.stream()
                    .filter(sent -> sent.time() / step == Time.ofSeconds(interval.t()) / step)
                    .count());
      }
      long[] offeredAt =
          emulation.scenario().givenFlows().stream()
              .flatMapToLong(
                  flow ->
                      LongStream.range(0, flow.count())
                          .map(i -> flow.start() + i * flow.interval()))
              .filter(time -> time < emulation.now())
              .sorted()
              .toArray();
      for (Result.TrafficInterval interval : result.traffic().timeline()) {
        List<Long> ids =
            LongStream.range(0, offeredAt.length)
                .filter(id -> offeredAt[(int) id] / step == Time.ofSeconds(interval.t()) / step)
                .boxed()
                .toList();
        assertThat(interval.offered()).isEqualTo(ids.size());
        assertThat(interval.delivered())
            .isEqualTo(ids.stream().filter(delivered::contains).count());
      }
    }
  }
}
