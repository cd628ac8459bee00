package dev.hoplab.cluster.internal;

import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.Props;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.receptionist.Receptionist;
import dev.hoplab.InputException;
import dev.hoplab.cluster.Tls;
import dev.hoplab.emulation.Detail;
import dev.hoplab.emulation.Result;
import dev.hoplab.emulation.RunListener;
import dev.hoplab.emulation.Scenario;
import dev.hoplab.internal.Json;
import dev.hoplab.internal.engine.Engine;
import dev.hoplab.internal.run.Site;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A member that has work to give and does none itself, but to conduct it. */
public final class Client implements Site {
  private static final int LISTING_SECONDS = 10;

  private final Member member;
  private volatile Set<ActorRef<String>> listed = Set.of();

  public Client(String hostAndPort, @Nullable Tls tls) {
    member = Member.client(hostAndPort, tls);
    ActorRef<Receptionist.Listing> subscriber =
        system()
            .systemActorOf(
                Behaviors.receiveMessage(
                    listing -> {
                      listed = listing.getServiceInstances(Member.DOORS);
                      return Behaviors.same();
                    }),
                "listings",
                Props.empty());
    member.system().receptionist().tell(Receptionist.subscribe(Member.DOORS, subscriber));
    Member.poll(
        LISTING_SECONDS, () -> !doors().isEmpty() && doors().size() == member.liveWorkers().size());
    if (doors().isEmpty()) {
      member.close();
      throw new InputException("the cluster at " + hostAndPort + " has no worker");
    }
  }

  private List<ActorRef<String>> doors() {
    Set<akka.actor.Address> live = member.liveWorkers();
    return listed.stream().filter(door -> live.contains(door.path().address())).sorted().toList();
  }

  @Override
  public ActorSystem<?> system() {
    return member.system();
  }

  @Override
  public Optional<Remote> remote() {
    List<ActorRef<String>> doors = doors().stream().limit(Engine.MOST_SHARDS).toList();
    if (doors.isEmpty()) {
      throw new InputException("the cluster has no worker left");
    }
    return Optional.of(
        new Remote() {
          @Override
          public int jvms() {
            return doors.size();
          }

          @Override
          public List<Pipes> start(Scenario scenario, Set<Detail> details) {
            String job = Json.compact(Job.of(scenario, doors.size(), details));
            List<Pipes> pipes = new ArrayList<>();
            for (ActorRef<String> door : doors) {
              LinkPipes line = new LinkPipes(handler -> Link.dial(system(), door, handler));
              line.link().send(new Letter(Letter.Kind.SHARD, pipes.size(), job));
              pipes.add(line.pipes());
            }
            return pipes;
          }
        });
  }

  @Override
  public void runAll(
      List<Scenario> scenarios,
      int atOnce,
      Function<Scenario, Result> local,
      RunListener listener) {
    new Dealer(system(), this::doors, scenarios, listener).run();
  }

  @Override
  public void close() {
    member.close();
  }
}
