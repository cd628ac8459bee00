package dev.hoplab.bench.internal.io;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** Holds the JVM back after Ctrl-C or SIGTERM until it is closed, so that a command can finish. */
public final class StopSignal implements AutoCloseable {

  /** Enough for a callback that hangs to be ended. */
  private static final long MOST_SECONDS = 30;

  private final CountDownLatch closed = new CountDownLatch(1);
  private final Thread hook = new Thread(this::hold, "hoplab-stop");
  private volatile boolean given;

  public StopSignal() {
    Runtime.getRuntime().addShutdownHook(hook);
  }

  private void hold() {
    given = true;
    try {
      closed.await(MOST_SECONDS, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  public boolean wasGiven() {
    return given;
  }

  @Override
  public void close() {
    closed.countDown();
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException ignored) {
      // The JVM is ending already, and no longer waits.
    }
  }
}
