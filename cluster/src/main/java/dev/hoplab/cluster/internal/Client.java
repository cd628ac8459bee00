package dev.hoplab.cluster.internal;

import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorSystem;
import dev.hoplab.InputException;
import dev.hoplab.cluster.Tls;
import dev.hoplab.cluster.internal.distributed.DistributedRun;
import dev.hoplab.cluster.internal.distributed.RunChannels;
import dev.hoplab.emulation.Detail;
import dev.hoplab.emulation.Result;
import dev.hoplab.emulation.RunListener;
import dev.hoplab.internal.Json;
import dev.hoplab.internal.medium.ShardMap;
import dev.hoplab.internal.profile.ProfileRequest;
import dev.hoplab.internal.profile.RunProfile;
import dev.hoplab.internal.run.Backend;
import dev.hoplab.internal.run.BatchListener;
import dev.hoplab.internal.run.RemoteWorkers;
import dev.hoplab.internal.scenario.ScenarioSpec;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A member that has work to give and does none itself, but to keep its clock. */
public final class Client implements Backend {

  private final Member member;
  private final WorkerDirectory workers;

  public Client(String hostAndPort, @Nullable Tls tls) {
    member = Member.client(hostAndPort, tls);
    workers = new WorkerDirectory(member);
    workers.awaitAll();
    if (workers.endpoints().isEmpty()) {
      member.close();
      throw new InputException("the cluster at " + hostAndPort + " has no worker");
    }
  }

  @Override
  public ActorSystem<?> system() {
    return member.system();
  }

  @Override
  public Optional<RemoteWorkers> workersFor(ScenarioSpec scenario, Set<Detail> details) {
    List<ActorRef<String>> endpoints =
        workers.endpoints().stream().limit(ShardMap.MOST_SHARDS).toList();
    if (endpoints.isEmpty()) {
      throw new InputException("the cluster has no worker left");
    }
    return Optional.of(
        new DistributedRun(
            endpoints.size(), () -> start(endpoints, Job.of(scenario, endpoints.size(), details))));
  }

  private List<RunChannels> start(List<ActorRef<String>> endpoints, Job job) {
    String json = Json.compact(job);
    String roster =
        Json.compact(
            new WorkerPeers.Roster(
                UUID.randomUUID().toString(),
                endpoints.stream().map(WorkerDirectory::addressOf).toList()));
    List<RunChannels> channels = new ArrayList<>();
    for (ActorRef<String> endpoint : endpoints) {
      ConnectionChannels worker =
          new ConnectionChannels(handler -> Connection.dial(system(), endpoint, handler));
      worker
          .connection()
          .send(new ClusterMessage(ClusterMessage.Kind.ROSTER, channels.size(), roster));
      worker
          .connection()
          .send(new ClusterMessage(ClusterMessage.Kind.SHARD, channels.size(), json));
      channels.add(worker.channels());
    }
    return channels;
  }

  @Override
  public void runAll(
      List<ScenarioSpec> scenarios,
      int atOnce,
      Function<ScenarioSpec, Result> local,
      RunListener listener) {
    new RunDistributor<>(
            system(), workers::endpoints, scenarios, null, Result.class, BatchListener.of(listener))
        .run();
  }

  @Override
  public void profileAll(
      List<ScenarioSpec> scenarios, ProfileRequest request, BatchListener<RunProfile> listener) {
    new RunDistributor<>(
            system(), workers::endpoints, scenarios, request, RunProfile.class, listener)
        .run();
  }

  @Override
  public Backend inThisJvm() {
    return member::system;
  }

  @Override
  public void close() {
    member.close();
  }
}
