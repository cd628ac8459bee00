package dev.hoplab.internal.oracle.route;

import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.LongStream;

/**
 * The routes that arrive at a section's destinations, added up by node and by link.
 *
 * @param own by node, the routes of which it is an end
 * @param delivery by node, their chances in units of 1 / {@link #CERTAIN}. Whole numbers add up to
 *     the same however the sections are split.
 * @param bestDelivery the same along the safest paths, whether or not a route arrives
 * @param links each as a {@link NodePair}, the lower address first
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared, and may cross to another JVM.
public record RouteLoads(
    long[] own,
    long[] delivery,
    long[] bestDelivery,
    long[] relayed,
    long[] links,
    long[] routesByLink) {
  public static final double CERTAIN = 1e9;

  /**
   * Each of the pairs is a {@link NodePair}, in the order of destinations, and {@code risk} is a
   * {@link LinkCost#risk}.
   */
  public static RouteLoads of(RoutedNetwork routed, LongStream pairs, LinkCost risk) {
    long[] own = new long[routed.nodeCount()];
    long[] delivery = own.clone();
    long[] best = own.clone();
    long[] relayed = own.clone();
    SafestPaths safest = new SafestPaths(routed.search(risk, 0));
    Long2LongOpenHashMap byLink = new Long2LongOpenHashMap();
    pairs.forEach(
        pair -> {
          int source = NodePair.first(pair);
          int destination = NodePair.second(pair);
          if (source == destination) {
            return;
          }
          long bestChance = chanceAt(safest.risk(source, destination));
          best[source] += bestChance;
          best[destination] += bestChance;
          if (routed.walk(source, destination) == RoutedNetwork.FAILS) {
            return;
          }
          IntList path = routed.path(source, destination);
          long chance = chanceAt(routed.costOf(path, risk));
          own[source]++;
          own[destination]++;
          delivery[source] += chance;
          delivery[destination] += chance;
          for (int i = 1; i < path.size(); i++) {
            int from = path.getInt(i - 1);
            int to = path.getInt(i);
            relayed[from] += i > 1 ? 1 : 0;
            byLink.addTo(NodePair.of(Math.min(from, to), Math.max(from, to)), 1);
          }
        });
    long[] links = byLink.keySet().toLongArray();
    return new RouteLoads(
        own, delivery, best, relayed, links, Arrays.stream(links).map(byLink).toArray());
  }

  private static long chanceAt(double risk) {
    return Math.round(CERTAIN * StrictMath.exp(-risk));
  }

  /** Searches once for each destination. */
  private static final class SafestPaths {
    private final PathSearch search;
    private int searched = -1;
    private IntToDoubleFunction bySource = source -> PathSearch.NO_PATH;

    SafestPaths(PathSearch search) {
      this.search = search;
    }

    double risk(int source, int destination) {
      if (destination != searched) {
        searched = destination;
        bySource = search.towards(destination);
      }
      return bySource.applyAsDouble(source);
    }
  }
}
