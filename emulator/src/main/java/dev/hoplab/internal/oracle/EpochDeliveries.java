package dev.hoplab.internal.oracle;

import dev.hoplab.internal.Text;
import dev.hoplab.internal.net.Connectivity;
import dev.hoplab.internal.oracle.goal.RouteCounts;
import dev.hoplab.internal.oracle.section.OracleConfig;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.function.LongFunction;
import java.util.stream.Stream;

/** The deliveries that the packets of one epoch owe, which may happen after it has ended. */
final class EpochDeliveries {
  private static final int EXAMINED = 10;

  private final Set<Addressees> underWay = new LinkedHashSet<>();
  private final Set<Addressees> lost = new LinkedHashSet<>();
  private final LongArrayList latencies = new LongArrayList();
  private long longestLatency = -1;

  void expect(Addressees packet) {
    underWay.add(packet);
  }

  /** Returns the change in the counts. A late copy may make up for a loss. */
  RouteCounts reached(Addressees packet, long now) {
    boolean late = lost.contains(packet);
    latencies.add(now - packet.offeredAt);
    longestLatency = Math.max(longestLatency, now - packet.offeredAt);
    if (!packet.anyMissing()) {
      (late ? lost : underWay).remove(packet);
    }
    return new RouteCounts(1, late ? -1 : 0);
  }

  void lost(Addressees packet) {
    underWay.remove(packet);
    lost.add(packet);
  }

  /** Without the packets that are under way. */
  RouteCounts decided() {
    return new RouteCounts(latencies.size(), deliveriesOwed(lost.stream()));
  }

  /**
   * A packet that is younger than the slowest delivery may well arrive, so it is not judged yet.
   */
  private Stream<Addressees> overdue(long now) {
    return underWay.stream().filter(packet -> now - packet.offeredAt > longestLatency);
  }

  private static long deliveriesOwed(Stream<Addressees> packets) {
    return packets.mapToLong(Addressees::missing).sum();
  }

  private RouteCounts counts(long now) {
    return new RouteCounts(
        latencies.size(), deliveriesOwed(Stream.concat(lost.stream(), overdue(now))));
  }

  /** Completes how the epoch stood at its end with the fates that are known at some later time. */
  LongFunction<EpochStanding> standing(
      EpochStanding atEnd, long end, OracleConfig config, Connectivity connectivity) {
    boolean hasMean = decided().total() > 0;
    boolean wasOver = underWay.isEmpty();
    RouteCounts countsAtEnd = counts(end);
    List<String> causesAtEnd = causes(end, config, connectivity);
    return now -> {
      RouteCounts counts = counts(now);
      long[] sorted = latencies.toLongArray();
      Arrays.sort(sorted);
      return counts.total() == 0
          ? atEnd
          : atEnd
              .judgedBy(sorted, sorted, counts.total(), config.criteria().share())
              .withDeliveries(
                  counts.share(),
                  hasMean ? atEnd.meanShare() : counts.share(),
                  wasOver && counts.equals(countsAtEnd)
                      ? causesAtEnd
                      : causes(now, config, connectivity));
    };
  }

  /** Clauses that say why the goal does not hold. */
  private List<String> causes(long now, OracleConfig config, Connectivity connectivity) {
    RouteCounts counts = counts(now);
    if (counts.wrong() == 0) {
      return List.of();
    }
    long open = deliveriesOwed(overdue(now));
    List<String> causes = new ArrayList<>();
    causes.add(
        Text.grouped(counts.wrong())
            + " of "
            + Text.grouped(counts.total())
            + " deliveries to reachable nodes did not happen"
            + (open > 0 ? ", of which " + Text.grouped(open) + " had not been given up yet" : ""));
    Stream.concat(lost.stream(), overdue(now))
        .limit(EXAMINED)
        .flatMap(
            packet -> {
              IntUnaryOperator hops = connectivity.hopsFrom(packet.source);
              return packet
                  .missingNodes()
                  .mapToObj(node -> new Missed(packet.source, node, hops.applyAsInt(node)));
            })
        .max(Comparator.comparingInt(Missed::hops))
        .ifPresent(missed -> causes.add(missed.describe(config)));
    return causes;
  }

  private record Missed(int source, int target, int hops) {
    String describe(OracleConfig config) {
      int limit = config.plan().maxHops();
      return "for example, node "
          + config.topology().name(target)
          + " missed a packet from node "
          + config.topology().name(source)
          + (hops < 0
              ? ", and was cut off from it later"
              : ", " + Text.count(hops, "hop") + " away")
          + (hops > limit ? ", beyond the " + limit + " that its hop limit allows" : "");
    }
  }
}
