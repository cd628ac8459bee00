package dev.hoplab.internal.dispatch;

import akka.actor.typed.ActorSystem;
import akka.actor.typed.Props;
import akka.dispatch.Dispatcher;
import java.util.ArrayDeque;
import java.util.Optional;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import scala.concurrent.duration.FiniteDuration;

/**
 * An Akka dispatcher that is one thread. Its actors mostly tell each other, which then costs no
 * more than adding to a plain queue. The thread exists only while a run uses it.
 */
public final class SingleThreadDispatcher extends CustomDispatchers.EndlessExecutor {
  /** Another thread usually answers within this many spins; parking and waking costs far more. */
  private static final int MOST_SPINS = 20_000;

  private static final int FEWEST_SPINS = 200;

  private static final int THROUGHPUT = 100;

  private final String id;
  private final Props props;
  private final ArrayDeque<Runnable> local = new ArrayDeque<>();
  private final ConcurrentLinkedQueue<Runnable> foreign = new ConcurrentLinkedQueue<>();
  private volatile @Nullable Thread thread;
  private volatile @Nullable Consumer<Throwable> user;
  private volatile boolean spins;
  private volatile @Nullable SingleThreadDispatcher substitute;

  SingleThreadDispatcher(ActorSystem<?> system, String id) {
    this.id = id;
    props =
        CustomDispatchers.register(
            system,
            id,
            configurator ->
                new Dispatcher(
                    configurator,
                    id,
                    THROUGHPUT,
                    FiniteDuration.Zero(),
                    (name, threads) -> () -> this,
                    FiniteDuration.apply(1, TimeUnit.SECONDS)));
  }

  /** From now on its actors run on another's thread, or with null on its own again. */
  public void handOverTo(@Nullable SingleThreadDispatcher other) {
    substitute = other;
  }

  public Props props() {
    return props;
  }

  public void open(boolean spinWhenIdle, Consumer<Throwable> onFailure) {
    spins = spinWhenIdle;
    substitute = null;
    user = onFailure;
  }

  /** Lets the thread end once it has nothing to do, and returns it for the caller to wait on. */
  public Optional<Thread> release() {
    user = null;
    Thread running = thread;
    LockSupport.unpark(running);
    return Optional.ofNullable(running);
  }

  @Override
  public void execute(Runnable task) {
    if (Thread.currentThread() == thread) {
      local.add(task);
      return;
    }
    SingleThreadDispatcher other = substitute;
    if (other != null) {
      other.execute(task);
      return;
    }
    synchronized (this) {
      foreign.add(task);
      Thread running = thread;
      if (running == null) {
        running = new Thread(this::work, id);
        running.setDaemon(true);
        thread = running;
        running.start();
      } else {
        LockSupport.unpark(running);
      }
    }
  }

  /**
   * On a busy machine the other thread has no core while this one spins, so failed spins shorten.
   */
  private void work() {
    int budget = MOST_SPINS;
    for (int idle = 0; ; ) {
      Runnable task = foreign.poll();
      task = task == null ? local.poll() : task;
      if (task != null) {
        if (idle > 0) {
          budget =
              idle <= budget
                  ? Math.min(MOST_SPINS, 2 * budget)
                  : Math.max(FEWEST_SPINS, budget - budget / 8);
        }
        idle = 0;
        run(task);
      } else if (user == null && retire()) {
        return;
      } else if (spins && idle++ < budget) {
        Thread.onSpinWait();
      } else if (user != null) {
        LockSupport.park();
      }
    }
  }

  private void run(Runnable task) {
    try {
      task.run();
    } catch (Throwable fatal) {
      report(fatal);
    }
  }

  private void report(Throwable fatal) {
    Consumer<Throwable> onFailure = user;
    try {
      if (onFailure != null) {
        onFailure.accept(fatal);
      }
    } catch (OutOfMemoryError ignored) {
      // The run notes a failure before it allocates, and needs this thread to be closed.
    }
  }

  private synchronized boolean retire() {
    if (foreign.isEmpty()) {
      thread = null;
    }
    return thread == null;
  }
}
