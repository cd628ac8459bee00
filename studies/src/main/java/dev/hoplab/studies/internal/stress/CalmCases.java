package dev.hoplab.studies.internal.stress;

import dev.hoplab.InputException;
import dev.hoplab.Settings;
import dev.hoplab.Time;
import dev.hoplab.emulation.Hoplab;
import dev.hoplab.internal.Text;
import dev.hoplab.studies.internal.search.Subject;
import dev.hoplab.topology.Topologies;
import dev.hoplab.topology.Topology;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Draws a case's network and settings, without traffic or faults. */
final class CalmCases {

  /** With few nodes, the same route is fought over again and again. */
  private static final List<Integer> SMALL_SIZES = List.of(2, 3, 4, 4, 5, 5, 6, 6, 7, 8, 9, 10);

  static final int MOST_NODES = 16;

  /** What a stress test draws for any protocol, beside that one's own variations. */
  static final Set<String> OWN_KEYS =
      Stream.concat(
              Subject.CHECKS.keySet().stream(),
              Stream.of(
                  Subject.LIVENESS,
                  Subject.ISOLATION,
                  Subject.DELAY_MAX,
                  "medium.delay-chance",
                  "medium.duplicate-chance",
                  "check.stopping",
                  "loss",
                  "radio",
                  "until"))
          .collect(Collectors.toUnmodifiableSet());

  private static final List<String> SHAPES =
      List.of("chain", "ring", "star", "tree", "geometric", "small-world", "scale-free", "grid");
  private static final List<String> SHARED_RADIOS =
      Hoplab.radios().stream().map(Hoplab.RadioInfo::name).filter(Subject::collides).toList();
  private static final List<String> CHANCES = List.of("0.02", "0.1", "0.3");

  private final Subject subject;
  private final Draws draws;
  private final boolean variety;

  CalmCases(Subject subject, Draws draws, boolean variety) {
    this.subject = subject;
    this.draws = draws;
    this.variety = variety;
  }

  StressCase draw() {
    boolean fair = subject.canBeHeldToRecovery() && draws.chance(0.4);
    boolean small = draws.chance(variety ? 0.85 : 0.25);
    List<StressCase.Link> links = small ? smallNetwork() : largerNetwork();
    int nodes =
        1 + links.stream().mapToInt(link -> Math.max(link.from(), link.to())).max().orElse(1);
    double lossyShare = !fair && draws.chance(0.3) ? 0.4 : 0;
    return new StressCase(
        nodes,
        links.stream().map(link -> draws.chance(lossyShare) ? lossy(link) : link).toList(),
        draws.below(1_000_000),
        settings(fair),
        List.of(),
        List.of(),
        List.of());
  }

  private Map<String, String> settings(boolean fair) {
    Map<String, String> drawn = new TreeMap<>(Subject.CHECKS);
    sometimes(drawn, 0.7, "medium.delay-chance", draws.pick(List.of("0.05", "0.2", "0.5")));
    sometimes(drawn, 0.3, "medium.duplicate-chance", draws.pick(CHANCES));
    drawn.put(
        Subject.DELAY_MAX,
        Time.format(
            fair
                ? Fairness.LONGEST_DELAY
                : subject.longestDelay() / draws.pick(List.of(1, 1, 10, 100))));
    sometimes(drawn, fair ? 0 : 0.5, "loss", draws.pick(CHANCES));
    boolean anyRadio = !fair && subject.radio().equals("ideal");
    sometimes(drawn, anyRadio ? 0.15 : 0, "radio", draws.pick(SHARED_RADIOS));
    sometimes(drawn, fair ? 1 : 0, Subject.LIVENESS, "true");
    sometimes(drawn, 0.05, "check.stopping", "true");
    double variationChance = variety ? draws.pick(List.of(0.0, 0.25, 0.5)) : 0.25;
    for (String pair : subject.protocol().variations()) {
      int equals = pair.indexOf('=');
      if (equals < 1) {
        throw new InputException(
            "variations() of "
                + subject.protocol().name()
                + " has "
                + Text.quote(pair)
                + ", which is not KEY=VALUE");
      }
      sometimes(drawn, variationChance, pair.substring(0, equals), pair.substring(equals + 1));
    }
    return drawn;
  }

  private void sometimes(Map<String, String> drawn, double chance, String key, String value) {
    if (draws.chance(chance)) {
      drawn.put(key, value);
    }
  }

  /**
   * A random tree with further links. Mostly it has long paths and short cycles, since a loop needs
   * both a stale route and a way round it.
   */
  private List<StressCase.Link> smallNetwork() {
    int nodes = draws.pick(SMALL_SIZES);
    double triangles = draws.pick(List.of(0.0, 0.3, 0.3, 0.6));
    double density = draws.pick(List.of(0.0, 0.0, 0.0, 0.5, 1.0, 5.0)) / nodes;
    int[] parents = new int[nodes];
    List<StressCase.Link> links = new ArrayList<>();
    for (int node = 1; node < nodes; node++) {
      parents[node] = draws.chance(0.7) ? node - 1 : draws.below(node);
      int grandparent = draws.chance(triangles) ? parents[parents[node]] : -1;
      for (int other = 0; other < node; other++) {
        if (other == parents[node] || other == grandparent || draws.chance(density)) {
          links.add(new StressCase.Link(other, node, 1, 1));
        }
      }
    }
    return links;
  }

  private List<StressCase.Link> largerNetwork() {
    String shape = draws.pick(SHAPES);
    long size = draws.ofAnyMagnitude(6, MOST_NODES);
    String description =
        switch (shape) {
          case "grid" -> "grid:" + draws.between(2, 4) + "x" + draws.between(3, 4);
          case "geometric", "small-world", "scale-free" -> shape + ":" + size + ":degree=4";
          default -> shape + ":" + size;
        };
    Topology topology =
        Topologies.load(description, draws.below(1_000_000), Settings.DEFAULTS, note -> {});
    List<StressCase.Link> links = new ArrayList<>();
    for (int node = 0; node < topology.nodeCount(); node++) {
      for (int arc = topology.firstArc(node); arc < topology.firstArc(node + 1); arc++) {
        if (node < topology.target(arc)) {
          links.add(new StressCase.Link(node, topology.target(arc), 1, 1));
        }
      }
    }
    return links;
  }

  private StressCase.Link lossy(StressCase.Link link) {
    return new StressCase.Link(
        link.from(), link.to(), draws.quality(), Math.max(0.1, draws.quality()));
  }
}
