package dev.hoplab.internal.actor.node;

import dev.hoplab.InputException;
import dev.hoplab.Time;
import dev.hoplab.internal.PluginFailure;
import dev.hoplab.internal.dispatch.HeapReserve;
import dev.hoplab.internal.medium.EngineConfig;
import dev.hoplab.internal.medium.ScheduledEvent;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Ends a callback that never returns. The thread that waits for the run looks now and then at which
 * event each node is, so nodes read no clock for it. It counts looks and not time, since a pause of
 * the whole JVM is no callback's fault.
 */
public final class Watchdog {
  public static final long LOOK_PERIOD = 250 * Time.MILLISECOND;

  /** How long a callback has to unwind once its thread has been told to stop. */
  private static final int LOOKS_OF_GRACE = 8;

  private final EngineConfig config;
  private final long limit;
  private final List<IntSupplier> nodesAtWork = new CopyOnWriteArrayList<>();
  private final @Nullable NodeActor[] nodes;
  private Map<ScheduledEvent, Long> looksAt = Map.of();

  private int overruns;
  private volatile boolean gaveUp;

  public Watchdog(EngineConfig config) {
    this.config = config;
    limit = config.checks().callbackTime();
    nodes = new NodeActor[limit > 0 ? config.topology().nodeCount() : 0];
  }

  public NodeActor watch(int address, NodeActor node) {
    if (limit > 0) {
      nodes[address] = node;
    }
    return node;
  }

  /**
   * Under the virtual clock a shard gives one turn at a time, so only that node need be looked at.
   */
  public void follow(IntSupplier nodeAtWork) {
    nodesAtWork.add(nodeAtWork);
  }

  /**
   * To be called once in each {@link #LOOK_PERIOD}. The consumer is told of a callback that cannot
   * be ended.
   */
  public synchronized void patrol(Consumer<Throwable> onStuck) {
    try {
      HeapReserve.spendIfThrashing();
      if (limit > 0 && !gaveUp) {
        look(onStuck);
      }
    } catch (OutOfMemoryError ignored) {
      // The run that fills the heap will find that out for itself.
    }
  }

  private void look(Consumer<Throwable> onStuck) {
    Map<ScheduledEvent, Long> seen = new HashMap<>();
    for (int address :
        config.realClock()
            ? IntStream.range(0, nodes.length).toArray()
            : nodesAtWork.stream().mapToInt(IntSupplier::getAsInt).distinct().toArray()) {
      NodeActor node = nodes[address];
      ScheduledEvent event = node == null ? null : node.currentEvent();
      Thread worker = node == null ? null : node.currentThread();
      if (node == null || event == null || worker == null) {
        continue;
      }
      long looks = looksAt.getOrDefault(event, -1L) + 1;
      seen.put(event, looks);
      long over = looks - (limit + LOOK_PERIOD - 1) / LOOK_PERIOD;
      if (over == 0) {
        String overrun = overrun(worker);
        // Taking the stack took time, in which the callback may have returned after all.
        if (event.equals(node.currentEvent())) {
          node.overran(overrun);
          if (++overruns == 2) {
            // All nodes run the same code, and each would take the whole limit before the run ends.
            Arrays.stream(nodes).filter(Objects::nonNull).forEach(NodeActor::silence);
          }
          stop(worker);
        }
      } else if (over == LOOKS_OF_GRACE) {
        gaveUp = true;
        onStuck.accept(
            new InputException(
                "node "
                    + config.topology().name(event.node)
                    + " hung on "
                    + node.occasion(event)
                    + ": "
                    + overrun(worker)));
      }
    }
    looksAt = seen;
  }

  private String overrun(Thread worker) {
    return "the callback had not returned after "
        + Time.format(limit)
        + " of real time"
        + PluginFailure.place(worker.getStackTrace())
        + "; if it is only slow, raise check.callback-time";
  }

  /** Nothing else gets the core back from a loop. From Java 20 on, only a wait can be ended. */
  private static void stop(Thread worker) {
    try {
      Thread.class.getMethod("stop").invoke(worker);
    } catch (ReflectiveOperationException unsupported) {
      worker.interrupt();
    }
  }

  /** Whether a thread is lost to a callback, so that waiting for the actors is in vain. */
  public boolean gaveUp() {
    return gaveUp;
  }
}
