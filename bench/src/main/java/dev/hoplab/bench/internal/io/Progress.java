package dev.hoplab.bench.internal.io;

import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import me.tongfei.progressbar.ConsoleProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;

/** A bar on the terminal for work that has taken more than two seconds. It is gone afterwards. */
public final class Progress implements AutoCloseable {
  private static final long QUIET_MILLIS = 2000;
  private static final int UPDATE_MILLIS = 200;
  private static final int STEPS = 1000;

  private final CountDownLatch done = new CountDownLatch(1);
  private final CompletableFuture<Boolean> gone = new CompletableFuture<>();

  /** Both suppliers are called from another thread. */
  public Progress(Console console, String task, DoubleSupplier share, Supplier<String> detail) {
    if (!console.terminal()) {
      gone.complete(true);
      return;
    }
    Thread thread = new Thread(() -> show(task, share, detail), "hoplab-progress");
    thread.setDaemon(true);
    thread.start();
  }

  private void show(String task, DoubleSupplier share, Supplier<String> detail) {
    try {
      if (done.await(QUIET_MILLIS, TimeUnit.MILLISECONDS)) {
        return;
      }
      ProgressBarBuilder builder =
          new ProgressBarBuilder()
              .setTaskName(task)
              .setInitialMax(STEPS)
              .setUpdateIntervalMillis(UPDATE_MILLIS)
              .continuousUpdate()
              .hideEta()
              .clearDisplayOnFinish()
              .setStyle(ProgressBarStyle.ASCII)
              .setConsumer(new ConsoleProgressBarConsumer(System.err));
      try (ProgressBar bar =
          builder
              .setRenderer((state, width) -> line(task, share.getAsDouble(), detail.get(), width))
              .build()) {
        while (!done.await(UPDATE_MILLIS, TimeUnit.MILLISECONDS)) {
          bar.refresh();
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      gone.complete(true);
    }
  }

  private static String line(String task, double share, String detail, int width) {
    int cells = 24;
    int filled = (int) (cells * Math.max(0, Math.min(1, share)));
    String line =
        String.format(
            Locale.ROOT,
            "%s %3.0f%% [%s%s] %s",
            task,
            Math.floor(100 * share),
            "=".repeat(filled),
            " ".repeat(cells - filled),
            detail);
    return line.length() >= width
        ? line.substring(0, Math.max(0, width))
        : line + " ".repeat(width - line.length());
  }

  @Override
  public void close() {
    done.countDown();
    gone.join();
  }
}
