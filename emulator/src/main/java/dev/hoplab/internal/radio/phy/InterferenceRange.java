package dev.hoplab.internal.radio.phy;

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

/** Takes a transmission's energy to the nodes that are near its sender but have no link to it. */
public final class InterferenceRange {
  public static final InterferenceRange NONE = new InterferenceRange();

  public static final Setting<Double> RANGE =
      Setting.number(
          "csma.interference-range",
          0,
          0,
          1e8,
          "metres within which a sender disturbs others; 0 takes the topology's, if any");

  /** For each node, those within its interference range. */
  private final Int2ObjectOpenHashMap<IntList> disturbed = new Int2ObjectOpenHashMap<>();

  private InterferenceRange() {}

  public InterferenceRange(Settings settings, Topology topology, boolean moving) {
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

  void disturb(RadioContext context, int node, long delay, RadioSignal signal) {
    IntList others =
        disturbed.isEmpty() ? IntList.of() : disturbed.getOrDefault(node, IntList.of());
    for (int i = 0; i < others.size(); i++) {
      if (context.air().quality(node, others.getInt(i)) == 0) {
        context.signal(
            node,
            others.getInt(i),
            delay,
            signal instanceof Transmission sent
                ? new Transmission(new Transmission.Noise(), sent.length())
                : signal);
      }
    }
  }
}
