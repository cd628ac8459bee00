package dev.hoplab.protocols.pico;

import dev.hoplab.protocol.NodeContext;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The repaired table: it keeps each neighbour's last vector, and recomputes from them. */
final class RecomputedTable implements PicoTable {
  private final NodeContext context;
  private final PicoPlan plan;
  private final int ownId;

  /** By ID, with room for the late ones. */
  private final char[] distances;

  private final @Nullable Neighbour[] via;
  private final Map<Neighbour, char[]> vectors = new LinkedHashMap<>();
  private long version;

  RecomputedTable(NodeContext context, PicoPlan plan, int ownId) {
    this.context = context;
    this.plan = plan;
    this.ownId = ownId;
    distances = nothingKnown(plan);
    distances[ownId] = 0;
    via = new Neighbour[distances.length];
  }

  private static char[] nothingKnown(PicoPlan plan) {
    char[] vector = new char[plan.lateId(plan.nodes)];
    Arrays.fill(vector, (char) plan.unknown);
    return vector;
  }

  @Override
  public long version() {
    return version;
  }

  @Override
  public void link(Neighbour neighbour) {
    char[] vector = vectors.computeIfAbsent(neighbour, key -> nothingKnown(plan));
    vector[neighbour.id] = 0;
    recomputeWhereKnown(vector);
  }

  @Override
  public void unlink(Neighbour neighbour) {
    recomputeWhereKnown(Objects.requireNonNull(vectors.remove(neighbour)));
  }

  private void recomputeWhereKnown(char[] vector) {
    for (int id = 0; id < vector.length; id++) {
      if (vector[id] < plan.unknown) {
        recompute(id);
      }
    }
  }

  @Override
  public void learn(Neighbour from, Distances received) {
    char[] vector = nothingKnown(plan);
    for (int i = 0; i < received.size(); i++) {
      vector[received.id(i)] = (char) Math.min(plan.unknown, received.distance(i));
    }
    char[] before = vectors.put(from, vector);
    for (int id = 0; id < vector.length; id++) {
      if (before == null || before[id] != vector[id]) {
        recompute(id);
      }
    }
  }

  /** Of equally good next hops the present one stays, which spares the neighbours a round. */
  private void recompute(int id) {
    if (id == ownId) {
      return;
    }
    int best = plan.unknown;
    Neighbour through = null;
    for (Map.Entry<Neighbour, char[]> each : vectors.entrySet()) {
      int distance = each.getValue()[id] + each.getKey().cost;
      if (distance < best
          || (distance == best && through != null && each.getKey().equals(via[id]))) {
        best = distance;
        through = each.getKey();
      }
    }
    if (best != distances[id] || !Objects.equals(through, via[id])) {
      distances[id] = (char) best;
      via[id] = through;
      version++;
      if (through == null) {
        context.removeRoute(id);
      } else {
        context.route(id, through.address, plan.hopsOf(best));
      }
    }
  }

  @Override
  public Distances vectorFor(Neighbour recipient) {
    IntArrayList pairs = new IntArrayList(2 * plan.nodes);
    for (int id = 0; id < distances.length; id++) {
      if (id < plan.nodes || distances[id] < plan.unknown) {
        pairs.add(id);
        pairs.add(
            plan.poisonedReverse && recipient.equals(via[id]) ? plan.unknown + 1 : distances[id]);
      }
    }
    return Distances.whole(pairs.toIntArray(), plan.nodes);
  }

  @Override
  public void acknowledged(Neighbour recipient) {}

  @Override
  public int nextHop(int id) {
    Neighbour through = via[id];
    return through == null ? NO_ROUTE : through.address;
  }
}
