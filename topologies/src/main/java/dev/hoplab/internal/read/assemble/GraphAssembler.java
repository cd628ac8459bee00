package dev.hoplab.internal.read.assemble;

import dev.hoplab.InputException;
import dev.hoplab.Settings;
import dev.hoplab.internal.Limits;
import dev.hoplab.internal.Numbers;
import dev.hoplab.internal.Text;
import dev.hoplab.internal.space.Propagation;
import dev.hoplab.internal.table.Attributes;
import dev.hoplab.internal.table.Field;
import dev.hoplab.internal.table.FileNotes;
import dev.hoplab.internal.table.InputSettings;
import dev.hoplab.internal.table.RawRows;
import dev.hoplab.internal.table.TextFile;
import dev.hoplab.topology.Equipment;
import dev.hoplab.topology.Positions;
import dev.hoplab.topology.TopologyBuilder;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Builds a network from nodes and links in any order. Listed nodes keep the file's order, and those
 * that only links mention follow. Attributes come under the names that the file gives them.
 */
public final class GraphAssembler {

  private final TextFile file;
  private final long seed;
  private final AttributeParser attributes;
  private final Object2IntOpenHashMap<String> numbers = new Object2IntOpenHashMap<>();
  private final List<String> names = new ArrayList<>();
  private final IntLinkedOpenHashSet listed = new IntLinkedOpenHashSet();
  private final Map<Integer, String> labels = new HashMap<>();
  private final Map<Integer, String> roles = new HashMap<>();
  private final NodePositions points;
  private final LinkList links;
  private final Heights heights = new Heights();
  private final NodeEquipment equipment = new NodeEquipment();
  private final LinkSignals signals;
  private final UnusedColumns unusedOfNodes = new UnusedColumns(false);
  private final UnusedColumns unusedOfLinks = new UnusedColumns(true);
  private final Statuses nodeStatuses = new Statuses();
  private final Statuses linkStatuses = new Statuses();
  private final List<String> wantedStatuses;
  private final Set<String> unwantedNodes = new HashSet<>();
  private final boolean zeroTqIsUnreported;

  /** What {@code input.directed} says, if it was given. */
  private final Optional<Boolean> rowsAreDirected;

  private boolean hasOpenDirections;
  private boolean directed;
  private boolean listsNodes = true;
  private boolean isTable;
  private boolean sawQuality;
  private boolean sawTq;
  private int withoutQuality;
  private double interferenceRange;

  public GraphAssembler(TextFile file, long seed) {
    this.file = file;
    this.seed = seed;
    attributes = new AttributeParser(file);
    numbers.defaultReturnValue(-1);
    links = new LinkList(file);
    Settings settings = file.settings();
    points = new NodePositions(file.notes(), attributes);
    signals = new LinkSignals(settings);
    wantedStatuses = settings.get(InputSettings.NODE_STATUS);
    zeroTqIsUnreported = settings.get(InputSettings.ZERO_TQ) == InputSettings.ZeroTq.OTHER_SIDE;
    rowsAreDirected =
        Optional.of(InputSettings.DIRECTED)
            .filter(setting -> settings.given().containsKey(setting.key()))
            .map(settings::get);
  }

  public AttributeParser attributes() {
    return attributes;
  }

  public void directed(boolean directed) {
    this.directed = directed;
  }

  /** For formats in which it is normal that only links name the nodes. */
  public void nodesNeedNoListing() {
    listsNodes = false;
  }

  /** In a table, every unused column gets a note, and a position must be readable. */
  public void readsTable() {
    isTable = true;
  }

  /** Whether an attribute of this name means anything to hoplab. */
  public boolean knows(String heading) {
    return Stream.of(Field.Of.NODE, Field.Of.LINK)
        .anyMatch(owner -> file.vocabulary(owner).meaning(heading).isPresent());
  }

  public void graphAttributes(Map<String, String> values) {
    String range = values.get("interferencerange");
    if (range != null) {
      interferenceRange = Numbers.decimal(range, 0, 1e9);
    }
  }

