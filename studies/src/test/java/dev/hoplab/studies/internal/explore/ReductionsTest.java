package dev.hoplab.studies.internal.explore;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hoplab.Time;
import dev.hoplab.emulation.Fault;
import dev.hoplab.emulation.Hoplab;
import dev.hoplab.emulation.Scenario;
import dev.hoplab.internal.medium.FrameFault;
import dev.hoplab.internal.profile.Moment;
import dev.hoplab.internal.profile.ProfileRequest;
import dev.hoplab.protocol.Deployment;
import dev.hoplab.protocol.Frame;
import dev.hoplab.protocol.Goal;
import dev.hoplab.protocol.Message;
import dev.hoplab.protocol.NodeContext;
import dev.hoplab.protocol.Packet;
import dev.hoplab.protocol.Plan;
import dev.hoplab.protocol.Protocol;
import dev.hoplab.protocol.ProtocolProvider;
import dev.hoplab.studies.Exploration;
import dev.hoplab.studies.ExplorationResult;
import dev.hoplab.studies.StudyListener;
import dev.hoplab.studies.internal.search.Batches;
import dev.hoplab.studies.internal.search.Subject;
import dev.hoplab.topology.Topology;
import dev.hoplab.topology.TopologyBuilder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the exhaustive search leaves out must add nothing to what it tries. */
class ReductionsTest {
  private static final Hoplab HOPLAB = Hoplab.start();
  private static final long HALF_HOP = Time.MILLISECOND / 2;
  private static final Topology CHAIN = new TopologyBuilder(3).link(0, 1).link(1, 2).build();

  private record Word(String type) implements Message {
    @Override
    public int length() {
      return 1;
    }
  }

  /**
   * Floods one call, and answers its first copy. Its counters tell what each node heard in turn.
   */
  private static final class Echo implements Protocol {
    private final NodeContext context;
    private String heard = "";

    Echo(NodeContext context) {
      this.context = context;
    }

    @Override
    public void start() {
      if (context.address() == 0 && !context.rebooted()) {
        context.after(Time.MILLISECOND, () -> context.broadcast(new Word("call")));
      }
    }

    @Override
    public void receive(Frame frame) {
      if (heard.isEmpty() && context.address() != 0 && frame.message().type().equals("call")) {
        context.broadcast(frame.message());
        context.unicast(frame.sender(), new Word("answer"));
      }
      heard += "-" + frame.message().type() + frame.sender();
      context.count("node" + context.address() + heard);
    }

    @Override
    public void send(Packet packet) {
      context.drop(packet, "unsupported");
    }
  }

  private static final class Provider implements ProtocolProvider, Plan {
    @Override
    public String name() {
      return "echo";
    }

    @Override
    public Plan plan(Deployment deployment) {
      return this;
    }

    @Override
    public Goal goal() {
      return Goal.TREE;
    }

    @Override
    public boolean recovers() {
      return false;
    }

    @Override
    public Protocol create(NodeContext context) {
      return new Echo(context);
    }
  }

  private final Scenario given =
      Scenario.defaults()
          .protocol(new Provider())
          .topology(CHAIN)
          .with("ideal.tries", "1")
          .with("medium.delay-max", "2ms");
  private final Subject subject = Subject.of(HOPLAB, given);

  @ParameterizedTest
  @CsvSource({"2, 1, 1", "3, 2, 3", "4, 6, 11", "5, 21, 58", "6, 112, 407"})
  void thereAreAsManyNetworksAsConnectedGraphs(int nodes, int graphs, int rootedGraphs) {
    assertThat(Setups.networks(nodes, false)).hasSize(graphs);
    assertThat(Setups.networks(nodes, true)).hasSize(rootedGraphs);
  }

  /** By Burnside's lemma, from the placings that each symmetry of a ring of four leaves alone. */
  @ParameterizedTest
  @CsvSource({"1, false, 2", "2, false, 19", "1, true, 7", "2, true, 74"})
  void placingsThatOnlyRenameNodesAreTriedOnce(int packets, boolean rooted, int placings) {
    Topology ring = new TopologyBuilder(4).link(0, 1).link(1, 2).link(2, 3).link(3, 0).build();
    assertThat(Setups.upToSymmetry(ring, packets, rooted)).hasSize(placings);
  }

