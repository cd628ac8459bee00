package dev.hoplab.topology;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * An immutable network: nodes numbered from 0, and links with a quality for each direction.
 *
 * <p>Each link is two <em>arcs</em>, one from each end. A node's arcs are numbered from {@code
 * firstArc(node)} up to {@code firstArc(node + 1)}, in the order of their targets. A quality is the
 * chance that one transmission arrives; zero means that direction does not exist.
 */
public final class Topology {
  private final int[] firstArc;
  private final int[] targets;

  /** Out and back quality, side by side for each arc; null when every link is perfect. */
  private final double @Nullable [] qualities;

  private final NodeNames names;
  private final @Nullable Positions positions;
  private final Hardware hardware;

  Topology(
      int[] firstArc,
      int[] targets,
      double @Nullable [] qualities,
      NodeNames names,
      @Nullable Positions positions,
      Hardware hardware) {
    this.hardware = hardware;
    this.firstArc = firstArc;
    this.targets = targets;
    this.qualities = qualities;
    this.names = names;
    this.positions = positions;
  }

  public int nodeCount() {
    return firstArc.length - 1;
  }

  /** The number of a node's first arc; for {@link #nodeCount}, the number of all arcs. */
  public int firstArc(int node) {
    return firstArc[node];
  }

  /** The node to which an arc leads. */
  public int target(int arc) {
    return targets[arc];
  }

  /** The quality from the arc's own node to its target. */
  public double quality(int arc) {
    return qualities == null ? 1 : qualities[2 * arc];
  }

  /** The quality from the arc's target back to its own node. */
  public double reverseQuality(int arc) {
    return qualities == null ? 1 : qualities[2 * arc + 1];
  }

  /** Whether the quality is above 0 in both directions. */
  public boolean isTwoWay(int arc) {
    return quality(arc) > 0 && reverseQuality(arc) > 0;
  }

  /** The arc from one node to another, or a negative number if there is none. */
  public int arc(int from, int to) {
    return Arrays.binarySearch(targets, firstArc[from], firstArc[from + 1], to);
  }

  /** From 0 to 1; 0 if there is no link. */
  public double qualityBetween(int from, int to) {
    int arc = arc(from, to);
    return arc < 0 ? 0 : quality(arc);
  }

  /** The number of links that work in both directions. */
  public int twoWayLinkCount() {
    return (int) (IntStream.range(0, targets.length).filter(this::isTwoWay).count() / 2);
  }

  /** Unique within the network. */
  public String name(int node) {
    return names.name(node);
  }

  /** A second name from the file, such as a host name. Not always unique. */
  public Optional<String> label(int node) {
    return names.label(node);
  }

  /**
   * The node with this name or, failing that, the only one with this label.
   *
   * @throws dev.hoplab.InputException if there is none
   */
  public int node(String name) {
    return names.find(name);
  }

  /** Whether any node has exactly this name or label. */
  public boolean hasNode(String name) {
    return names.has(name);
  }

  /** Where the nodes are, if that is known of any. */
  public Optional<Positions> positions() {
    return Optional.ofNullable(positions);
  }

  /** What a node has of its own, if anything. */
  public OptionalDouble equipment(int node, Equipment item) {
    double[] values = hardware.equipment.get(item);
    return values == null || Double.isNaN(values[node])
        ? OptionalDouble.empty()
        : OptionalDouble.of(values[node]);
  }

  /** Whether any node has this of its own. */
  public boolean hasEquipment(Equipment item) {
    return hardware.equipment.containsKey(item);
  }

  /** What the file calls a node's role, such as {@code ROUTER}. Its meaning is the protocol's. */
  public Optional<String> role(int node) {
    return Optional.ofNullable(hardware.roles.get(node));
  }

  /** Whether any node has a role. */
  public boolean hasRoles() {
    return !hardware.roles.isEmpty();
  }

  /** Whether two nodes are joined by a cable or a tunnel, and not by radio. */
  public boolean isWired(int a, int b) {
    return hasWires() && hardware.wires.contains(Hardware.direction(a, b));
  }

  /** Whether any link is a cable or a tunnel. */
  public boolean hasWires() {
    return !hardware.wires.isEmpty();
  }

  /** The path loss in dB in one direction, without the antennas' gains, if it is known. */
  public OptionalDouble lossDb(int from, int to) {
    return Hardware.value(hardware.losses, from, to);
  }

  /** The signal strength in dBm in one direction, if it is known. */
  public OptionalDouble rssi(int from, int to) {
    return Hardware.value(hardware.rssis, from, to);
  }

  /** Whether any direction has a signal strength. */
  public boolean hasRssi() {
    return !hardware.rssis.isEmpty();
  }

  /**
   * Whether a run takes the radio links' qualities from their loss, or else their signal strength.
   * The qualities here then say only which directions exist.
   */
  public boolean byGain() {
    return hardware.byGain;
  }

  /** The same network with every listed link two-way and lossless. */
  public Topology withPerfectLinks() {
    Hardware byQuality = hardware.copy();
    byQuality.byGain = false;
    return new Topology(firstArc, targets, null, names, positions, byQuality);
  }
}