  public void node(String name, Map<String, String> values) {
    int node = number(name);
    if (!listed.add(node) && listsNodes) {
      file.notes().countMisfits("merged {duplicate node}", 1);
    }
    Attributes given = file.vocabulary(Field.Of.NODE).read(values, unusedOfNodes::add);
    String status = nodeStatuses.add(given);
    if (!wantedStatuses.isEmpty()
        && !wantedStatuses.contains(status.isEmpty() ? Statuses.NONE : status)) {
      unwantedNodes.add(names.get(node));
    }
    if (values.containsKey("width")) {
      // A drawing gives the size of a node's symbol.
      given.put(Field.HEIGHT, "");
    }
    given
        .get(Field.LABEL)
        .map(Text::nodeName)
        .filter(label -> !label.equals(names.get(node)) && !label.equals("\\N"))
        .ifPresent(label -> labels.putIfAbsent(node, label));
    given.get(Field.ROLE).ifPresent(role -> roles.putIfAbsent(node, role));
    equipment.add(node, given, attributes, file.notes());
    heights.add(RawRows.roughNumber(given.text(Field.Z)));
    try {
      points.parse(given).ifPresent(point -> points.put(node, point));
    } catch (InputException e) {
      if (isTable) {
        throw e;
      }
      // Community maps hold typing errors, and the links are still good.
      file.notes().count("ignored {unreadable position}", 1);
    }
  }

  public NodePositions positions() {
    return points;
  }

  public void place(String name, AttributeParser.Point point) {
    points.put(number(name), point);
  }

  /** Returns the node's number among those met so far. */
  public int number(String raw) {
    String name = Text.nodeName(raw);
    int node = numbers.getInt(name);
    if (node >= 0) {
      return node;
    }
    if (name.isEmpty() || name.length() > Limits.NAME_LENGTH) {
      throw new InputException(
          name.isEmpty()
              ? "a node has an empty name"
              : "a node's name is past the limit of "
                  + Text.count(Limits.NAME_LENGTH, "character"));
    }
    numbers.put(name, names.size());
    names.add(name);
    return names.size() - 1;
  }

  public int nodeCount() {
    return names.size();
  }

  /** Reads a link's attributes, and keeps track of those that go unused. */
  public Attributes ofLink(Map<String, String> values) {
    return file.vocabulary(Field.Of.LINK).read(values, unusedOfLinks::add);
  }

  public void link(String source, String target, Map<String, String> values, Direction direction) {
    link(source, target, ofLink(values), direction);
  }

  public void link(String source, String target, double quality, double reverseQuality) {
    link(number(source), number(target), quality, reverseQuality);
  }

  /** Between nodes as {@link #number} counts them. */
  public void link(int from, int to, double quality, double reverseQuality) {
    add(from, to, quality, reverseQuality, LoadedNetwork.UNTYPED, "");
  }

  public void link(String source, String target, Attributes link, Direction direction) {
    hasOpenDirections |= direction == Direction.OPEN;
    Direction settled =
        direction == Direction.OPEN
            ? rowsAreDirected.map(Direction::oneWayIf).orElse(direction)
            : direction;
    double quality = attributes.quality(link);
    boolean stated = attributes.statesQuality(link);
    sawQuality |= stated;
    sawTq |= AttributeParser.hasTq(link);
    withoutQuality += stated ? 0 : 1;
    double reverse = attributes.reverseQuality(link).orElse(settled.unstatedReverse);
    // The collectors of Freifunk's maps write 0 for a side that did not report.
    if (AttributeParser.hasTq(link) && (quality == 0) != (reverse == 0)) {
      file.notes()
          .count(
              zeroTqIsUnreported
                  ? "took the other side's TQ for {link} with a TQ of 0 on one side"
                  : "read {link} with a TQ of 0 on one side as one-way, though that side may just"
                      + " not have reported (--set input.zero-tq=other-side takes the other"
                      + " side's value)",
              1);
      if (zeroTqIsUnreported) {
        quality = Math.max(quality, reverse);
        reverse = quality;
      }
    }
    int from = number(source);
    int to = number(target);
    String type = AttributeParser.linkType(link);
    if (signals.removeUnmeasured(link) && !stated && !links.isWire(type)) {
      file.notes().count("dropped {link} whose rssi of 0 says that it was not measured", 1);
    } else if (add(from, to, quality, reverse, type, linkStatuses.add(link))) {
      signals.addRadioLink(from, to, link, stated);
    }
  }

  /** Returns whether that made a radio link. */
  private boolean add(
      int from, int to, double quality, double reverseQuality, String type, String status) {
    if (from == to) {
      // A self-link of quality zero is how an edge list names a node without linking it.
      file.notes().countMisfits("dropped {self-link}", quality > 0 ? 1 : 0);
      return false;
    }
    if (links.size() % (1 << 19) == 1) {
      Limits.requireNetwork(names.size(), links.size());
    }
    return links.add(from, to, quality, reverseQuality, type, status);
  }

