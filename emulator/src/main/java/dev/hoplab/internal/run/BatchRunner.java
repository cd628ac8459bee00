package dev.hoplab.internal.run;

import dev.hoplab.InputException;
import dev.hoplab.internal.Limits;
import dev.hoplab.internal.PluginFailure;
import dev.hoplab.internal.dispatch.Waits;
import dev.hoplab.internal.scenario.ScenarioSpec;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Runs many scenarios side by side, and tells the listener on the caller's thread. Runs share the
 * heap, so one that fails beside others is run again alone before it is blamed.
 */
public final class BatchRunner {
  /** How a run ended. It holds no throwable, which might keep the run on the heap. */
  private record Outcome<T>(int index, @Nullable T result, String error, boolean refused) {
    void tell(BatchListener<T> listener) {
      if (result != null) {
        listener.finished(index, result);
      } else {
        listener.failed(index, error);
      }
    }
  }

  private BatchRunner() {}

  @SuppressWarnings("FutureReturnValueIgnored") // The completion service hands each future back.
  public static <T> void run(
      List<ScenarioSpec> scenarios,
      int atOnce,
      Function<ScenarioSpec, T> runner,
      BatchListener<T> listener) {
    List<Thread> threads = new CopyOnWriteArrayList<>();
    ExecutorService pool =
        Executors.newFixedThreadPool(
            atOnce,
            work -> {
              Thread thread = new Thread(work, "hoplab-batch-" + threads.size());
              thread.setDaemon(true);
              threads.add(thread);
              return thread;
            });
    ExecutorCompletionService<Outcome<T>> outcomes = new ExecutorCompletionService<>(pool);
    try {
      boolean sideBySide = atOnce > 1 && scenarios.size() > 1;
      SortedSet<Integer> suspects = new TreeSet<>();
      int started = 0;
      for (int done = 0; done < scenarios.size(); done++) {
        for (; started < Math.min(scenarios.size(), done + 2 * atOnce); started++) {
          int index = started;
          outcomes.submit(
              () ->
                  outcome(
                      index,
                      sideBySide ? besideOthers(scenarios.get(index)) : scenarios.get(index),
                      runner));
        }
        Outcome<T> outcome = outcomes.take().get();
        if (sideBySide && outcome.result == null && !outcome.refused) {
          suspects.add(outcome.index);
        } else {
          outcome.tell(listener);
        }
      }
      for (int index : suspects) {
        pool.submit(() -> outcome(index, besideOthers(scenarios.get(index)), runner))
            .get()
            .tell(listener);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("the runs were interrupted");
    } catch (ExecutionException e) {
      throw new IllegalStateException(e.getCause());
    } finally {
      pool.shutdownNow();
      threads.forEach(Waits::forEnd);
    }
  }

  /** Whole runs use the cores better than shards do. */
  public static ScenarioSpec besideOthers(ScenarioSpec scenario) {
    return scenario.option("threads").orElse("auto").equals("auto")
        ? scenario.with("threads", "1")
        : scenario;
  }

  private static <T> Outcome<T> outcome(
      int index, ScenarioSpec scenario, Function<ScenarioSpec, T> runner) {
    try {
      return new Outcome<>(index, runner.apply(scenario), "", false);
    } catch (RuntimeException | OutOfMemoryError | LinkageError e) {
      // A class whose initialiser ran out of memory is a LinkageError from then on.
      return new Outcome<>(index, null, explain(e), e instanceof InputException);
    }
  }

  public static String explain(Throwable thrown) {
    if (thrown instanceof OutOfMemoryError) {
      return Limits.outOfMemory();
    }
    return thrown instanceof InputException
        ? String.valueOf(thrown.getMessage())
        : PluginFailure.of(thrown).map(Throwable::getMessage).orElseGet(thrown::toString);
  }
}
