package dev.hoplab.internal.dispatch;

import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.lang.management.MemoryUsage;
import java.lang.ref.SoftReference;
import java.util.concurrent.TimeUnit;

/**
 * Lets runs find the heap exhausted while there is still room to close them. The JVM gives up a
 * soft reference before it throws an error at whichever thread allocates next, such as Akka's.
 */
public final class HeapReserve {
  private static final long HEAP = Runtime.getRuntime().maxMemory();
  private static final int BYTES = (int) Math.min(HEAP / 32, 4 << 20);

  /** A JVM thrashes if it does little but collect, this often and for this long. */
  private static final int THRASHING_COLLECTIONS = 4;

  private static final long THRASHING_MILLIS = 1000;
  private static final double THRASHING_SHARE = 0.9;

  private static volatile SoftReference<byte[]> reserve = new SoftReference<>(new byte[BYTES]);
  private static long countedFrom;
  private static long collectionsBefore;
  private static long millisBefore;

  private HeapReserve() {}

  /** Throws an {@link OutOfMemoryError} if the reserve is spent and the heap is still full. */
  public static void require() {
    if (reserve.get() == null) {
      refill();
    }
  }

  private static synchronized void refill() {
    if (reserve.get() != null) {
      return;
    }
    if (looksFull()) {
      // It may be full of a run that has been closed since.
      System.gc();
    }
    if (looksFull()) {
      throw new OutOfMemoryError("the heap is exhausted");
    }
    reserve = new SoftReference<>(new byte[BYTES]);
  }

  private static boolean looksFull() {
    return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory() > 0.7 * HEAP;
  }

  /** To be called now and then, since a JVM can thrash for minutes before it gives up. */
  public static synchronized void spendIfThrashing() {
    if (!looksFull()) {
      return;
    }
    long collections = 0;
    long millis = 0;
    for (GarbageCollectorMXBean collector : ManagementFactory.getGarbageCollectorMXBeans()) {
      collections += collector.getCollectionCount();
      millis += collector.getCollectionTime();
    }
    long now = TimeUnit.NANOSECONDS.toMillis(System.nanoTime());
    long passed = now - countedFrom;
    if (passed >= THRASHING_MILLIS && collections - collectionsBefore >= THRASHING_COLLECTIONS) {
      if (millis - millisBefore > THRASHING_SHARE * passed
          && ManagementFactory.getMemoryPoolMXBeans().stream().anyMatch(HeapReserve::staysFull)) {
        reserve.clear();
      }
      countedFrom = now;
      collectionsBefore = collections;
      millisBefore = millis;
    }
  }

  /** Of the heap's pools, only that of old objects supports a threshold. */
  private static boolean staysFull(MemoryPoolMXBean pool) {
    MemoryUsage collected = pool.getCollectionUsage();
    return pool.getType() == MemoryType.HEAP
        && pool.isUsageThresholdSupported()
        && collected != null
        && collected.getUsed() > 0.95 * collected.getMax();
  }
}
