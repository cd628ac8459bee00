package dev.hoplab.studies.internal.sweep;

import dev.hoplab.InputException;
import dev.hoplab.Settings;
import dev.hoplab.emulation.Scenario;
import dev.hoplab.internal.Json;
import dev.hoplab.internal.JsonRecords;
import dev.hoplab.internal.Text;
import dev.hoplab.internal.table.TextFile;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** What makes two sweeps the same. Files count by content, so that the folder can be moved. */
record SweepManifest(int format, String scenario, Map<String, List<String>> vary, int seeds) {
  /** Earlier formats have fewer columns, and rows by the measuring rule of the same number. */
  private static final int FORMAT = 3;

  static SweepManifest of(SweepPlan plan) {
    Scenario base = plan.base().seed(plan.seed(0));
    for (String key : List.of("threads", "json", "cluster", "require-convergence")) {
      base = base.reset(key);
    }
    String scenario = base.toHocon();
    for (Path file : base.inputFiles()) {
      scenario =
          scenario.replace(
              Json.compact(file.toAbsolutePath().normalize().toString()),
              Json.compact(fingerprint(file)));
    }
    Map<String, List<String>> vary = new LinkedHashMap<>();
    for (Axis axis : plan.axes()) {
      vary.put(
          axis.key(),
          axis.values().stream()
              .map(
                  value ->
                      value
                          + axis.applyTo(Scenario.defaults(), value).inputFiles().stream()
                              .map(file -> " " + fingerprint(file))
                              .collect(Collectors.joining()))
              .toList());
    }
    return new SweepManifest(
        FORMAT,
        scenario
            + plan.design().identity()
            + plan.design().inputFiles().stream()
                .map(SweepManifest::fingerprint)
                .collect(Collectors.joining(" ")),
        vary,
        plan.seeds());
  }

  private static String fingerprint(Path file) {
    try {
      return "sha256:"
          + HexFormat.of()
              .formatHex(MessageDigest.getInstance("SHA-256").digest(TextFile.bytes(file)));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JVM has SHA-256", e);
    }
  }

  static SweepManifest read(Path file) {
    try {
      return JsonRecords.read(new TextFile(file, Settings.DEFAULTS).text(), SweepManifest.class);
    } catch (InputException e) {
      throw e.at(file.toString());
    }
  }

  /** Why a sweep cannot go on in a folder that has this manifest, if it cannot. */
  Optional<String> differenceFrom(SweepManifest wanted) {
    if (format > FORMAT) {
      return Optional.of("is from a later hoplab");
    }
    if (seeds != wanted.seeds) {
      return Optional.of("has " + Text.count(seeds, "seed"));
    }
    if (!scenario.equals(wanted.scenario)) {
      return Optional.of("has other options or input files");
    }
    // As text, since the order of the keys decides the numbers of the runs.
    return Json.compact(vary).equals(Json.compact(wanted.vary))
        ? Optional.empty()
        : Optional.of("varies other values");
  }
}
