package dev.hoplab.internal.dispatch;

import java.util.ArrayDeque;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One thread that runs its own tasks, and a shared queue's when it has none. A task that it gives
 * itself costs no more than adding to a plain queue. The thread exists only while a run uses it.
 */
final class WorkerThread implements Executor {
  /** Another thread usually answers within this many spins; parking and waking costs far more. */
  private static final int MOST_SPINS = 20_000;

  private static final int FEWEST_SPINS = 200;

  private final class Running extends Thread {
    Running() {
      super(name);
      setDaemon(true);
    }

    Queue<Runnable> shared() {
      return shared;
    }

    @Override
    public void run() {
      work();
    }
  }

  private final String name;
  private final Queue<Runnable> shared;
  private final ArrayDeque<Runnable> local = new ArrayDeque<>();
  private final Queue<Runnable> foreign = new ConcurrentLinkedQueue<>();
  private volatile @Nullable Thread thread;
  private volatile @Nullable Consumer<Throwable> user;
  private volatile boolean spins;
  private int spinBudget = MOST_SPINS;

  WorkerThread(String name, Queue<Runnable> shared) {
    this.name = name;
    this.shared = shared;
  }

  @SuppressWarnings("ReferenceEquality") // Two queues are the same only if they are one.
  static boolean currentServes(Queue<Runnable> shared) {
    return Thread.currentThread() instanceof Running running && running.shared() == shared;
  }

  void open(boolean spinWhenIdle, Consumer<Throwable> onFailure) {
    spins = spinWhenIdle;
    user = onFailure;
  }

  /** Lets the thread end once it has nothing to do, and returns it for the caller to wait on. */
  Optional<Thread> release() {
    user = null;
    Thread running = thread;
    LockSupport.unpark(running);
    return Optional.ofNullable(running);
  }

  @Override
  public void execute(Runnable task) {
    if (Thread.currentThread() == thread) {
      local.add(task);
    } else {
      foreign.add(task);
      wake();
    }
  }

  synchronized void wake() {
    Thread running = thread;
    if (running == null) {
      running = new Running();
      thread = running;
      running.start();
    } else {
      LockSupport.unpark(running);
    }
  }

  private void work() {
    // A thread that only helps with the shared queue is not waited for, so it need not spin.
    boolean expectsOwnTask = false;
    while (true) {
      Runnable own = foreign.poll();
      own = own == null ? local.poll() : own;
      Runnable task = own == null ? shared.poll() : own;
      if (task != null) {
        expectsOwnTask |= own != null;
        run(task);
      } else if (user == null) {
        if (retire()) {
          return;
        }
      } else if (!(spins && expectsOwnTask && spinUntilWork())) {
        expectsOwnTask = false;
        LockSupport.park();
      }
    }
  }

  /**
   * On a busy machine the other thread has no core while this one spins, so failed spins shorten.
   */
  private boolean spinUntilWork() {
    for (int spin = 0; spin < spinBudget; spin++) {
      if (!foreign.isEmpty() || !shared.isEmpty()) {
        spinBudget = Math.min(MOST_SPINS, 2 * spinBudget);
        return true;
      }
      Thread.onSpinWait();
    }
    spinBudget = Math.max(FEWEST_SPINS, spinBudget - spinBudget / 8);
    return false;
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
    if (foreign.isEmpty() && shared.isEmpty()) {
      thread = null;
    }
    return thread == null;
  }
}
