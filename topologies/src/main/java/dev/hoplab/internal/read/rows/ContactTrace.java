package dev.hoplab.internal.read.rows;

import dev.hoplab.internal.space.Propagation;
import dev.hoplab.internal.table.InputSettings;
import dev.hoplab.internal.table.RawRows;
import dev.hoplab.internal.table.RawRows.Row;
import dev.hoplab.internal.table.TextFile;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Rows of a time and two nodes, as SocioPatterns writes them. As links, times would be nodes. */
final class ContactTrace {
  private final Set<String> times = new HashSet<>();
  private final Set<String> firsts = new HashSet<>();
  private final Set<String> seconds = new HashSet<>();
  private final Set<List<String>> pairs = new HashSet<>();
  private double latest;
  private int count;

  private ContactTrace() {}

  static void refuse(TextFile file, RawRows rows) {
    ContactTrace trace = new ContactTrace();
    if (file.settings().get(InputSettings.WEIGHT) == InputSettings.Weight.UNKNOWN
        && rows.stream().dropWhile(row -> Double.isNaN(row.number(0))).allMatch(trace::add)
        && trace.repeats(Propagation.linksByDistance(file.settings()))
        && trace.hasNodesAfterTimes(file.settings().get(InputSettings.QUALITY).best())) {
      throw file.error(
          "this looks like a contact trace, with a time and two nodes in each row, which hoplab"
              + " does not read; for a link between all that ever meet, put the header"
              + " time,source,target above it");
    }
  }

  /** Returns false for a row that is no contact. */
  private boolean add(Row row) {
    if (!(row.number(0) >= latest)
        || row.cell(2).isEmpty()
        || row.cell(1).equals(row.cell(2))
        || row.cell(2).contains(".")) {
      return false;
    }
    count++;
    latest = row.number(0);
    times.add(row.cell(0));
    firsts.add(row.cell(1));
    seconds.add(row.cell(2));
    pairs.add(List.of(row.cell(1), row.cell(2)));
    return true;
  }

  /** With a range, rows that could be id, x and y, or x, y and z, are just that. */
  private boolean repeats(boolean rangeGiven) {
    return rangeGiven
        ? times.size() < count && times.stream().noneMatch(time -> time.contains("."))
        : Math.min(times.size(), pairs.size()) < count;
  }

  /** In a weighted edge list, it is the first two columns that share their names. */
  private boolean hasNodesAfterTimes(double bestQuality) {
    Set<String> nodes = new HashSet<>(firsts);
    nodes.addAll(seconds);
    return times.size() > 1
        && firsts.stream()
            .anyMatch(name -> seconds.contains(name) && !(RawRows.roughNumber(name) <= bestQuality))
        && 4 * nodes.stream().filter(times::contains).count() < nodes.size();
  }
}
