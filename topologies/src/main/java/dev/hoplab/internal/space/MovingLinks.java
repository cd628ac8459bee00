package dev.hoplab.internal.space;

import dev.hoplab.internal.Limits;
import dev.hoplab.internal.graph.TopologyCopies;
import dev.hoplab.topology.Topology;
import dev.hoplab.topology.TopologyBuilder;
import it.unimi.dsi.fastutil.ints.Int2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** Keeps links in step with moving nodes. A move costs the node's neighbourhood. */
public final class MovingLinks {
  /** A link's new strengths, as its rule gives them; zero both ways means that it is gone. */
  public record Update(int from, int to, double quality, double reverseQuality) {}

  /** Learns where a node has moved to, in metres. */
  public interface MoveListener {
    void moved(int node, double x, double y);
  }

  private final Movement movement;
  private final LinkRule rule;
  private final boolean perfect;
  private final Presence presence;
  private final BitSet absent = new BitSet();
  private final SpatialIndex index;
  private final Topology start;

  /** For each node, the links that it has, each as seen from its lower-numbered end. */
  private final List<Int2ObjectLinkedOpenHashMap<Update>> links = new ArrayList<>();

  /** If {@code perfect}, a link that exists at all is two-way and lossless. */
  public MovingLinks(Topology nodes, Movement movement, LinkRule rule, boolean perfect) {
    this(nodes, movement, new Presence(nodes.nodeCount()), rule, perfect);
  }

  public MovingLinks(
      Topology nodes, Movement movement, Presence presence, LinkRule rule, boolean perfect) {
    this.presence = presence;
    this.movement = movement;
    this.rule = rule;
    this.perfect = perfect;
    int count = nodes.nodeCount();
    TopologyBuilder builder = TopologyCopies.nodesOf(nodes).geographic(false).interferenceRange(0);
    for (int node = 0; node < count; node++) {
      double[] place = movement.at(node, 0);
      builder.position(node, place[0], place[1]);
      absent.set(node, !presence.has(node, 0));
      links.add(new Int2ObjectLinkedOpenHashMap<>());
    }
    index = SpatialIndex.of(builder.build().positions().orElseThrow(), rule.reach());
    Limits.requireNetwork(count, index.fewestPairs());
    List<Update> first = new ArrayList<>();
    BitSet done = new BitSet();
    for (int node = 0; node < count; node++) {
      relink(node, first, done);
    }
    first.forEach(link -> builder.link(link.from, link.to, link.quality, link.reverseQuality));
    start = builder.build();
  }

  /** The network at time zero. */
  public Topology start() {
    return start;
  }

  /** Moves every node to where it is at {@code time}, and returns the links that changed. */
  public List<Update> advanceTo(long time, MoveListener listener) {
    IntArrayList moved = new IntArrayList();
    for (int node = 0; node < links.size(); node++) {
      double[] place = movement.at(node, time);
      boolean cameOrWent = absent.get(node) == presence.has(node, time);
      if (cameOrWent) {
        absent.flip(node);
      }
      if (index.move(node, place[0], place[1])) {
        moved.add(node);
        listener.moved(node, place[0], place[1]);
      } else if (cameOrWent) {
        moved.add(node);
      }
    }
    List<Update> updates = new ArrayList<>();
    BitSet done = new BitSet();
    moved.forEach((int node) -> relink(node, updates, done));
    return updates;
  }

  /** A pair of which both have moved is measured once, from the end that comes first. */
  private void relink(int node, List<Update> updates, BitSet done) {
    int[] near = index.near(node);
    int[] linked = links.get(node).keySet().toIntArray();
    for (int other : near) {
      if (!done.get(other)) {
        relink(node, other, updates);
      }
    }
    for (int other : linked) {
      if (!done.get(other) && index.distance(node, other) > rule.reach()) {
        relink(node, other, updates);
      }
    }
    done.set(node);
  }

  private void relink(int node, int other, List<Update> updates) {
    Update now = measure(Math.min(node, other), Math.max(node, other));
    Update before = links.get(node).get(other);
    if (now.quality == 0 && now.reverseQuality == 0) {
      if (before != null) {
        links.get(other).remove(node);
        links.get(node).remove(other);
        updates.add(now);
      }
    } else if (before == null
        || before.quality != now.quality
        || before.reverseQuality != now.reverseQuality) {
      links.get(node).put(other, now);
      links.get(other).put(node, now);
      updates.add(now);
    }
  }

  private Update measure(int from, int to) {
    if (absent.get(from) || absent.get(to)) {
      return new Update(from, to, 0, 0);
    }
    double distance = index.distance(from, to);
    double out = rule.strength(from, to, distance);
    double back = rule.strength(to, from, distance);
    return perfect && out + back > 0 ? new Update(from, to, 1, 1) : new Update(from, to, out, back);
  }
}
