package dev.hoplab.studies.internal;

import java.util.function.BiConsumer;
import java.util.function.Consumer;

/** Where a running study sends its notes and its progress. */
public record Feedback(Consumer<String> notes, BiConsumer<Long, Double> progress) {
  public void note(String note) {
    notes.accept(note);
  }

  public void progress(long runsDone, double share) {
    progress.accept(runsDone, share);
  }
}
