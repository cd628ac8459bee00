package dev.hoplab.internal.metrics;

import dev.hoplab.internal.medium.Facts;
import dev.hoplab.internal.medium.PlayedWindows;
import dev.hoplab.internal.medium.ShardReport;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntComparator;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.List;

/**
 * Puts one window's facts in the order of time and node. The sort is stable, so the order is the
 * same however the nodes were dealt to shards.
 */
final class FactOrder implements IntComparator {
  /** For each fact its time, and then its node with its place in this list. */
  private final LongArrayList keys = new LongArrayList();

  private final IntArrayList reportOf = new IntArrayList();
  private final IntArrayList indexInReport = new IntArrayList();
  private final IntArrayList order = new IntArrayList();

  /** Returns the number of facts. */
  int sort(List<ShardReport> reports, int window) {
    keys.clear();
    reportOf.clear();
    indexInReport.clear();
    order.clear();
    boolean sorted = true;
    for (int report = 0; report < reports.size(); report++) {
      Facts facts = reports.get(report).facts();
      PlayedWindows windows = reports.get(report).windows();
      for (int fact = windows.firstFact(window); fact < windows.firstFact(window + 1); fact++) {
        int place = order.size();
        keys.add(facts.time(fact));
        keys.add((long) facts.node(fact) << 32 | place);
        reportOf.add(report);
        indexInReport.add(fact);
        order.add(place);
        sorted = sorted && (place == 0 || compare(place - 1, place) < 0);
      }
    }
    if (!sorted) {
      IntArrays.quickSort(order.elements(), 0, order.size(), this);
    }
    return order.size();
  }

  @Override
  public int compare(int a, int b) {
    long[] all = keys.elements();
    return all[2 * a] != all[2 * b]
        ? Long.compare(all[2 * a], all[2 * b])
        : Long.compare(all[2 * a + 1], all[2 * b + 1]);
  }

  int report(int rank) {
    return reportOf.getInt(order.getInt(rank));
  }

  int fact(int rank) {
    return indexInReport.getInt(order.getInt(rank));
  }
}
