package dev.hoplab.internal.dispatch;

import akka.actor.typed.ActorSystem;
import akka.actor.typed.Extension;
import akka.actor.typed.ExtensionId;
import akka.actor.typed.Props;
import java.util.ArrayDeque;
import java.util.List;
import java.util.function.Consumer;

/** The dispatchers of one actor system. Akka never forgets a dispatcher, so runs reuse them. */
public final class DispatcherPool implements Extension {
  private static final ExtensionId<DispatcherPool> ID =
      new ExtensionId<>() {
        @Override
        public DispatcherPool createExtension(ActorSystem<?> system) {
          return new DispatcherPool(system);
        }
      };

  private final ActorSystem<?> system;
  private final ArrayDeque<RunThreads> free = new ArrayDeque<>();
  private final ArrayDeque<RunThreads> kept = new ArrayDeque<>();
  private int batches;
  private long names;
  private final Props nodes;
  private final Props callingThread;

  private DispatcherPool(ActorSystem<?> system) {
    this.system = system;
    nodes = NodeDispatcher.register(system, "hoplab-nodes");
    callingThread =
        CustomDispatchers.register(
            system, "hoplab-calling-thread", Integer.MAX_VALUE, Runnable::run);
  }

  public static DispatcherPool of(ActorSystem<?> system) {
    return system.registerExtension(ID);
  }

  /** For nodes under the virtual clock. */
  public Props nodes() {
    return nodes;
  }

  /**
   * For an actor that is run by whichever thread tells it, unless another is running it already.
   */
  public Props callingThread() {
    return callingThread;
  }

  public synchronized RunThreads take(int threads, Consumer<Throwable> onFailure) {
    RunThreads taken =
        !kept.isEmpty()
            ? kept.pop()
            : free.isEmpty() ? new RunThreads(system, newName("dispatcher")) : free.pop();
    taken.open(threads, onFailure);
    return taken;
  }

  /** Returns once the threads have ended, unless they are being kept or an actor may never stop. */
  public void giveBack(RunThreads threads, boolean actorsStopped) {
    if (!actorsStopped) {
      threads.release();
    } else if (!keep(threads)) {
      end(threads);
    }
  }

  private synchronized boolean keep(RunThreads threads) {
    if (batches > 0) {
      threads.forgetRun();
      kept.push(threads);
    }
    return batches > 0;
  }

  private void end(RunThreads threads) {
    threads.release().forEach(Waits::forEnd);
    synchronized (this) {
      free.push(threads);
    }
  }

  /**
   * Starting a thread is a tenth of a small run, so within a batch each run takes over another's.
   */
  public void duringBatch(Runnable runs) {
    synchronized (this) {
      batches++;
    }
    try {
      runs.run();
    } finally {
      List<RunThreads> idle;
      synchronized (this) {
        batches--;
        idle = List.copyOf(kept);
        kept.clear();
      }
      idle.forEach(this::end);
    }
  }

  public synchronized String newName(String kind) {
    return "hoplab-" + kind + "-" + names++;
  }
}
