package dev.hoplab.internal.read.assemble;

import dev.hoplab.Setting;
import dev.hoplab.internal.Text;
import dev.hoplab.internal.table.Attributes;
import dev.hoplab.internal.table.Field;
import dev.hoplab.internal.table.FileNotes;
import dev.hoplab.internal.table.TextFile;
import dev.hoplab.internal.table.Values;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Counts the statuses of a file's nodes, or of its links, and says if not all are working. */
final class Statuses {
  private static final Set<String> WORKING =
      Set.of(
          "active working up online alive ok connected installed operational enabled running busy in-service"
              .split(" ", -1));

  /** The status of what has none. */
  static final String NONE = "none";

  private static final String OUT_OF_USE =
      "planned|proposed|potential|offline|inactive|disabled|down|dead|broken|decommissioned"
          + "|retired|removed|deleted|hidden";
  private static final Pattern NOT_WORKING =
      Pattern.compile("(?i)(?<!\\p{L})(" + OUT_OF_USE + ")(?!\\p{L})");
  private static final Pattern NEGATIVE_NAME =
      Pattern.compile("(is|node|link)?(" + OUT_OF_USE + ")");
  private static final Pattern SEPARATOR = Pattern.compile("[^\\p{L}\\p{N}_.]+");

  private final Map<String, Integer> counts = new TreeMap<>();
  private boolean someHaveNone;

  /** In lower case and without spaces, so that a setting can name it; empty if there is none. */
  String add(Attributes owner) {
    if (!owner.has(Field.STATUS)) {
      someHaveNone = true;
      return "";
    }
    String word = word(owner.name(Field.STATUS), owner.text(Field.STATUS));
    counts.merge(word, 1, Integer::sum);
    return word;
  }

  /** What a value means under its column's name: "true" under "disabled" is inactive. */
  static String word(String column, String value) {
    String status = SEPARATOR.matcher(value.toLowerCase(Locale.ROOT)).replaceAll("-");
    // Under "status" or "state", 0 and 1 are codes that may mean anything.
    boolean isCode = column.contains("stat") && status.matches("[01]");
    if (!isCode && (Values.isYes(status) || Values.isNo(status))) {
      return Values.isYes(status) == isNegative(column) ? "inactive" : "active";
    }
    return status;
  }

  static boolean isNegative(String column) {
    return NEGATIVE_NAME.matcher(column).matches();
  }

  static boolean isOutOfUse(String status) {
    return !status.isEmpty() && NOT_WORKING.matcher(status).find();
  }

  /** A status may have several words, as the folder "Active/Links" gives. */
  private static boolean isWorking(String status) {
    List<String> words = List.of(status.split("-", -1));
    return WORKING.contains(status)
        || (words.stream().anyMatch(WORKING::contains)
            && !words.contains("not")
            && !isOutOfUse(status));
  }

  Set<String> seen() {
    return counts.keySet();
  }

  /** The setting is the one that chooses among them. */
  void report(String noun, Setting<List<String>> setting, TextFile file) {
    List<String> working = seen().stream().filter(Statuses::isWorking).toList();
    List<String> kept =
        Stream.concat(working.stream(), Stream.of(NONE).filter(none -> someHaveNone)).toList();
    boolean chosen =
        file.settings().get(setting).stream()
            .anyMatch(
                wanted ->
                    wanted.equals(NONE)
                        || counts.containsKey(wanted.substring(wanted.indexOf('/') + 1)));
    if (working.size() < counts.size() && !chosen) {
      file.notes()
          .add(
              "kept the "
                  + noun
                  + " of every status: "
                  + FileNotes.some(
                      counts.entrySet().stream()
                          .map(each -> each.getValue() + " " + Text.quote(each.getKey())))
                  + " (--set "
                  + setting.key()
                  + "="
                  + (kept.isEmpty()
                          || (working.isEmpty() && !seen().stream().allMatch(Statuses::isOutOfUse))
                      ? "STATUS"
                      : String.join(",", kept))
                  + " keeps only those)");
    }
  }
}
