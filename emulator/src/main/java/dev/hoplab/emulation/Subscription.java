package dev.hoplab.emulation;

/** A listener's place in a run. */
public interface Subscription extends AutoCloseable {
  /** Removes the listener. */
  @Override
  void close();
}
