package dev.hoplab.internal.read.assemble;

import dev.hoplab.internal.Text;
import dev.hoplab.internal.table.Column;
import dev.hoplab.internal.table.FileNotes;
import dev.hoplab.internal.table.RawRows;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Names the attributes that went unused, with the setting for those that may change the network.
 */
final class UnusedColumns {
  private static final Pattern STATUS_NAME = Pattern.compile("status|(?<!e)state");
  private static final Pattern NOT_WORKING =
      Pattern.compile(
          "(?i)\\b(planned|proposed|potential|offline|inactive|disabled|down|dead|broken|decommissioned)\\b");
  private static final Pattern SIGNAL = Pattern.compile("rss|signal|dbm|level|power");
  private static final Pattern LOSS = Pattern.compile("loss|error|^[pf]er$|atten");
  private static final Pattern QUALITY =
      Pattern.compile("qual|ratio$|prr|pdr|lq|tq|succ|deliver|avail|reliab|prob");

  /** Numbers that identify or draw a link, and so measure nothing. */
  private static final Set<String> NO_MEASURES =
      Set.of("id key index penwidth fontsize arrowsize width color".split(" ", -1));

  private static final int MOST_ADVICE = 5;

  private static final class Seen {
    final DoubleSummaryStatistics numbers = new DoubleSummaryStatistics();
    boolean words;
    boolean notWorking;
  }

  private final boolean ofLinks;
  private final Map<String, Seen> columns = new LinkedHashMap<>();

  UnusedColumns(boolean ofLinks) {
    this.ofLinks = ofLinks;
  }

  void add(String heading, String value) {
    Seen seen = columns.computeIfAbsent(heading, key -> new Seen());
    double number = RawRows.roughNumber(value);
    if (Double.isNaN(number)) {
      seen.words = true;
      seen.notWorking |= value.length() < 25 && NOT_WORKING.matcher(value).find();
    } else {
      seen.numbers.accept(number);
    }
  }

  /**
   * @param all whether to name the harmless ones too
   * @param perfect whether nothing that was used gives the links a quality
   */
  void report(FileNotes notes, boolean all, boolean perfect) {
    List<String> others = new ArrayList<>();
    List<String> numeric = new ArrayList<>();
    int advised = 0;
    for (Map.Entry<String, Seen> column : columns.entrySet()) {
      String name = Column.name(column.getKey());
      Optional<String> use =
          advised < MOST_ADVICE ? use(name, column.getValue()) : Optional.empty();
      if (use.isPresent()) {
        advised++;
        notes.add("ignored " + Text.quote(column.getKey()) + " (" + use.get() + ")");
      } else if (ofLinks
          && perfect
          && column.getValue().numbers.getCount() > 0
          && !NO_MEASURES.contains(name)) {
        numeric.add(Text.quote(column.getKey()));
      } else if (all) {
        others.add(column.getKey());
      }
    }
    if (!numeric.isEmpty()) {
      notes.add(
          "all links are perfect, since none has a 'quality'; ignored their numbers in "
              + FileNotes.some(numeric.stream())
              + " (--set input.columns=quality:NAME names one as the quality)");
    }
    notes.ignoredColumns(others);
  }

  /** A setting under which all the column's values can be read. */
  private Optional<String> use(String name, Seen seen) {
    Optional<String> meaning =
        seen.notWorking || STATUS_NAME.matcher(name).find()
            ? Optional.of("status:" + name)
            : ofLinks && !seen.words
                ? measure(name, seen.numbers.getMin(), seen.numbers.getMax())
                : Optional.empty();
    return meaning.map(columns -> "--set input.columns=" + columns + " uses it");
  }

  private static Optional<String> measure(String name, double least, double most) {
    boolean loss = LOSS.matcher(name).find();
    if (name.contains("snr")) {
      return Optional.of("snr:" + name + " with input.noise-floor");
    } else if (SIGNAL.matcher(name).find() && most < 0) {
      return Optional.of("rssi:" + name + ",quality:none");
    } else if (loss && name.contains("db") && least >= 0) {
      return Optional.of("loss_db:" + name + ",quality:none");
    } else if (least >= 1 && (name.contains("etx") || (name.equals("label") && most < 20))) {
      return Optional.of("weight:" + name + ",quality:none --set input.weight=etx");
    } else if (name.equals("label") && least >= 0 && most <= 1) {
      return Optional.of("quality:label");
    } else if (least < 0
        || most > 255
        || !(loss || QUALITY.matcher(name).find() || SIGNAL.matcher(name).find())) {
      return Optional.empty();
    }
    return Optional.of(
        (loss ? "loss_ratio:" + name + ",quality:none" : "quality:" + name) + scale(name, most));
  }

  private static String scale(String name, double most) {
    return most <= 1
        ? ""
        : " --set input.quality=" + (most > 100 || name.contains("lqi") ? "byte" : "percent");
  }
}
