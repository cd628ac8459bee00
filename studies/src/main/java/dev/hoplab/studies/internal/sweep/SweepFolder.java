package dev.hoplab.studies.internal.sweep;

import dev.hoplab.InputException;
import dev.hoplab.Settings;
import dev.hoplab.Time;
import dev.hoplab.emulation.Result;
import dev.hoplab.internal.Json;
import dev.hoplab.internal.OutputFile;
import dev.hoplab.internal.table.CsvText;
import dev.hoplab.internal.table.TextFile;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A sweep's folder. Each finished run is on disk at once, so a sweep can go on after a crash. */
public final class SweepFolder implements AutoCloseable {

  private static final String MANIFEST = "sweep.json";
  private static final String RUNS = "runs.csv";
  private static final String RESULTS = "results";
  private static final List<String> OUTPUTS =
      List.of(MANIFEST, RUNS, "summary.csv", "growth.csv", "report.html");

  /**
   * Waiting for the disk takes longer than a small run. A row outlasts a kill as soon as it is
   * written, and a power cut costs only those that came this soon after another.
   */
  private static final long SYNC_PERIOD = Time.SECOND;

  private final Path folder;
  private final SweepPlan plan;
  private final List<String> columns;
  private final Map<String, Integer> places;
  private final SortedMap<Integer, RunRow> rows = new TreeMap<>();
  private final FileChannel lock;
  private @Nullable FileOutputStream appender;
  private long syncedAt = System.nanoTime() - SYNC_PERIOD;

  /** Locks the folder. None of its files may be one of {@code inputs}, or one that a run reads. */
  public SweepFolder(Path folder, SweepPlan plan, List<Path> inputs) throws IOException {
    this.folder = folder;
    this.plan = plan;
    columns = new ArrayList<>(RunRow.columns(plan));
    places = RunRow.placesOf(columns);
    SweepManifest manifest = SweepManifest.of(plan);
    OutputFile.folder(folder);
    lock =
        FileChannel.open(
            folder.resolve(".lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    try {
      claim(
          manifest,
          Stream.concat(
                  Stream.concat(inputs.stream(), plan.design().inputFiles().stream()),
                  plan.eachValue().stream().flatMap(each -> each.inputFiles().stream()))
              .distinct()
              .toList());
      if (Files.exists(folder.resolve(RUNS))) {
        readRuns();
      }
      // Rows that name no rule have the stored manifest's, so they must name it before that goes.
      if (!rows.isEmpty()) {
        rewriteRuns();
      }
      write(MANIFEST, Json.pretty(manifest) + "\n");
      if (rows.isEmpty()) {
        rewriteRuns();
      }
      if (plan.design().keepsResults()) {
        OutputFile.folder(folder.resolve(RESULTS));
      }
    } catch (InputException e) {
      lock.close();
      throw e;
    }
  }

  private boolean takeLock() throws IOException {
    try {
      return lock.tryLock() != null;
    } catch (OverlappingFileLockException e) {
      return false;
    }
  }

  private void claim(SweepManifest manifest, List<Path> inputs) throws IOException {
    if (!takeLock()) {
      throw new InputException(folder + ": another sweep is running in this folder");
    }
    OUTPUTS.forEach(name -> new OutputFile(folder.resolve(name), inputs).close());
    Path file = folder.resolve(MANIFEST);
    Optional<String> obstacle =
        Files.exists(file)
            ? SweepManifest.read(file)
                .differenceFrom(manifest)
                .map(what -> "it holds a different sweep, which " + what)
            : Stream.concat(
                    OUTPUTS.stream(),
                    Stream.of(RESULTS).filter(name -> plan.design().keepsResults()))
                .filter(name -> Files.exists(folder.resolve(name)))
                .findFirst()
                .map(name -> "its " + name + " is not from a sweep that hoplab can go on with");
    if (obstacle.isPresent()) {
      throw new InputException(folder + ": " + obstacle.get() + "; choose another --out");
    }
  }

  /** A run that failed is left out, and so is run again. Columns that a user added are kept. */
  private void readRuns() throws IOException {
    RunsFile stored =
        RunsFile.read(
            folder.resolve(RUNS), plan, SweepManifest.read(folder.resolve(MANIFEST)).format());
    stored.header().stream().filter(column -> !columns.contains(column)).forEach(columns::add);
    stored.rows().stream()
        .filter(RunRow::hasResult)
        .filter(row -> !plan.design().keepsResults() || Files.exists(resultFile(row.run())))
        .forEach(row -> rows.put(row.run(), row));
  }

  /** What a folder's manifest says of its scenario and design, if it has one. */
  public static Optional<String> storedIdentity(Path folder) {
    return Optional.of(folder.resolve(MANIFEST))
        .filter(Files::isRegularFile)
        .map(file -> SweepManifest.read(file).scenario());
  }

  /** The values of a key that the sweep in a folder varies; none if there is no such sweep. */
  public static List<String> storedValues(Path folder, String key) {
    Path file = folder.resolve(MANIFEST);
    return Files.isRegularFile(file)
        ? SweepManifest.read(file).vary().getOrDefault(key, List.of())
        : List.of();
  }

  private Path resultFile(int run) {
    return folder.resolve(RESULTS).resolve("run-" + run + ".json");
  }

  /** Only if the design keeps results. */
  public Result result(int run) {
    try {
      return Result.fromJson(new TextFile(resultFile(run), Settings.DEFAULTS).text());
    } catch (InputException e) {
      throw new InputException(
          resultFile(run)
              + ": this is not as the sweep wrote it; delete it to have the run made again",
          e);
    }
  }

  Path path() {
    return folder;
  }

  public boolean has(int run) {
    return rows.containsKey(run);
  }

  void add(int run, Result result) {
    if (plan.design().keepsResults()) {
      OutputFile.write(resultFile(run), result.toJson() + "\n");
    }
    add(RunRow.of(plan, places, run, result));
  }

  void addFailure(int run, String error) {
    add(RunRow.failed(plan, places, run, error));
  }

  private void add(RunRow row) {
    rows.put(row.run(), row);
    try {
      if (appender == null) {
        appender = new FileOutputStream(folder.resolve(RUNS).toFile(), true);
      }
      appender.write(line(row).getBytes(StandardCharsets.UTF_8));
      if (System.nanoTime() - syncedAt > SYNC_PERIOD) {
        appender.getFD().sync();
        syncedAt = System.nanoTime();
      }
    } catch (IOException e) {
      throw OutputFile.failure(folder.resolve(RUNS), e);
    }
  }

  private String line(RunRow row) {
    return CsvText.row(columns.stream().map(row::get).toList());
  }

  /** Puts the rows in the order of the runs, whatever order they finished in. */
  void rewriteRuns() {
    write(
        RUNS,
        CsvText.row(columns)
            + rows.values().stream().map(this::line).collect(Collectors.joining()));
  }

  public void write(String name, String text) {
    OutputFile.write(folder.resolve(name), text);
  }

  public List<RunRow> rows() {
    return List.copyOf(rows.values());
  }

  @Override
  public void close() throws IOException {
    try (lock) {
      if (appender != null) {
        appender.close();
      }
    }
  }
}
