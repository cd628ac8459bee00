package dev.hoplab.bench.internal.io;

import dev.hoplab.internal.Text;
import dev.hoplab.studies.StudyListener;
import java.util.function.BooleanSupplier;

/** Shows a study's notes, and its progress as a bar. */
public final class StudyProgress implements StudyListener, AutoCloseable {
  private final Console console;
  private final Progress bar;
  private final BooleanSupplier stop;
  private volatile long runs;
  private volatile double done;

  public StudyProgress(Console console, String task) {
    this(console, task, () -> false);
  }

  public StudyProgress(Console console, String task, BooleanSupplier stop) {
    this.stop = stop;
    this.console = console;
    bar = new Progress(console, task, () -> done, () -> Text.count(runs, "run") + " done");
  }

  @Override
  public void note(String note) {
    console.note(note);
  }

  @Override
  public void progress(long runsDone, double share) {
    runs = runsDone;
    done = share;
  }

  @Override
  public boolean stopRequested() {
    return stop.getAsBoolean();
  }

  @Override
  public void close() {
    bar.close();
  }
}
