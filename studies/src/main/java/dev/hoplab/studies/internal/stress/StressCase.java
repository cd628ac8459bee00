package dev.hoplab.studies.internal.stress;

import dev.hoplab.InputException;
import dev.hoplab.emulation.Fault;
import dev.hoplab.emulation.Flow;
import dev.hoplab.emulation.Scenario;
import dev.hoplab.internal.medium.FrameFault;
import dev.hoplab.protocol.Frame;
import dev.hoplab.studies.internal.search.Subject;
import dev.hoplab.topology.Topology;
import dev.hoplab.topology.TopologyBuilder;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * What a stress test drew for one run. Nodes are named by numbers from 0, and 0 is the root.
 *
 * @param settings options and settings, of which the user's own take precedence
 * @param faults in the order of time
 */
record StressCase(
    int nodes,
    List<Link> links,
    long seed,
    Map<String, String> settings,
    List<Flow> flows,
    List<Fault> faults,
    List<FrameFault> frameFaults) {

  /** By gain, this puts the poor links near the sensitivity of most radios. */
  private static final double DB_BELOW_QUALITY = 15;

  record Link(int from, int to, double quality, double reverseQuality) {
    boolean joins(int a, int b) {
      return (from == a && to == b) || (from == b && to == a);
    }

    Link perfect() {
      return new Link(from, to, 1, 1);
    }
  }

  StressCase {
    settings = Collections.unmodifiableMap(new TreeMap<>(settings));
    faults = possible(faults, links);
  }

  /** In the order of time, and without cuts of links that do not exist by then. */
  private static List<Fault> possible(List<Fault> faults, List<Link> links) {
    Set<String> existing = new HashSet<>();
    links.forEach(link -> existing.add(ends(name(link.from), name(link.to))));
    List<Fault> possible = new ArrayList<>();
    for (Fault fault : faults.stream().sorted(Comparator.comparingLong(Fault::time)).toList()) {
      String link = ends(fault.node(), fault.peer());
      if (fault.action() == Fault.Action.LINK_UP || fault.action() == Fault.Action.LINK_QUALITY) {
        existing.add(link);
      }
      if (fault.action() != Fault.Action.LINK_DOWN || existing.contains(link)) {
        possible.add(fault);
      }
    }
    return List.copyOf(possible);
  }

  private static String ends(String a, String b) {
    return a.compareTo(b) < 0 ? a + " " + b : b + " " + a;
  }

  static String name(int node) {
    return Integer.toString(node);
  }

  /** For one that was read from a file. */
  void requireSound() {
    Stream<String> names =
        Stream.of(
                links.stream().flatMap(link -> Stream.of(name(link.from), name(link.to))),
                flows.stream().flatMap(flow -> Stream.of(flow.source(), flow.target())),
                faults.stream().flatMap(fault -> Stream.of(fault.node(), fault.peer())),
                frameFaults.stream().flatMap(fault -> Stream.of(fault.from(), fault.to())))
            .flatMap(Function.identity());
    Set<String> known = new HashSet<>(Set.of("", Flow.ALL));
    IntStream.range(0, Math.min(nodes, CalmCases.MOST_NODES))
        .forEach(node -> known.add(name(node)));
    if (nodes < 2 || nodes > CalmCases.MOST_NODES || !names.allMatch(known::contains)) {
      throw new InputException("a run has other nodes than a stress test draws");
    } else if (settings.values().stream().anyMatch(Objects::isNull)) {
      throw new InputException("a setting has no value");
    }
  }

  Topology network(Subject subject) {
    TopologyBuilder network = new TopologyBuilder(nodes);
    network.byGain(subject.wantsGain());
    for (Link link : links) {
      network.link(link.from, link.to, link.quality, link.reverseQuality);
      if (subject.fixes("wired.delay") && (link.from + link.to) % 3 == 0) {
        network.wire(link.from, link.to);
      } else if (subject.wantsGain()) {
        network.rssi(link.from, link.to, Frame.rssiAt(link.quality) - DB_BELOW_QUALITY);
        network.rssi(link.to, link.from, Frame.rssiAt(link.reverseQuality) - DB_BELOW_QUALITY);
      }
    }
    return network.build();
  }

  Scenario scenario(Subject subject) {
    return subject
        .withFrameFaults(subject.with(settings), frameFaults)
        .seed(seed)
        .topology(network(subject))
        .flows(flows)
        .faults(faults);
  }

  String radio(Subject subject) {
    return subject.fixes("radio")
        ? subject.radio()
        : settings.getOrDefault("radio", subject.radio());
  }

  /** The time by which all faults have happened, and a frame that one holds up has arrived. */
  long lastFaultAt() {
    return LongStream.concat(
            faults.stream().mapToLong(Fault::time),
            frameFaults.stream().mapToLong(FrameFault::overAt))
        .max()
        .orElse(0);
  }

  static long lastPacketAt(Flow flow) {
    return flow.start() + (flow.count() - 1L) * flow.interval();
  }

  static Flow withCount(Flow flow, long count) {
    return new Flow(
        flow.source(), flow.target(), flow.start(), (int) count, flow.interval(), flow.bytes());
  }

  /** Any other node, if it has none. */
  int someNeighbour(int node, Draws draws) {
    List<Integer> neighbours =
        links.stream()
            .filter(link -> link.from == node || link.to == node)
            .map(link -> link.from + link.to - node)
            .toList();
    return neighbours.isEmpty() ? draws.nodeOtherThan(node, nodes) : draws.pick(neighbours);
  }

  /** How much there is to read in it. */
  int size() {
    return links.size() + flows.size() + faults.size() + frameFaults.size();
  }

  StressCase withSeed(long other) {
    return new StressCase(nodes, links, other, settings, flows, faults, frameFaults);
  }

  StressCase with(String key, String value) {
    Map<String, String> changed = new TreeMap<>(settings);
    changed.put(key, value);
    return new StressCase(nodes, links, seed, changed, flows, faults, frameFaults);
  }

  StressCase without(String key) {
    Map<String, String> changed = new TreeMap<>(settings);
    changed.remove(key);
    return new StressCase(nodes, links, seed, changed, flows, faults, frameFaults);
  }

  StressCase withLinks(List<Link> others) {
    return new StressCase(nodes, others, seed, settings, flows, faults, frameFaults);
  }

  StressCase withFlows(List<Flow> others) {
    return new StressCase(nodes, links, seed, settings, others, faults, frameFaults);
  }

  StressCase withFaults(List<Fault> others) {
    return new StressCase(nodes, links, seed, settings, flows, others, frameFaults);
  }

  StressCase withFrameFaults(List<FrameFault> others) {
    return new StressCase(nodes, links, seed, settings, flows, faults, others);
  }

  StressCase plus(List<Flow> moreFlows, List<Fault> moreFaults, List<FrameFault> moreFrameFaults) {
    return new StressCase(
        nodes,
        links,
        seed,
        settings,
        Stream.concat(flows.stream(), moreFlows.stream()).toList(),
        Stream.concat(faults.stream(), moreFaults.stream()).toList(),
        Stream.concat(frameFaults.stream(), moreFrameFaults.stream()).toList());
  }

  /** Without the faults and packets that come after this time. */
  StressCase upTo(long time) {
    return new StressCase(
        nodes,
        links,
        seed,
        settings,
        flows.stream()
            .filter(flow -> flow.start() <= time)
            .map(
                flow ->
                    lastPacketAt(flow) <= time
                        ? flow
                        : withCount(flow, 1 + (time - flow.start()) / flow.interval()))
            .toList(),
        faults.stream().filter(fault -> fault.time() <= time).toList(),
        frameFaults.stream().filter(fault -> fault.time() <= time).toList());
  }

  /** Without a node, and without all that names it. */
  StressCase withoutNode(int gone) {
    String name = name(gone);
    return new StressCase(
            nodes,
            links.stream().filter(link -> link.from != gone && link.to != gone).toList(),
            seed,
            settings,
            flows.stream()
                .filter(flow -> !flow.source().equals(name) && !flow.target().equals(name))
                .toList(),
            faults.stream()
                .filter(fault -> !fault.node().equals(name) && !fault.peer().equals(name))
                .toList(),
            frameFaults.stream()
                .filter(fault -> !fault.from().equals(name) && !fault.to().equals(name))
                .toList())
        .merged(gone, gone == 0 ? 1 : 0);
  }

  /** Merges a node into another, which takes over its links, flows and faults. */
  StressCase merged(int gone, int heir) {
    IntUnaryOperator moved = node -> node == gone ? heir : node;
    IntUnaryOperator renumbered = moved.andThen(node -> node > gone ? node - 1 : node);
    UnaryOperator<String> renamed =
        name -> name.matches("\\d+") ? name(renumbered.applyAsInt(Integer.parseInt(name))) : name;
    List<Link> kept = new ArrayList<>();
    for (Link link : links) {
      int from = renumbered.applyAsInt(link.from);
      int to = renumbered.applyAsInt(link.to);
      if (from != to && kept.stream().noneMatch(other -> other.joins(from, to))) {
        kept.add(new Link(from, to, link.quality, link.reverseQuality));
      }
    }
    return new StressCase(
        nodes - 1,
        kept,
        seed,
        settings,
        flows.stream()
            .map(flow -> renamed(flow, renamed))
            .filter(flow -> !flow.source().equals(flow.target()))
            .toList(),
        faults.stream()
            .map(fault -> renamed(fault, renamed))
            .filter(fault -> fault.peer().isEmpty() || !fault.node().equals(fault.peer()))
            .toList(),
        frameFaults.stream()
            .map(fault -> renamed(fault, renamed))
            .filter(
                fault -> fault.from().equals(FrameFault.ANY) || !fault.from().equals(fault.to()))
            .toList());
  }

  private static Flow renamed(Flow flow, UnaryOperator<String> names) {
    return new Flow(
        names.apply(flow.source()),
        names.apply(flow.target()),
        flow.start(),
        flow.count(),
        flow.interval(),
        flow.bytes());
  }

  private static Fault renamed(Fault fault, UnaryOperator<String> names) {
    return new Fault(
        fault.time(),
        fault.action(),
        names.apply(fault.node()),
        names.apply(fault.peer()),
        fault.value(),
        fault.reverseValue());
  }

  private static FrameFault renamed(FrameFault fault, UnaryOperator<String> names) {
    return new FrameFault(
        fault.time(),
        fault.end(),
        fault.action(),
        names.apply(fault.from()),
        names.apply(fault.to()),
        fault.type(),
        fault.number(),
        fault.delay());
  }
}