  private void noteWhatIsUnused() {
    attributes.noteUnusedSettings();
    equipment.noteDoubts(file.notes());
    nodeStatuses.report("nodes", InputSettings.NODE_STATUS, file);
    linkStatuses.report("links", InputSettings.LINK_TYPES, file);
    unusedOfNodes.report(file.notes(), isTable || links.noneListed(), false);
    unusedOfLinks.report(file.notes(), isTable, !sawQuality && !signals.areUsed());
    // In Freifunk's maps, leaving a TQ out is the way to write a perfect link.
    if (sawQuality && !sawTq && !signals.areUsed()) {
      file.notes()
          .count(
              "took {link} without a quality as perfect, though others have one", withoutQuality);
    }
    file.settings()
        .get(InputSettings.COLUMNS)
        .forEach(
            (field, name) -> {
              if (!name.equals("none")
                  && !file.vocabulary(Field.Of.NODE).hasMet(field)
                  && !file.vocabulary(Field.Of.LINK).hasMet(field)) {
                file.notes().add("input.columns: the file has no column " + Text.quote(name));
              }
            });
  }

  public LoadedNetwork build() {
    noteWhatIsUnused();
    if (listed.size() < names.size()) {
      SimilarNames.report(names, numbers::containsKey, file.notes());
    }
    if (rowsAreDirected.orElse(false) && !hasOpenDirections) {
      file.notes()
          .add("input.directed has no effect, since the file settles the directions itself");
    }
    try {
      Limits.requireNetwork(names.size(), links.size());
      int[] order = IntStream.range(0, names.size()).toArray();
      if (listsNodes && !listed.isEmpty()) {
        file.notes().count("added {unlisted node} that links name", names.size() - listed.size());
        order =
            IntStream.concat(
                    IntStream.of(listed.toIntArray()),
                    IntStream.of(order).filter(node -> !listed.contains(node)))
                .toArray();
      }
      return withWantedNodes(build(order));
    } catch (InputException e) {
      throw file.error(e);
    }
  }

  private LoadedNetwork build(int[] order) {
    TopologyBuilder builder =
        new TopologyBuilder(IntStream.of(order).mapToObj(names::get).toList());
    int[] place = new int[order.length];
    for (int i = 0; i < order.length; i++) {
      place[order[i]] = i;
    }
    labels.forEach((node, label) -> builder.label(place[node], label));
    roles.forEach((node, role) -> builder.role(place[node], role));
    builder.interferenceRange(interferenceRange);
    points.addTo(builder, place);
    equipment.addTo(builder, place);
    signals.addTo(builder, place, attributes, file.notes());
    LoadedNetwork network = links.build(builder, place, directed);
    Optional<Positions> positions = network.topology().positions();
    double range = file.settings().get(Propagation.RANGE);
    if (links.noneListed() && Propagation.linksByDistance(file.settings())) {
      points.noteIfDegrees(range);
    }
    if (positions.isPresent() && Propagation.isByGain(file.settings())) {
      heights.noteIfUneven(file.notes());
      file.notes()
          .count("left {node} without a position off the air", names.size() - points.all().size());
      if (!links.noneListed()) {
        file.notes().add("propagation.model gives the radio links, in place of the file's");
      }
    } else if (links.noneListed() && positions.isPresent() && listsNodes) {
      if (range > 0) {
        equipment.all(Equipment.HEIGHT).forEach(heights::add);
        Propagation.noteOnOrder(file.settings()).ifPresent(file.notes()::add);
        heights.noteIfUneven(file.notes());
        file.notes()
            .count("left {node} without a position unlinked", names.size() - points.all().size());
        new Propagation(file.settings(), range, seed).link(positions.get(), builder);
        return new LoadedNetwork(builder.build());
      }
      file.notes().add("there are positions but no links; --range METRES links nodes by distance");
    } else if (range > 0) {
      file.notes()
          .add(
              links.noneListed()
                  ? "--range links nothing, since the file has no positions"
                  : "the file gives the links, so --range applies only if nodes move");
    }
    return network;
  }

  private LoadedNetwork withWantedNodes(LoadedNetwork network) {
    if (unwantedNodes.isEmpty()) {
      return network;
    } else if (unwantedNodes.size() == names.size()) {
      throw new InputException(
          "input.node-status leaves no node; the file's statuses are "
              + (nodeStatuses.seen().isEmpty()
                  ? "none"
                  : FileNotes.some(nodeStatuses.seen().stream().map(Text::quote))));
    }
    file.notes().count("dropped {node} of other statuses", unwantedNodes.size());
    return NetworkCleaner.part(
        network, node -> !unwantedNodes.contains(network.topology().name(node)), arc -> true);
  }
}
