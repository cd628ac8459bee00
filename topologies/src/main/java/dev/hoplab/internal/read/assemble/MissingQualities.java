package dev.hoplab.internal.read.assemble;

import dev.hoplab.internal.Text;
import dev.hoplab.internal.table.Attributes;
import dev.hoplab.internal.table.FileNotes;
import dev.hoplab.internal.table.RawRows;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** Notes links that are taken as perfect although the file suggests that they are not. */
final class MissingQualities {
  private static final int MOST_NAMES = 5;

  /** Numbers that identify or draw a link, and so measure nothing. */
  private static final Set<String> NO_MEASURES =
      Set.of(
          "id source target from to key index directed penwidth fontsize arrowsize width color"
              .split(" ", -1));

  private final TreeSet<String> unreadNumbers = new TreeSet<>();
  private boolean sawQuality;
  private boolean sawTq;
  private int without;

  void addLink(Attributes link, boolean hasQuality) {
    sawQuality |= hasQuality;
    sawTq |= AttributeParser.hasTq(link);
    without += hasQuality ? 0 : 1;
  }

  void addUnused(String heading, String value) {
    if (!sawQuality
        && !NO_MEASURES.contains(Text.key(heading))
        && !Double.isNaN(RawRows.roughNumber(value))
        && unreadNumbers.add(heading)
        && unreadNumbers.size() > MOST_NAMES) {
      unreadNumbers.pollLast();
    }
  }

  void report(FileNotes notes) {
    // In Freifunk's maps, leaving a TQ out is the way to write a perfect link.
    if (sawQuality && !sawTq) {
      notes.count("took {link} without a quality as perfect, though others have one", without);
    } else if (!sawQuality && !unreadNumbers.isEmpty()) {
      notes.add(
          "all links are perfect, since none has a 'quality'; ignored their numbers in "
              + unreadNumbers.stream().map(Text::quote).collect(Collectors.joining(", ")));
    }
  }
}
