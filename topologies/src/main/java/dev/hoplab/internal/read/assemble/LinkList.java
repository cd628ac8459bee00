package dev.hoplab.internal.read.assemble;

import dev.hoplab.InputException;
import dev.hoplab.internal.Text;
import dev.hoplab.internal.table.FileNotes;
import dev.hoplab.internal.table.InputSettings;
import dev.hoplab.internal.table.TextFile;
import dev.hoplab.topology.Topology;
import dev.hoplab.topology.TopologyBuilder;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** The links of a file as it lists them, until the whole file shows what their directions are. */
final class LinkList {
  private final FileNotes notes;
  private final List<String> wantedTypes;
  private final Set<String> wiredTypes;
  private final Map<String, String> typesSeen = new TreeMap<>();
  private final IntArrayList ends = new IntArrayList();
  private final DoubleArrayList qualities = new DoubleArrayList();
  private final List<String> types = new ArrayList<>();
  private final Set<String> matched = new HashSet<>();
  private final BitSet outOfUse = new BitSet();
  private String lastType = "";
  private int unwanted;

  LinkList(TextFile file) {
    notes = file.notes();
    wantedTypes = file.settings().get(InputSettings.LINK_TYPES);
    wiredTypes = Set.copyOf(file.settings().get(InputSettings.WIRED_TYPES));
  }

  boolean isWire(String type) {
    return wiredTypes.contains(type);
  }

  /** Returns whether the link is kept, and goes over the air. The status may be empty. */
  boolean add(int from, int to, double quality, double reverseQuality, String type, String status) {
    // A status stands in for a missing type, and some maps have "vpn" as one.
    boolean byStatus = !status.isEmpty() && (type.equals(LoadedNetwork.UNTYPED) || isWire(status));
    String shown = byStatus ? status : type;
    // Links of one type mostly follow each other, and share its text.
    lastType = shown.equals(lastType) ? lastType : typesSeen.computeIfAbsent(shown, name -> name);
    if (!wantedTypes.isEmpty() && !isWanted(type, status)) {
      unwanted++;
      return false;
    }
    outOfUse.set(size(), wantedTypes.isEmpty() && Statuses.isOutOfUse(status));
    ends.add(from);
    ends.add(to);
    qualities.add(quality);
    qualities.add(reverseQuality);
    types.add(lastType);
    return !isWire(shown);
  }

  private boolean isWanted(String type, String status) {
    List<String> tags =
        status.isEmpty()
            ? List.of(type, Statuses.NONE)
            : List.of(isWire(status) ? status : type, status, type + "/" + status);
    List<String> wanted = tags.stream().filter(wantedTypes::contains).toList();
    matched.addAll(wanted);
    return !wanted.isEmpty();
  }

  int size() {
    return types.size();
  }

  /** Whether the file lists no link at all, of any type. */
  boolean noneListed() {
    return typesSeen.isEmpty();
  }

  /** Adds the links to a builder, in which node {@code n} of this list is {@code place[n]}. */
  LoadedNetwork build(TopologyBuilder builder, int[] place, boolean directed) {
    checkTypes();
    if (!outOfUse.isEmpty()) {
      dropOutOfUseBesideWorking(directed);
    }
    LongOpenHashSet open = new LongOpenHashSet();
    for (int i = 0; i < ends.size(); i += 2) {
      if (qualities.getDouble(i + 1) == Direction.OPEN.unstatedReverse) {
        open.add(direction(i, i + 1));
      }
    }
    LongOpenHashSet oneWay = new LongOpenHashSet();
    int halves = 0;
    int openPairs = 0;
    for (int i = 0; i < ends.size(); i += 2) {
      double back = qualities.getDouble(i + 1);
      boolean paired = back == Direction.OPEN.unstatedReverse && open.contains(direction(i + 1, i));
      if (back < 0) {
        back =
            paired || (back == Direction.AS_THE_GRAPH.unstatedReverse && directed)
                ? 0
                : qualities.getDouble(i);
      }
      builder.link(place[ends.getInt(i)], place[ends.getInt(i + 1)], qualities.getDouble(i), back);
      if (isWire(types.get(i / 2))) {
        builder.wire(place[ends.getInt(i)], place[ends.getInt(i + 1)]);
      }
      // The two directions of one link are no repeat.
      if (back == 0 && oneWay.add(direction(i, i + 1)) && oneWay.contains(direction(i + 1, i))) {
        halves++;
        openPairs += paired ? 1 : 0;
      }
    }
    Topology topology = builder.build();
    notes.countMisfits(
        "merged {parallel link}, keeping each direction's best quality",
        size() - NetworkCleaner.linkCount(topology) - halves);
    if (openPairs > 0) {
      notes.count("took each direction of {link} from its own row", openPairs);
      notes.count(
          "kept {link} with one row two-way (--set input.directed=true for one-way)",
          open.size() - 2 * openPairs);
    }
    return new LoadedNetwork(topology, typeByArc(topology, place));
  }

  /** A planned upgrade must not lend its quality to the link that works today. */
  private void dropOutOfUseBesideWorking(boolean directed) {
    LongOpenHashSet working = new LongOpenHashSet();
    for (int link = outOfUse.nextClearBit(0);
        link < size();
        link = outOfUse.nextClearBit(link + 1)) {
      double back = qualities.getDouble(2 * link + 1);
      working.add(direction(2 * link, 2 * link + 1));
      if (back > 0 || (back == Direction.AS_THE_GRAPH.unstatedReverse && !directed)) {
        working.add(direction(2 * link + 1, 2 * link));
      }
    }
    int kept = 0;
    for (int link = 0; link < size(); link++) {
      if (!outOfUse.get(link) || !working.contains(direction(2 * link, 2 * link + 1))) {
        for (int end = 0; end < 2; end++) {
          ends.set(2 * kept + end, ends.getInt(2 * link + end));
          qualities.set(2 * kept + end, qualities.getDouble(2 * link + end));
        }
        types.set(kept++, types.get(link));
      }
    }
    notes.count("dropped {link} out of use beside a working one", size() - kept);
    ends.size(2 * kept);
    qualities.size(2 * kept);
    types.subList(kept, types.size()).clear();
  }

  private long direction(int fromEnd, int toEnd) {
    return (long) ends.getInt(fromEnd) << 32 | ends.getInt(toEnd);
  }

  private void checkTypes() {
    List<String> missing = wantedTypes.stream().filter(type -> !matched.contains(type)).toList();
    if (!missing.isEmpty()) {
      String problem =
          "input.link-types: no link has the type "
              + Text.quote(String.join(",", missing))
              + (noneListed()
                  ? ""
                  : ", and the file's types are "
                      + Text.quote(
                          typesSeen.keySet().stream().limit(10).collect(Collectors.joining(","))));
      if (size() == 0 && !noneListed()) {
        throw new InputException(problem);
      }
      notes.add(problem);
    }
    notes.count("dropped {link} of other types", unwanted);
  }

  /** Of parallel links, the first gives the type. */
  private List<String> typeByArc(Topology topology, int[] place) {
    if (types.stream().allMatch(LoadedNetwork.UNTYPED::equals)) {
      return List.of();
    }
    List<String> byArc =
        new ArrayList<>(
            Collections.nCopies(topology.firstArc(topology.nodeCount()), LoadedNetwork.UNTYPED));
    for (int link = size() - 1; link >= 0; link--) {
      int a = place[ends.getInt(2 * link)];
      int b = place[ends.getInt(2 * link + 1)];
      byArc.set(topology.arc(Math.min(a, b), Math.max(a, b)), types.get(link));
    }
    return byArc;
  }
}
