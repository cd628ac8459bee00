package dev.hoplab.studies.internal.report;

import dev.hoplab.Time;
import dev.hoplab.emulation.Emulation;
import dev.hoplab.emulation.Event;
import dev.hoplab.emulation.Fault;
import dev.hoplab.emulation.Result;
import dev.hoplab.emulation.RouteCause;
import dev.hoplab.internal.Choices;
import dev.hoplab.internal.Format;
import dev.hoplab.internal.Text;
import dev.hoplab.topology.Topology;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Records what the page plays back, within sizes that keep it under 20 MB. */
final class PlaybackRecorder {
  static final int MOST_NODES = 50_000;

  private static final int MOST_LINKS = 100_000;
  private static final int MOST_NUMBERS = 500_000;
  private static final int MOST_CAUSES = 200;
  private static final int MOST_ROUTES = 80_000;
  private static final int LONGEST_NAME = 40;
  private static final int MOST_FLOWS_NAMED = 10;
  private static final int MOST_ROLES = 100;

  /** A node's state; from {@code JOINED} on, the access point's address is added. */
  private static final int UP = 0;

  private static final int DOWN = 1;
  private static final int HOSTING = 2;
  private static final int STATION = 3;
  private static final int JOINED = 4;

  /** Why a node is named on the map, however many there are. */
  record Role(int node, String role) {}

  /** A place at which routes are wrong at the end. */
  record Cause(int node, int peer, String reason, long routes) {}

  /**
   * The lists of numbers are packed as the classes that make them say.
   *
   * @param labels empty unless the network's file gave its nodes second names
   * @param linksAtStart the qualities of the first links, as {@link #packQualities} gives them
   * @param moves by the key 2 * node for x and one more for y, in the unit of {@code places}
   */
  record Data(
      List<String> names,
      List<String> labels,
      List<Role> roles,
      IntList places,
      boolean placed,
      int root,
      IntList links,
      IntList linksAtStart,
      IntList destinations,
      List<String> types,
      LongArrayList frames,
      LongArrayList states,
      LongArrayList shares,
      LongArrayList routes,
      LongArrayList linkStates,
      LongArrayList moves,
      List<RouteLog.Kind> routeKinds,
      Curves.@Nullable Point worst,
      List<Cause> causes,
      int causeCount,
      long wrongAtEnd) {}

  private final Topology topology;
  private final int root;
  private final FrameSample frames = new FrameSample();
  private final WorstMoment worst = new WorstMoment();
  private final ChangeLog states = log(state -> state == DOWN ? 1 : 0);
  private final ChangeLog shares = log(share -> -share);
  private final RouteLog routes;
  private final ChangeLog linkStates = log(both -> -Math.min(both / 101, both % 101));
  private final IntList destinations = new IntArrayList();
  private final IntList links = new IntArrayList();
  private final Long2IntOpenHashMap linkIndex = new Long2IntOpenHashMap();
  private final BitSet down = new BitSet();
  private final IntList linksAtStart = new IntArrayList();
  private final ChangeLog moves = log(place -> 0);
  private final Set<Integer> failed = new LinkedHashSet<>();
  private final boolean mobile;
  private boolean linksLeftOut;

  PlaybackRecorder(Emulation emulation) {
    topology = emulation.topology();
    int nodes = topology.nodeCount();
    root = topology.node(emulation.scenario().option("root").orElseThrow());
    int wanted = Math.max(1, Math.min(nodes, MOST_ROUTES / nodes));
    IntStream targets = emulation.result().traffic().flows().stream().flatMapToInt(this::targetOf);
    IntStream.concat(
            IntStream.concat(targets, IntStream.of(root)),
            IntStream.range(0, wanted).map(i -> (int) ((long) i * nodes / wanted)))
        .distinct()
        .limit(wanted)
        .forEachOrdered(destinations::add);
    routes = new RouteLog(emulation, destinations, worst);
    for (int node = 0; node < nodes; node++) {
      for (int arc = topology.firstArc(node); arc < topology.firstArc(node + 1); arc++) {
        if (node < topology.target(arc) && link(node, topology.target(arc)) >= 0) {
          linksAtStart.add(packQualities(topology.quality(arc), topology.reverseQuality(arc)));
        }
      }
    }
    mobile = emulation.scenario().option("mobility").isPresent();
    listenTo(emulation);
  }

  private ChangeLog log(IntUnaryOperator badness) {
    return new ChangeLog(MOST_NUMBERS, value -> badness.applyAsInt(value[0]), worst::time);
  }

  private void listenTo(Emulation emulation) {
    emulation.listen(Event.Sent.class, frames::add);
    emulation.listen(Event.Wifi.class, this::wifi);
    emulation.listen(Event.Faulted.class, this::fault);
    emulation.listen(
        Event.Judged.class,
        judged -> shares.add(judged.time(), judged.node(), (int) (100 * judged.share())));

    emulation.listen(
        Event.LinkChanged.class,
        change -> {
          int link = link(change.node(), change.peer());
          if (link >= 0) {
            linkStates.add(
                change.time(),
                link,
                change.node() < change.peer()
                    ? packQualities(change.quality(), change.reverseQuality())
                    : packQualities(change.reverseQuality(), change.quality()));
          }
        });
    emulation.listen(
        Event.Moved.class,
        move -> {
          moves.add(move.time(), 2 * move.node(), NodeLayout.centimetres(move.x()));
          moves.add(move.time(), 2 * move.node() + 1, NodeLayout.centimetres(move.y()));
        });
  }