  @Test
  void oneDeviationReachesAllThatAPlainEnumerationDoes() {
    assertSameOutcomes(1);
  }

  @Test
  @Tag("slow")
  void twoDeviationsReachAllThatAPlainEnumerationDoes() {
    assertSameOutcomes(2);
  }

  private void assertSameOutcomes(int deviations) {
    List<Scenario> reduced =
        reduced(new Schedule(new Setup(CHAIN, List.of()), List.of()), deviations);
    List<Scenario> plain = plain(given, 0, deviations).toList();
    assertThat(outcomes(reduced))
        .hasSizeGreaterThan(10)
        .containsExactlyInAnyOrderElementsOf(outcomes(plain));
    assertThat(reduced).hasSizeLessThan(plain.size() / 4);
  }

  @Test
  void theSearchRunsEachScheduleOnce(@TempDir Path folder) {
    ExplorationResult result =
        Exploration.of(given).packets(0).deviations(2).run(HOPLAB, folder, StudyListener.NONE);
    assertThat(result.complete()).isTrue();
    assertThat(result.schedules())
        .isEqualTo(reduced(new Schedule(new Setup(CHAIN, List.of()), List.of()), 2).size());
  }

  private static Set<Map<String, Long>> outcomes(List<Scenario> scenarios) {
    return scenarios.parallelStream()
        .map(scenario -> HOPLAB.run(scenario.threads(1)).counters())
        .collect(Collectors.toSet());
  }

  private List<Scenario> reduced(Schedule schedule, int deviationsLeft) {
    Scenario scenario = schedule.scenario(subject, given, 0);
    List<Scenario> all = new ArrayList<>(List.of(scenario));
    if (deviationsLeft > 0) {
      List<Moment> moments = new ArrayList<>();
      new Batches(HOPLAB)
          .run(
              List.of(scenario),
              new ProfileRequest(1000, false),
              (index, profile) -> moments.addAll(profile.moments()));
      Deviations.after(schedule, moments, Time.LIMIT)
          .forEach(next -> all.addAll(reduced(schedule.then(next), deviationsLeft - 1)));
    }
    return all;
  }

  /** Every choice of changes, whether or not anything happens near them. */
  private static Stream<Scenario> plain(Scenario scenario, int firstChange, int deviationsLeft) {
    return Stream.concat(
        Stream.of(scenario),
        IntStream.range(firstChange, deviationsLeft == 0 ? 0 : CHANGES.size())
            .boxed()
            .flatMap(i -> plain(CHANGES.get(i).apply(scenario), i + 1, deviationsLeft - 1)));
  }

  private static final List<UnaryOperator<Scenario>> CHANGES = everyChange();

  private static List<UnaryOperator<Scenario>> everyChange() {
    List<UnaryOperator<Scenario>> changes = new ArrayList<>();
    for (long step = 1; step <= 14; step++) {
      long time = step * HALF_HOP;
      for (int node = 0; node < 3; node++) {
        String name = Integer.toString(node);
        String next = Integer.toString((node + 1) % 3);
        changes.add(run -> run.fault(Fault.nodeDown(time, name)).fault(Fault.nodeUp(time, name)));
        changes.add(run -> toggled(run, time, name, next));
      }
    }
    for (String link : List.of("0 1", "1 0", "1 2", "2 1", "0 2", "2 0")) {
      for (int number = 1; number <= 4; number++) {
        for (String fate : List.of("lose %s", "delay %s 2ms", "duplicate %s 2ms")) {
          String fault = "; 0s " + fate.formatted(link) + " #" + number;
          changes.add(
              run ->
                  run.with(
                      "medium.frame-faults",
                      FrameFault.format(run.settings().get(FrameFault.SETTING)) + fault));
        }
      }
    }
    return changes;
  }

  private static Scenario toggled(Scenario run, long time, String a, String b) {
    long earlier =
        run.givenFaults().stream()
            .filter(each -> each.node().equals(a) && each.peer().equals(b))
            .count();
    boolean linked = a.equals("2") == (earlier % 2 == 1);
    return run.fault(linked ? Fault.linkDown(time, a, b) : Fault.linkUp(time, a, b));
  }
}
