package dev.hoplab.internal.dispatch;

import akka.actor.typed.ActorSystem;
import akka.actor.typed.Props;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;

/**
 * The threads of one run, as Akka dispatchers. A shard's actor is bound to one of them, and the
 * controller's is run by whichever has nothing else to do.
 */
public final class RunThreads {
  /** After each of the controller's messages, its thread looks for work of its own. */
  private static final int SHARED_THROUGHPUT = 1;

  private static final int OWN_THROUGHPUT = 100;

  private final ActorSystem<?> system;
  private final String name;
  private final Queue<Runnable> shared = new ConcurrentLinkedQueue<>();
  private final Props sharedProps;
  private final List<WorkerThread> workers = new CopyOnWriteArrayList<>();
  private final List<Props> ownProps = new ArrayList<>();
  private volatile int count;

  RunThreads(ActorSystem<?> system, String name) {
    this.system = system;
    this.name = name;
    sharedProps = CustomDispatchers.register(system, name, SHARED_THROUGHPUT, this::share);
  }

  /** Each thread starts when it is first given work. */
  void open(int threads, Consumer<Throwable> onFailure) {
    while (workers.size() < threads) {
      String id = name + "-" + workers.size();
      WorkerThread worker = new WorkerThread(id, shared);
      workers.add(worker);
      ownProps.add(CustomDispatchers.register(system, id, OWN_THROUGHPUT, worker));
    }
    count = threads;
    boolean spin = threads > 1 && threads <= Runtime.getRuntime().availableProcessors();
    workers.subList(0, threads).forEach(worker -> worker.open(spin, onFailure));
  }

  /** A thread of the run will come to the task by itself, once it is idle. */
  private void share(Runnable task) {
    shared.add(task);
    if (!WorkerThread.currentServes(shared)) {
      workers.get(0).wake();
    }
  }

  public Props boundTo(int thread) {
    return ownProps.get(thread);
  }

  public Props whicheverIsIdle() {
    return sharedProps;
  }

  /** The last thread is the one without a shard, if any is. */
  public void wakeForSharedWork() {
    workers.get(count - 1).wake();
  }

  /** The threads stay, but hold on to nothing of their run. */
  void forgetRun() {
    workers.subList(0, count).forEach(worker -> worker.open(false, thrown -> {}));
  }

  /** Lets the threads end once they have nothing to do, and returns those that still run. */
  List<Thread> release() {
    return workers.stream().flatMap(worker -> worker.release().stream()).toList();
  }
}
