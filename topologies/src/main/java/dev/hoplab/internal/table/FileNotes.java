package dev.hoplab.internal.table;

import dev.hoplab.internal.Text;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** What a reader merged, dropped or ignored in one file, gathered into one short note. */
public final class FileNotes {
  private static final int MOST_NAMED = 5;

  private final Map<String, Integer> counts = new LinkedHashMap<>();
  private final Set<String> remarks = new LinkedHashSet<>();

  private int misfits;

  public void add(String remark) {
    remarks.add(remark);
  }

  /** Counts cases of a pattern such as "dropped {self-link}", whose noun gets the count. */
  public void count(String pattern, int cases) {
    if (cases > 0) {
      counts.merge(pattern, cases, Integer::sum);
    }
  }

  /** As {@link #count}, for cases that the right reading of a file seldom has. */
  public void countMisfits(String pattern, int cases) {
    count(pattern, cases);
    misfits += cases;
  }

  public int misfits() {
    return misfits;
  }

  public void ignoredColumns(Collection<String> headings) {
    if (!headings.isEmpty()) {
      add(
          "ignored the column"
              + (headings.size() > 1 ? "s " : " ")
              + some(headings.stream().map(Text::quote)));
    }
  }

  /** The first few of a list that may be long. */
  public static String some(Stream<String> items) {
    List<String> first = items.limit(MOST_NAMED + 1).toList();
    return first.size() > MOST_NAMED
        ? String.join(", ", first.subList(0, MOST_NAMED)) + " and more"
        : String.join(", ", first);
  }

  public void report(String source, Consumer<String> notes) {
    List<String> parts = new ArrayList<>();
    counts.forEach(
        (pattern, count) -> {
          int open = pattern.indexOf('{');
          int close = pattern.indexOf('}');
          parts.add(
              pattern.substring(0, open)
                  + Text.count(count, pattern.substring(open + 1, close))
                  + pattern.substring(close + 1));
        });
    parts.addAll(remarks);
    if (!parts.isEmpty()) {
      notes.accept(source + ": " + String.join("; ", parts));
    }
  }
}
