package dev.hoplab.internal.radio.csma;

import dev.hoplab.InputException;
import dev.hoplab.Setting;
import dev.hoplab.Settings;
import dev.hoplab.internal.radio.RadioContext;
import dev.hoplab.internal.radio.RadioSignal;
import dev.hoplab.internal.space.Propagation;
import dev.hoplab.topology.Positions;
import dev.hoplab.topology.Topology;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;

/** Takes a transmission to the sender's neighbours, and its energy to the interference range. */
public final class Interference {
  /** Energy without content, at a node that is in interference range but has no link. */
  public record Noise(long length) implements RadioSignal {}

  /** The sender has ended its transmission early. */
  public record Stop() implements RadioSignal {}

  static final Setting<Double> RANGE =
      Setting.number(
          "csma.interference-range",
          0,
          0,
          1e8,
          "metres within which a sender disturbs others; 0 takes the topology's, if any");

  private final long turnaround;

  /** For each node, those within its interference range. */
  private final Int2ObjectOpenHashMap<IntList> disturbed = new Int2ObjectOpenHashMap<>();

  Interference(Settings settings, Topology topology, boolean moving, long turnaround) {
    this.turnaround = turnaround;
    double given = settings.get(RANGE);
    if (given > 0 && (moving || topology.positions().isEmpty())) {
      throw new InputException(RANGE.key() + " needs nodes that have positions and stand still");
    }
    topology
        .positions()
        .filter(positions -> !moving)
        .ifPresent(
            positions ->
                findDisturbed(positions, given > 0 ? given : positions.interferenceRange()));
  }

  private void findDisturbed(Positions positions, double range) {
    if (range > 0) {
      Propagation.pairsWithin(
          positions,
          range,
          (a, b) -> {
            disturbed.computeIfAbsent(a, node -> new IntArrayList()).add(b);
            disturbed.computeIfAbsent(b, node -> new IntArrayList()).add(a);
          });
    }
  }

  /** The transmission begins one turnaround from now. */
  public void start(RadioContext context, int node, RadioSignal signal, long length) {
    spread(context, node, signal, new Noise(length));
  }

  public void stop(RadioContext context, int node) {
    spread(context, node, new Stop(), new Stop());
  }

  private void spread(RadioContext context, int node, RadioSignal toLinked, RadioSignal toOthers) {
    context.signalNeighbours(node, turnaround, toLinked);
    IntList others =
        disturbed.isEmpty() ? IntList.of() : disturbed.getOrDefault(node, IntList.of());
    for (int i = 0; i < others.size(); i++) {
      if (context.network().quality(node, others.getInt(i)) == 0) {
        context.signal(node, others.getInt(i), turnaround, toOthers);
      }
    }
  }
}
