package dev.hoplab.cluster.internal;

import akka.actor.typed.ActorSystem;
import dev.hoplab.cluster.internal.distributed.RunChannels;
import dev.hoplab.cluster.internal.distributed.ShardHost;
import dev.hoplab.internal.Choices;
import dev.hoplab.internal.Json;
import dev.hoplab.internal.JsonRecords;
import dev.hoplab.internal.profile.ProfileRequest;
import dev.hoplab.internal.run.Backend;
import dev.hoplab.internal.run.BatchRunner;
import dev.hoplab.internal.run.ProfiledRun;
import dev.hoplab.internal.run.Run;
import dev.hoplab.internal.scenario.PluginLoader;
import dev.hoplab.internal.scenario.ScenarioSpec;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A worker's side of one connection: whole runs, one shard, or another worker's frames. All of it
 * ends when the connection does.
 */
public final class WorkerSession implements Connection.Handler {
  private static final Logger LOG = LoggerFactory.getLogger(WorkerSession.class);

  private final ActorSystem<?> system;
  private final PluginLoader.Plugin offered;
  private final WorkerPeers peers;
  private final int cores = Runtime.getRuntime().availableProcessors();
  private final ExecutorService threads =
      Executors.newFixedThreadPool(
          cores,
          work -> {
            Thread thread = new Thread(work, "hoplab-service");
            thread.setDaemon(true);
            return thread;
          });
  private @Nullable ConnectionChannels channels;
  private WorkerPeers.@Nullable Roster roster;
  private WorkerPeers.@Nullable Inbox inbox;

  private WorkerSession(ActorSystem<?> system, PluginLoader.Plugin offered, WorkerPeers peers) {
    this.peers = peers;
    this.system = system;
    this.offered = offered;
  }

  public static void open(
      ActorSystem<?> system, String clientsEnd, PluginLoader.Plugin offered, WorkerPeers peers) {

    Connection.answer(system, clientsEnd, new WorkerSession(system, offered, peers));
  }

  /** What is done with a scenario once its files are in place. Returns the JSON to send back. */
  private interface Work {
    String perform(Job job, ScenarioSpec scenario);
  }

  @Override
  public void message(Connection connection, ClusterMessage message) {
    if (message.kind() == ClusterMessage.Kind.OFFER
        || message.kind() == ClusterMessage.Kind.ROSTER) {
      LOG.debug("a client has connected");
    }
    switch (message.kind()) {
      case ROSTER -> roster = JsonRecords.read(message.text(), WorkerPeers.Roster.class);
      case PEER -> inbox = peers.inbox(message.text());
      case BATCH -> Objects.requireNonNull(inbox).take(message);
      case OFFER ->
          IntStream.range(0, cores)
              .forEach(
                  core -> connection.send(new ClusterMessage(ClusterMessage.Kind.WANT, 0, "")));
      case RUN -> threads.execute(() -> attempt(connection, message, this::run));
      case SHARD -> {
        ConnectionChannels client = new ConnectionChannels(handler -> connection);
        channels = client;
        threads.execute(
            () ->
                attempt(
                    connection,
                    message,
                    (job, scenario) -> host(job, scenario, message.number(), client.channels())));
      }
      default -> Objects.requireNonNull(channels).message(connection, message);
    }
  }

  private String run(Job job, ScenarioSpec scenario) {
    Backend forClient =
        new Backend() {
          @Override
          public ActorSystem<?> system() {
            return system;
          }

          @Override
          public boolean servesClient() {
            return true;
          }
        };
    ScenarioSpec onOneThread = BatchRunner.besideOthers(scenario);
    ProfileRequest profile = job.profile();
    if (profile != null) {
      return Json.compact(ProfiledRun.of(onOneThread, profile, forClient));
    }
    try (Run run = new Run(onOneThread, Set.of(), forClient)) {
      return Json.compact(run.finish());
    }
  }

  /**
   * Returns only by throwing: a shard works until it fails, or the connection's end interrupts it.
   */
  private String host(Job job, ScenarioSpec scenario, int index, RunChannels client) {
    try (WorkerPeers.OfRun others = peers.new OfRun(Objects.requireNonNull(roster), index)) {
      ShardHost.serve(system, scenario, job.details(), index, job.shards(), client, others);
    }
    return "";
  }

  private void attempt(Connection connection, ClusterMessage message, Work work) {
    LOG.debug("took {} number {}", Choices.name(message.kind()), message.number());
    UnaryOperator<String> renamed = UnaryOperator.identity();
    Path folder = null;
    try {
      Job job = JsonRecords.read(message.text(), Job.class);
      Path own = Files.createTempDirectory("hoplab-job").toAbsolutePath().normalize();
      folder = own;
      renamed = text -> job.withOwnNames(text, own, UnaryOperator.identity());
      connection.send(
          new ClusterMessage(
              ClusterMessage.Kind.RESULT,
              message.number(),
              job.withOwnNames(work.perform(job, job.unpack(own, offered)), own, Json::compact)));
    } catch (Exception | OutOfMemoryError e) {
      LOG.trace("{} number {} has ended", Choices.name(message.kind()), message.number(), e);
      connection.send(
          new ClusterMessage(
              ClusterMessage.Kind.FAILURE,
              message.number(),
              renamed.apply(BatchRunner.explain(e))));
    } finally {
      if (folder != null) {
        Stream.ofNullable(folder.toFile().listFiles())
            .flatMap(Arrays::stream)
            .forEach(File::delete);
        folder.toFile().delete();
      }
    }
  }

  @Override
  public void lost(Connection connection) {
    if (inbox == null) {
      LOG.debug("a client has gone, so its work is stopped");
    } else {
      inbox.discard();
    }
    threads.shutdownNow();
  }
}
