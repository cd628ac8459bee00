package dev.hoplab.internal.read.assemble;

import dev.hoplab.Setting;
import dev.hoplab.internal.Text;
import dev.hoplab.internal.table.Attributes;
import dev.hoplab.internal.table.Field;
import dev.hoplab.internal.table.FileNotes;
import dev.hoplab.internal.table.TextFile;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** Counts the statuses of a file's nodes, or of its links, and says if not all are working. */
final class Statuses {
  private static final Set<String> WORKING =
      Set.of(
          "active working up online alive ok connected installed operational enabled running busy in-service"
              .split(" ", -1));

  private final Map<String, Integer> counts = new TreeMap<>();

  /** In lower case and without spaces, so that a setting can name it; empty if there is none. */
  String add(Attributes owner) {
    if (!owner.has(Field.STATUS)) {
      return "";
    }
    String status =
        owner.text(Field.STATUS).toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\p{N}_.]+", "-");
    String word =
        switch (status) {
          case "true", "yes" -> "active";
          case "false", "no" -> "inactive";
          default -> status;
        };
    counts.merge(word, 1, Integer::sum);
    return word;
  }

  Set<String> seen() {
    return counts.keySet();
  }

  /** The setting is the one that chooses among them. */
  void report(String noun, Setting<List<String>> setting, TextFile file) {
    List<String> working = seen().stream().filter(WORKING::contains).toList();
    boolean chosen =
        file.settings().get(setting).stream()
            .anyMatch(wanted -> counts.containsKey(wanted.substring(wanted.indexOf('/') + 1)));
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
                  + (working.isEmpty() ? "STATUS" : String.join(",", working))
                  + " keeps only those)");
    }
  }
}
