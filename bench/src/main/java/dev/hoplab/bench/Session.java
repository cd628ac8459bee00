package dev.hoplab.bench;

import dev.hoplab.bench.io.Console;
import dev.hoplab.emulation.Hoplab;
import org.jspecify.annotations.Nullable;

/** What one command has to work with. */
final class Session implements AutoCloseable {
  private final Console console;
  private final boolean endsProcess;
  private @Nullable Hoplab hoplab;

  /** If the process ends with the command, a million actors need not be stopped one by one. */
  Session(Console console, boolean endsProcess) {
    this.console = console;
    this.endsProcess = endsProcess;
  }

  Console console() {
    return console;
  }

  Hoplab hoplab() {
    if (hoplab == null) {
      hoplab = Hoplab.start();
    }
    return hoplab;
  }

  @Override
  public void close() {
    if (hoplab != null && !endsProcess) {
      hoplab.close();
    }
  }
}
