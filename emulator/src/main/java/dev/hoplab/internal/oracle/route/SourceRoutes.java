package dev.hoplab.internal.oracle.route;

import it.unimi.dsi.fastutil.ints.IntSet;
import it.unimi.dsi.fastutil.longs.Long2ObjectMaps;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The paths of the routes that packets carry with them. In the {@link RouteTables} such a route has
 * its destination as its next hop, like a tunnel, since no table on its way is asked.
 */
public final class SourceRoutes {
  /** Told of one route. */
  public interface Visitor {
    void visit(int node, int destination);
  }

  private final Long2ObjectOpenHashMap<int[]> paths = new Long2ObjectOpenHashMap<>(0);

  /** The nodes after this one, or null if its route is no source route. */
  public int @Nullable [] path(int node, int destination) {
    return paths.isEmpty() ? null : paths.get(NodePair.of(node, destination));
  }

  /** Null removes the path. Returns whether that is a change. */
  public boolean put(int node, int destination, int @Nullable [] path) {
    long route = NodePair.of(node, destination);
    return path == null
        ? !paths.isEmpty() && paths.remove(route) != null
        : !Arrays.equals(paths.put(route, path), path);
  }

  /** In the order of nodes and destinations. */
  public void forEachThrough(IntSet nodes, Visitor visitor) {
    LongArrayList found = new LongArrayList();
    Long2ObjectMaps.fastForEach(
        paths,
        route -> {
          if (Arrays.stream(route.getValue()).anyMatch(nodes::contains)) {
            found.add(route.getLongKey());
          }
        });
    found.sort(null);
    found.forEach((long route) -> visitor.visit(NodePair.first(route), NodePair.second(route)));
  }
}
