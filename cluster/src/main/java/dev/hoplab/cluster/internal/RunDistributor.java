package dev.hoplab.cluster.internal;

import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorSystem;
import dev.hoplab.InputException;
import dev.hoplab.Time;
import dev.hoplab.internal.Json;
import dev.hoplab.internal.JsonRecords;
import dev.hoplab.internal.Text;
import dev.hoplab.internal.profile.ProfileRequest;
import dev.hoplab.internal.run.BatchListener;
import dev.hoplab.internal.run.BatchRunner;
import dev.hoplab.internal.scenario.ScenarioSpec;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Gives runs to the workers that ask, and gives again those of a worker that is lost. */
final class RunDistributor<T extends Record> implements Connection.Handler {
  private static final Logger LOG = LoggerFactory.getLogger(RunDistributor.class);
  private static final long LOOK_MILLIS = 200;
  private static final int WITHOUT_WORKERS_SECONDS = 30;

  /** A run that has been on this many workers when they died may be what kills them. */
  private static final int MOST_LOSSES = 3;

  private final ActorSystem<?> system;
  private final Supplier<List<ActorRef<String>>> endpoints;
  private final List<ScenarioSpec> scenarios;
  private final @Nullable ProfileRequest profile;
  private final Class<T> outcome;
  private final BatchListener<T> listener;

  /** Connections call from their actors; all else happens on the thread that takes from here. */
  private final BlockingQueue<Runnable> events = new LinkedBlockingQueue<>();

  private final Map<ActorRef<String>, Connection> connections = new HashMap<>();
  private final Map<Connection, Set<Integer>> running = new HashMap<>();
  private final List<Connection> idle = new ArrayList<>();
  private final ArrayDeque<Integer> left = new ArrayDeque<>();
  private final Map<Integer, Integer> losses = new HashMap<>();
  private int done;

  /** With a request for a profile, the outcome is one; else it is a result. */
  RunDistributor(
      ActorSystem<?> system,
      Supplier<List<ActorRef<String>>> endpoints,
      List<ScenarioSpec> scenarios,
      @Nullable ProfileRequest profile,
      Class<T> outcome,
      BatchListener<T> listener) {
    this.profile = profile;
    this.outcome = outcome;
    this.system = system;
    this.endpoints = endpoints;
    this.scenarios = scenarios;
    this.listener = listener;
    IntStream.range(0, scenarios.size()).forEach(left::add);
  }

  void run() {
    try {
      for (long hadWorkerAt = System.nanoTime(); done < scenarios.size(); ) {
        endpoints.get().forEach(endpoint -> connections.computeIfAbsent(endpoint, this::connect));
        hadWorkerAt = running.isEmpty() ? hadWorkerAt : System.nanoTime();
        if (System.nanoTime() - hadWorkerAt > WITHOUT_WORKERS_SECONDS * Time.SECOND) {
          throw new InputException(
              "the cluster has had no worker for "
                  + WITHOUT_WORKERS_SECONDS
                  + " s, with "
                  + Text.count(scenarios.size() - done, "run")
                  + " to go");
        }
        Objects.<Runnable>requireNonNullElse(
                events.poll(LOOK_MILLIS, TimeUnit.MILLISECONDS), () -> {})
            .run();
        assignRuns();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("the runs were interrupted");
    } finally {
      connections.values().forEach(Connection::close);
    }
  }

  private Connection connect(ActorRef<String> endpoint) {
    Connection connection = Connection.dial(system, endpoint, this);
    connection.send(new ClusterMessage(ClusterMessage.Kind.OFFER, 0, ""));
    LOG.debug("found the worker at {}", connection.peer());
    running.put(connection, new HashSet<>());
    return connection;
  }

  private void assignRuns() {
    while (!idle.isEmpty() && !left.isEmpty()) {
      int index = left.remove();
      try {
        ClusterMessage run =
            new ClusterMessage(
                ClusterMessage.Kind.RUN,
                index,
                Json.compact(Job.of(scenarios.get(index), 0, Set.of()).asking(profile)));
        Connection connection = idle.remove(0);
        Objects.requireNonNull(running.get(connection)).add(index);
        LOG.trace("run {} goes to {}", index, connection.peer());
        connection.send(run);
      } catch (InputException e) {
        fail(index, BatchRunner.explain(e));
      }
    }
  }

  private void fail(int index, String error) {
    done++;
    listener.failed(index, error);
  }

  @Override
  public void message(Connection connection, ClusterMessage message) {
    events.add(
        () -> {
          idle.add(connection);
          if (message.kind() == ClusterMessage.Kind.WANT
              || !Objects.requireNonNull(running.get(connection)).remove(message.number())) {
            return;
          }
          if (message.kind() == ClusterMessage.Kind.RESULT) {
            done++;
            listener.finished(message.number(), JsonRecords.read(message.text(), outcome));
          } else {
            fail(message.number(), message.text());
          }
        });
  }

  @Override
  public void lost(Connection connection) {
    events.add(
        () -> {
          LOG.debug("lost the worker at {}; its runs go to the others", connection.peer());
          idle.removeIf(connection::equals);
          for (int index : Objects.requireNonNull(running.remove(connection))) {
            if (losses.merge(index, 1, Integer::sum) < MOST_LOSSES) {
              left.push(index);
            } else {
              fail(index, MOST_LOSSES + " workers died while they had this run");
            }
          }
        });
  }
}
