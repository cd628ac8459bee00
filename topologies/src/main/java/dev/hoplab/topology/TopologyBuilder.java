package dev.hoplab.topology;

import dev.hoplab.InputException;
import dev.hoplab.internal.Limits;
import dev.hoplab.internal.Numbers;
import dev.hoplab.internal.Text;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.DoubleStream;

/** Collects nodes and links. Of parallel links, each direction keeps its best quality. */
public final class TopologyBuilder {
  private final int nodeCount;
  private final List<String> names;
  private final Map<Integer, String> labels = new HashMap<>();
  private final IntArrayList ends = new IntArrayList();
  private final DoubleArrayList qualities = new DoubleArrayList();
  private double[] xs = new double[0];
  private double[] ys = new double[0];
  private boolean geographic;
  private double interferenceRange;
  private final Hardware hardware = new Hardware();

  /** Nodes named by their numbers. */
  public TopologyBuilder(int nodeCount) {
    this(nodeCount, List.of());
  }

  /** Nodes numbered in the order of their names, which must differ. */
  public TopologyBuilder(List<String> names) {
    this(names.size(), names.stream().map(Text::nodeName).toList());
    if (new HashSet<>(this.names).size() < nodeCount) {
      throw new InputException("two nodes have the same name");
    }
  }

  private TopologyBuilder(int nodeCount, List<String> names) {
    if (nodeCount < 1) {
      throw new InputException("the network is empty: it has no nodes");
    }
    this.nodeCount = nodeCount;
    this.names = names;
  }

  /** A two-way, lossless link. */
  public TopologyBuilder link(int a, int b) {
    return link(a, b, 1, 1);
  }

  /**
   * A link with the chances, from 0 to 1, that a frame gets from {@code from} to {@code to}, and
   * back.
   */
  public TopologyBuilder link(int from, int to, double quality, double reverseQuality) {
    if (Objects.checkIndex(from, nodeCount) == Objects.checkIndex(to, nodeCount)) {
      throw new InputException("a link joins node " + from + " to itself");
    }
    if (!(quality >= 0 && quality <= 1 && reverseQuality >= 0 && reverseQuality <= 1)) {
      throw new InputException(
          "a quality is between 0 and 1, not " + quality + " and " + reverseQuality);
    }
    if (ends.size() >= 2 * Limits.LINKS) {
      Limits.requireNetwork(nodeCount, Limits.LINKS + 1.0);
    }
    ends.add(from);
    ends.add(to);
    qualities.add(quality);
    qualities.add(reverseQuality);
    return this;
  }

  /** Makes the link between two nodes a cable or a tunnel. It still needs {@link #link}. */
  public TopologyBuilder wire(int a, int b) {
    hardware.wires.add(Hardware.direction(a, b));
    hardware.wires.add(Hardware.direction(b, a));
    return this;
  }

  /** The path loss of one direction of a link. Of several, the least is kept. */
  public TopologyBuilder lossDb(int from, int to, double loss) {
    if (!(loss >= 0)) {
      throw new InputException(
          "a loss_db is 0 or more, such as 95, not "
              + Numbers.format(loss)
              + "; a signal strength in dBm is an rssi");
    }
    hardware.losses.mergeDouble(Hardware.direction(from, to), loss, Math::min);
    return this;
  }

  /** The signal strength of one direction of a link. Of several, the highest is kept. */
  public TopologyBuilder rssi(int from, int to, double dbm) {
    if (!(dbm <= 30)) {
      throw new InputException("an rssi is in dBm, such as -80, not " + Numbers.format(dbm));
    }
    hardware.rssis.mergeDouble(Hardware.direction(from, to), dbm, Math::max);
    return this;
  }

  /** See {@link Topology#byGain}. */
  public TopologyBuilder byGain(boolean byGain) {
    hardware.byGain = byGain;
    return this;
  }

  /** Gives a node its own power, antenna or battery. */
  public TopologyBuilder equipment(int node, Equipment item, double value) {
    hardware
            .equipment
            .computeIfAbsent(
                item, key -> DoubleStream.generate(() -> Double.NaN).limit(nodeCount).toArray())[
            node] =
        value;
    return this;
  }

  /** See {@link Topology#role}. A blank role is none. */
  public TopologyBuilder role(int node, String role) {
    Objects.checkIndex(node, nodeCount);
    if (role.isBlank()) {
      hardware.roles.remove(node);
    } else {
      hardware.roles.put(node, role.strip());
    }
    return this;
  }

  /** Gives a node a second name, which need not be unique. */
  public TopologyBuilder label(int node, String label) {
    labels.put(node, label);
    return this;
  }

  /** In metres, or as longitude and latitude if {@link #geographic}. */
  public TopologyBuilder position(int node, double x, double y) {
    if (xs.length == 0) {
      xs = new double[nodeCount];
      Arrays.fill(xs, Double.NaN);
      ys = xs.clone();
    }
    xs[node] = x;
    ys[node] = y;
    return this;
  }

  /** Whether positions are longitude and latitude, and not metres. */
  public TopologyBuilder geographic(boolean geographic) {
    this.geographic = geographic;
    return this;
  }

  /** How far a sender disturbs others; 0 leaves that to the radio. */
  public TopologyBuilder interferenceRange(double metres) {
    interferenceRange = metres;
    return this;
  }

  public Topology build() {
    int[] firstArc = new int[nodeCount + 1];
    long[] arcs = arcsByNode(firstArc);
    boolean perfect = qualities.doubleStream().allMatch(quality -> quality == 1);
    int[] targets = new int[arcs.length];
    double[] best = new double[perfect ? 0 : 2 * arcs.length];
    int kept = 0;
    for (int node = 0; node < nodeCount; node++) {
      int from = firstArc[node];
      firstArc[node] = kept;
      Arrays.sort(arcs, from, firstArc[node + 1]);
      for (int i = from; i < firstArc[node + 1]; i++) {
        int target = (int) (arcs[i] >>> 32);
        if (i == from || targets[kept - 1] != target) {
          targets[kept++] = target;
        }
        if (!perfect) {
          int end = (int) arcs[i];
          best[2 * kept - 2] = Math.max(best[2 * kept - 2], qualities.getDouble(end));
          best[2 * kept - 1] = Math.max(best[2 * kept - 1], qualities.getDouble(end ^ 1));
        }
      }
    }
    firstArc[nodeCount] = kept;
    return new Topology(
        firstArc,
        Arrays.copyOf(targets, kept),
        perfect ? null : Arrays.copyOf(best, 2 * kept),
        new NodeNames(nodeCount, names, labels),
        xs.length == 0
            ? null
            : new Positions(xs.clone(), ys.clone(), geographic, interferenceRange),
        hardware.copy());
  }

  /** Each arc as its target in the high half and its place in {@code ends} in the low half. */
  private long[] arcsByNode(int[] firstArc) {
    for (int end = 0; end < ends.size(); end++) {
      firstArc[ends.getInt(end) + 1]++;
    }
    for (int node = 0; node < nodeCount; node++) {
      firstArc[node + 1] += firstArc[node];
    }
    int[] next = firstArc.clone();
    long[] arcs = new long[ends.size()];
    for (int end = 0; end < ends.size(); end++) {
      arcs[next[ends.getInt(end)]++] = (long) ends.getInt(end ^ 1) << 32 | end;
    }
    return arcs;
  }
}