  /** Two whole percentages in one number. Only a direction that does not exist gets 0. */
  private static int packQualities(double out, double back) {
    return 101 * percent(out) + percent(back);
  }

  private static int percent(double quality) {
    return quality == 0 ? 0 : Math.max(1, (int) (100 * quality + 1e-9));
  }

  /** The link's number, or -1 if there is no room for it. */
  private int link(int a, int b) {
    long key = (long) Math.min(a, b) << 32 | Math.max(a, b);
    if (!linkIndex.containsKey(key) && linkIndex.size() < MOST_LINKS) {
      linkIndex.put(key, linkIndex.size());
      links.add(Math.min(a, b));
      links.add(Math.max(a, b));
    }
    linksLeftOut |= !linkIndex.containsKey(key);
    return linkIndex.getOrDefault(key, -1);
  }

  private void wifi(Event.Wifi event) {
    if (!down.get(event.node()) && event.step() != Event.Wifi.Step.SCAN) {
      states.add(
          event.time(),
          event.node(),
          event.step() == Event.Wifi.Step.HOST
              ? HOSTING
              : event.step() == Event.Wifi.Step.JOIN ? JOINED + event.peer() : STATION);
    }
  }

  private void fault(Event.Faulted event) {
    worst.startIsOver();
    Fault.Action action = event.fault().action();
    if (action == Fault.Action.NODE_DOWN
        || (action == Fault.Action.NODE_UP && down.get(event.node()))) {
      failed.add(event.node());
      down.set(event.node(), action == Fault.Action.NODE_DOWN);
      states.add(event.time(), event.node(), action == Fault.Action.NODE_DOWN ? DOWN : UP);
    }
  }

  /** The most telling come first, since a label that would cover an earlier one is left out. */
  private List<Role> roles(Result result) {
    Map<Integer, Set<String>> roles = new LinkedHashMap<>();
    BiConsumer<Integer, String> add =
        (node, role) -> roles.computeIfAbsent(node, first -> new LinkedHashSet<>()).add(role);
    add.accept(root, "root");
    failed.forEach(node -> add.accept(node, "fails"));
    for (Result.FlowOutcome flow :
        result.traffic().flows().stream().limit(MOST_FLOWS_NAMED).toList()) {
      add.accept(topology.node(flow.source()), "source");
      targetOf(flow).forEach(node -> add.accept(node, "target"));
    }
    return roles.entrySet().stream()
        .limit(MOST_ROLES)
        .map(each -> new Role(each.getKey(), String.join(", ", each.getValue())))
        .toList();
  }

  /** Nothing for a flow to every node. */
  private IntStream targetOf(Result.FlowOutcome flow) {
    return flow.target().equals("*")
        ? IntStream.empty()
        : IntStream.of(topology.node(flow.target()));
  }

  private List<String> forEachNode(IntFunction<String> text) {
    return IntStream.range(0, topology.nodeCount())
        .mapToObj(text)
        .map(
            name ->
                name.length() > LONGEST_NAME && topology.nodeCount() > 1000
                    ? name.substring(0, LONGEST_NAME) + "…"
                    : name)
        .toList();
  }

  Data data(Result result, List<RouteCause> causes) {
    List<String> labels = forEachNode(node -> topology.label(node).orElse(""));
    return new Data(
        forEachNode(topology::name),
        labels.stream().allMatch(String::isEmpty) ? List.of() : labels,
        roles(result),
        mobile ? NodeLayout.inCentimetres(topology) : NodeLayout.of(topology),
        NodeLayout.hasPositions(topology),
        root,
        links,
        linksAtStart,
        destinations,
        frames.types(),
        frames.packed(),
        states.packed(),
        shares.packed(),
        routes.changes().packed(),
        linkStates.packed(),
        moves.packed(),
        routes.kinds(),
        worst.point().orElse(null),
        causes.stream()
            .limit(MOST_CAUSES)
            .map(
                each ->
                    new Cause(each.node(), each.peer(), Choices.name(each.reason()), each.routes()))
            .toList(),
        causes.size(),
        causes.stream().mapToLong(RouteCause::routes).sum());
  }

  /** Call after {@link #data}, which may thin things once more. */
  List<String> omissions(Result result) {
    List<String> omissions = new ArrayList<>();
    if (result.traffic().flows().size() > MOST_FLOWS_NAMED) {
      omissions.add(
          "The map names the ends of the first "
              + MOST_FLOWS_NAMED
              + " of "
              + Text.count(result.traffic().flows().size(), "flow")
              + ".");
    }
    if (frames.stride() > 1) {
      omissions.add("The playback shows one frame in " + Text.grouped(frames.stride()) + ".");
    }
    if (destinations.size() < topology.nodeCount()) {
      omissions.add(
          "Routes are shown to "
              + destinations.size()
              + " of "
              + Text.count(topology.nodeCount(), "destination")
              + ".");
    }
    long step =
        Stream.of(states, shares, routes.changes(), linkStates, moves)
            .mapToLong(ChangeLog::step)
            .max()
            .orElse(0);
    if (step > 0) {
      omissions.add(
          "Of the changes to a node, link or route within "
              + Format.seconds(Time.seconds(step))
              + ", only the worst and the last may be shown. The worst moment and the end are"
              + " exact.");
    }
    if (linksLeftOut) {
      omissions.add("Only the first " + Text.count(MOST_LINKS, "link") + " are drawn.");
    }
    return omissions;
  }
}
