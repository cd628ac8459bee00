package dev.hoplab.internal;

import dev.hoplab.InputException;
import java.util.Locale;

/** The largest input that hoplab takes. The manual states the same numbers. */
public final class Limits {
  public static final int FILE_BYTES = 512 << 20;
  public static final int NESTING = 100;
  public static final int NODES = 20_000_000;
  public static final int LINKS = 100_000_000;
  public static final int NAME_LENGTH = 1_000;

  /** Peak bytes while a network is built: the builder's lists beside the finished arrays. */
  private static final int BYTES_PER_LINK = 80;

  private static final int BYTES_PER_NODE = 32;

  private static final class HeapTooSmall extends Exception {}

  /** Made beforehand, since there may be no room for it when it is needed. */
  private static final String OUT_OF_MEMORY =
      "out of memory with a heap of "
          + Text.grouped(Runtime.getRuntime().maxMemory() >> 20)
          + " MB; try JAVA_OPTS=-Xmx"
          + ((Runtime.getRuntime().maxMemory() >> 29) + 1)
          + "g, or a smaller run";

  private Limits() {}

  /** Takes doubles because the product of a generator's arguments may overflow a long. */
  public static void requireNetwork(double nodes, double links) {
    double bytes = nodes * BYTES_PER_NODE + links * BYTES_PER_LINK;
    if (nodes <= NODES && links <= LINKS && bytes <= Runtime.getRuntime().maxMemory()) {
      return;
    }
    String size = String.format(Locale.ROOT, "%,.0f nodes and %,.0f links", nodes, links);
    if (nodes > NODES || links > LINKS) {
      throw new InputException(
          size
              + " would need about "
              + size(bytes)
              + " of heap, and are past the limit of "
              + Text.count(NODES, "node")
              + " and "
              + Text.count(LINKS, "link"));
    }
    requireHeap(bytes, size);
  }

  /** Refuses work that clearly cannot fit, before it spends minutes finding that out. */
  public static void requireHeap(double bytes, String what) {
    long heap = Runtime.getRuntime().maxMemory();
    if (bytes > heap) {
      throw new InputException(
          String.format(
              Locale.ROOT,
              "%s would need about %s of heap, but the JVM has %s; use a smaller input, or"
                  + " JAVA_OPTS=-Xmx%.0fg",
              what,
              size(bytes),
              size((double) heap),
              Math.ceil(1.5 * bytes / (1 << 30))),
          new HeapTooSmall());
    }
  }

  /** What a user is told when the heap has run out after all. */
  public static String outOfMemory() {
    return OUT_OF_MEMORY;
  }

  /** Whether a JVM with a larger heap might take what was refused here. */
  public static boolean isForWantOfHeap(Throwable refusal) {
    Throwable cause = refusal.getCause();
    return cause instanceof HeapTooSmall || (cause != null && isForWantOfHeap(cause));
  }

  private static String size(double bytes) {
    return bytes < 1 << 30
        ? String.format(Locale.ROOT, "%.0f MB", bytes / (1 << 20))
        : String.format(Locale.ROOT, "%,.1f GB", bytes / (1 << 30));
  }
}
