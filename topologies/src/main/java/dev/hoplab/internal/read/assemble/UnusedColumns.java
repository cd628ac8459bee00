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
import java.util.stream.Stream;

/**
 * Names the attributes that went unused, with the setting for those that may change the network.
 */
final class UnusedColumns {
  private static final Pattern STATUS_NAME = Pattern.compile("status|(?<!e)state");
  private static final Pattern SIGNAL = Pattern.compile("rss|signal|dbm|level|power");
  private static final Pattern LOSS = Pattern.compile("loss|error|^[pf]er$|atten");
  private static final Pattern QUALITY =
      Pattern.compile("qual|ratio$|prr|pdr|lq|tq|succ|deliver|avail|reliab|prob");

  /** Counts, decibels and times, however well their values fit a scale. */
  private static final Pattern NO_SHARE =
      Pattern.compile("db|snr|atten|pathloss|count|errors|successes|probes|problem|bps|time");

  /** Numbers that identify or draw a link, and so measure nothing. */
  private static final Set<String> NO_MEASURES =
      Set.of("id key index penwidth fontsize arrowsize width color".split(" ", -1));

  private static final int MOST_ADVICE = 5;
  private static final int LONGEST_STATUS = 40;

  private static final class Seen {
    final DoubleSummaryStatistics numbers = new DoubleSummaryStatistics();
    boolean words;
    boolean notWorking;
    final boolean negativeName;

    Seen(String heading) {
      negativeName = Statuses.isNegative(Column.name(heading));
    }
  }

  private final boolean ofLinks;
  private final Map<String, Seen> columns = new LinkedHashMap<>();

  UnusedColumns(boolean ofLinks) {
    this.ofLinks = ofLinks;
  }

  void add(String heading, String value) {
    Seen seen = columns.computeIfAbsent(heading, Seen::new);
    seen.notWorking |=
        value.length() < LONGEST_STATUS
            && Statuses.isOutOfUse(
                seen.negativeName ? Statuses.word(Column.name(heading), value) : value);
    double number = RawRows.roughNumber(value);
    if (Double.isNaN(number)) {
      seen.words = true;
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
    boolean anyFits = false;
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
        anyFits |=
            !column.getValue().words
                && isShare(
                    column.getValue().numbers.getMin(), column.getValue().numbers.getMax(), 1);
      } else if (all || (ofLinks && isMeasure(name))) {
        others.add(column.getKey());
      }
    }
    if (!numeric.isEmpty()) {
      notes.add(
          "all links are perfect, since none has a 'quality'; ignored their numbers in "
              + FileNotes.some(numeric.stream())
              + (anyFits ? " (--set input.columns=quality:NAME names one as the quality)" : ""));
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

  private static boolean isMeasure(String name) {
    return name.contains("snr")
        || name.contains("etx")
        || Stream.of(SIGNAL, LOSS, QUALITY).anyMatch(kind -> kind.matcher(name).find());
  }

  private static Optional<String> measure(String name, double least, double most) {
    boolean isLabel = name.equals("label");
    if (least >= 1 && least <= 100 && (name.contains("etx") || (isLabel && most < 20))) {
      return Optional.of("weight:" + name + ",quality:none --set input.weight=etx");
    } else if (isLabel) {
      return Optional.of("quality:label").filter(setting -> isShare(least, most, 1));
    }
    return decibels(name, least, most).or(() -> share(name, least, most));
  }

  /** Only values that a receiver could have measured. */
  private static Optional<String> decibels(String name, double least, double most) {
    if (name.contains("snr") && least >= -40 && most <= 100) {
      return Optional.of("snr:" + name + ",quality:none with input.noise-floor");
    } else if (SIGNAL.matcher(name).find() && least >= -160 && least <= -20 && most <= 0) {
      return Optional.of("rssi:" + name + ",quality:none");
    } else if (LOSS.matcher(name).find() && name.contains("db") && least >= 20 && most <= 200) {
      return Optional.of("loss_db:" + name + ",quality:none");
    }
    return Optional.empty();
  }

  private static Optional<String> share(String name, double least, double most) {
    int best = most <= 1 ? 1 : most > 100 || name.contains("lqi") ? 255 : 100;
    String scale = best == 1 ? "" : " --set input.quality=" + (best == 255 ? "byte" : "percent");
    if (NO_SHARE.matcher(name).find()) {
      return Optional.empty();
    } else if (LOSS.matcher(name).find()) {
      return Optional.of("loss_ratio:" + name + ",quality:none" + scale)
          .filter(setting -> best < 255 && isShare(best - most, best - least, best));
    }
    return Optional.of("quality:" + name + scale)
        .filter(setting -> QUALITY.matcher(name).find() && isShare(least, most, best));
  }

  /** Whether the values fit a scale, and leave some link good enough to be of use. */
  private static boolean isShare(double least, double most, int best) {
    return least >= 0 && most <= best && most >= 0.1 * best;
  }
}
