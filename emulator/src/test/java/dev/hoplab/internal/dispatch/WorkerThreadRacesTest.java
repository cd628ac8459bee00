package dev.hoplab.internal.dispatch;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Queue;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.jetbrains.lincheck.Lincheck;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/**
 * Lincheck tries the interleavings in which a task could be lost, run twice or run beside another.
 */
@Tag("slow")
class WorkerThreadRacesTest {
  private static final int INTERLEAVINGS = 1_500;

  /** Counts its runs, and those that began during another. */
  private static final class Tasks {
    final AtomicInteger running = new AtomicInteger();
    final AtomicInteger overlaps = new AtomicInteger();
    final AtomicInteger done = new AtomicInteger();

    void run() {
      overlaps.addAndGet(running.getAndIncrement());
      done.incrementAndGet();
      running.decrementAndGet();
    }
  }

  private static void join(Thread thread) {
    try {
      thread.join();
    } catch (InterruptedException e) {
      throw new AssertionError(e);
    }
  }

  private static void sideBySide(Runnable one, Runnable other) {
    Thread thread = new Thread(one);
    thread.start();
    other.run();
    join(thread);
  }

  private static void end(WorkerThread worker) {
    worker.release().ifPresent(WorkerThreadRacesTest::join);
  }

  @Test
  void tasksThatComeWhileTheThreadRetiresAreRunOnceAndOneAtATime() {
    Lincheck.runConcurrentTest(
        INTERLEAVINGS,
        () -> {
          Tasks tasks = new Tasks();
          Queue<Runnable> shared = new ConcurrentLinkedQueue<>();
          // No run uses it, so its thread ends whenever it has nothing to do.
          WorkerThread worker = new WorkerThread("worker", shared);
          sideBySide(
              () -> worker.execute(() -> worker.execute(tasks::run)),
              () -> {
                shared.add(tasks::run);
                worker.wake();
              });
          end(worker);
          requireRuns(tasks, 2);
        });
  }

  /** Without AssertJ, whose own code Lincheck would explore too. */
  private static void requireRuns(Tasks tasks, int expected) {
    if (tasks.done.get() != expected || tasks.overlaps.get() != 0) {
      throw new AssertionError(tasks.done + " runs, with " + tasks.overlaps + " overlaps");
    }
  }

  /** A model checker lets a parked thread wake by itself, so lost wake-ups need real threads. */
  @Test
  void aTaskThatIsPassedAmongMoreThreadsThanCoresIsNeverLeftWaiting() throws Exception {
    Queue<Runnable> shared = new ConcurrentLinkedQueue<>();
    List<WorkerThread> workers =
        IntStream.range(0, 4 * Runtime.getRuntime().availableProcessors())
            .mapToObj(i -> new WorkerThread("worker-" + i, shared))
            .toList();
    CompletableFuture<Integer> passes = new CompletableFuture<>();
    workers.forEach(
        worker -> worker.open(workers.indexOf(worker) % 2 == 0, passes::completeExceptionally));
    workers.get(0).execute(() -> pass(workers, shared, new Random(1), 0, passes));
    assertThat(passes.get()).isEqualTo(50_000);
    workers.forEach(WorkerThreadRacesTest::end);
  }

  private static void pass(
      List<WorkerThread> workers,
      Queue<Runnable> shared,
      Random random,
      int count,
      CompletableFuture<Integer> passes) {
    Runnable next = () -> pass(workers, shared, random, count + 1, passes);
    if (count == 50_000) {
      passes.complete(count);
    } else if (random.nextInt(4) == 0) {
      shared.add(next);
    } else {
      workers.get(random.nextInt(workers.size())).execute(next);
    }
  }
}
