package dev.hoplab.studies.internal.stress;

import dev.hoplab.InputException;
import dev.hoplab.Settings;
import dev.hoplab.internal.Json;
import dev.hoplab.internal.JsonRecords;
import dev.hoplab.internal.OutputFile;
import dev.hoplab.internal.table.TextFile;
import dev.hoplab.studies.internal.search.Subject;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * The file from which a later stress test goes on.
 *
 * @param nextRun the number of the first run that has not been drawn
 */
record KeptRuns(int schema, long nextRun, List<StressCase> cases) {

  private static final int SCHEMA = 1;

  static Path file(Path folder, Subject subject) {
    return folder.resolve(subject.fileName() + ".kept.json");
  }

  static void write(Path file, long nextRun, List<StressCase> cases) {
    OutputFile.write(file, Json.compact(new KeptRuns(SCHEMA, nextRun, cases)) + "\n");
  }

  /** Leaves out the settings that the protocol no longer has among its variations. */
  static KeptRuns read(Path file, Subject subject) {
    if (!Files.exists(file)) {
      return new KeptRuns(SCHEMA, 0, List.of());
    }
    try {
      KeptRuns kept =
          JsonRecords.read(new TextFile(file, Settings.DEFAULTS).text(), KeptRuns.class);
      if (kept.schema != SCHEMA || kept.nextRun < 0 || kept.cases.size() > Corpus.MOST_FEATURES) {
        throw new InputException("this version of hoplab did not write it");
      }
      return new KeptRuns(
          SCHEMA, kept.nextRun, kept.cases.stream().map(each -> current(each, subject)).toList());
    } catch (InputException e) {
      throw new InputException(
          file
              + ": cannot go on from these kept runs ("
              + e.getMessage()
              + "); delete the file, or give another --out",
          e);
    }
  }

  private static StressCase current(StressCase kept, Subject subject) {
    kept.requireSound();
    StressCase current = kept;
    for (Map.Entry<String, String> each : kept.settings().entrySet()) {
      if (!CalmCases.OWN_KEYS.contains(each.getKey())
          && !subject.protocol().variations().contains(each.getKey() + "=" + each.getValue())) {
        current = current.without(each.getKey());
      }
    }
    return subject.radio().equals("ideal") ? current : current.without("radio");
  }
}
