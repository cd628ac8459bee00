package dev.hoplab.cluster.internal.distributed;

import static org.assertj.core.api.Assertions.assertThat;

import akka.actor.typed.ActorSystem;
import dev.hoplab.Rng;
import dev.hoplab.Time;
import dev.hoplab.application.Application;
import dev.hoplab.emulation.Detail;
import dev.hoplab.emulation.Emulation;
import dev.hoplab.emulation.Event;
import dev.hoplab.emulation.Fault;
import dev.hoplab.emulation.Flow;
import dev.hoplab.emulation.Hoplab;
import dev.hoplab.emulation.Result;
import dev.hoplab.emulation.Scenario;
import dev.hoplab.internal.dispatch.OwnedActorSystem;
import dev.hoplab.internal.run.Backend;
import dev.hoplab.internal.run.Internals;
import dev.hoplab.internal.run.RemoteWorkers;
import dev.hoplab.internal.scenario.ScenarioSpec;
import dev.hoplab.protocol.Deployment;
import dev.hoplab.protocol.Plan;
import dev.hoplab.protocol.ProtocolProvider;
import dev.hoplab.topology.Topology;
import java.lang.reflect.Proxy;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A run that is spread as over a cluster, but with threads and queues for JVMs and sockets. */
class DistributedRunTest {
  private static final ActorSystem<?> SYSTEM = new OwnedActorSystem().get();
  private static final Hoplab LOCAL = Hoplab.in(SYSTEM);
  private static final AtomicLong SENT_BYTES = new AtomicLong();
  private static final AtomicLong PEER_BYTES = new AtomicLong();
  private static final List<String> PROTOCOLS =
      List.of(
          "protocol=polywog polywog.max-age=3 until=200",
          "protocol=gateway flows=random:3 until=200",
          "protocol=anycast-tree root=7 until=200",
          "protocol=babel until=20",
          "protocol=babel until=20 boot.spread=3s",
          "protocol=aodv flows=random:6 random-flows.count=90 oracle.loops=all",
          "protocol=aodv flows=random:6 random-flows.count=90 radio=csma",
          "pico-dv.variant=repaired until=900",
          "pico-dv.variant=repaired pico-dv.metric=rtt until=900",
          "pico-dv.variant=original");

  private static final class End implements ByteChannel {
    final CompletableFuture<Consumer<byte[]>> listener = new CompletableFuture<>();
    final CompletableFuture<Throwable> broken = new CompletableFuture<>();
    End other;

    @Override
    public void send(byte[] message) {
      SENT_BYTES.addAndGet(message.length);
      other.listener.join().accept(message);
    }

    @Override
    public void listen(Consumer<byte[]> onMessage, Consumer<Throwable> onBroken) {
      listener.complete(onMessage);
      broken.thenAccept(onBroken);
    }

    @Override
    public void close() {
      other.broken.complete(new CancellationException("closed"));
    }

    static End connected() {
      End end = new End();
      end.other = new End();
      end.other.other = end;
      return end;
    }
  }

  /** Worker to worker. A worker that is not listening yet makes the sender wait. */
  private record Peers(int own, List<CompletableFuture<ObjIntConsumer<byte[]>>> listeners)
      implements PeerChannels {
    @Override
    public ByteChannel to(int shard) {
      End end = End.connected();
      end.other.listen(
          batch -> {
            PEER_BYTES.addAndGet(batch.length);
            listeners.get(shard).join().accept(batch, own);
          },
          broken -> {});
      return end;
    }

    @Override
    public void listen(ObjIntConsumer<byte[]> onMessage) {
      listeners.get(own).complete(onMessage);
    }
  }

  private record Threads(int jvms) implements Backend {
    @Override
    public ActorSystem<?> system() {
      return SYSTEM;
    }

    @Override
    public Optional<RemoteWorkers> workersFor(ScenarioSpec scenario, Set<Detail> details) {
      List<CompletableFuture<ObjIntConsumer<byte[]>>> listeners =
          Stream.generate(CompletableFuture<ObjIntConsumer<byte[]>>::new).limit(jvms).toList();
      return Optional.of(
          new DistributedRun(
              jvms,
              () ->
                  IntStream.range(0, jvms)
                      .mapToObj(
                          index -> startHost(scenario, details, index, new Peers(index, listeners)))
                      .toList()));
    }

    private RunChannels startHost(
        ScenarioSpec scenario, Set<Detail> details, int index, Peers peers) {
      End shard = End.connected();
      End section = End.connected();
      RunChannels theirs = new RunChannels(shard.other, section.other);
      new Thread(
              () -> {
                try {
                  ShardHost.serve(SYSTEM, scenario, details, index, jvms, theirs, peers);
                } catch (RuntimeException e) {
                  shard.broken.complete(e);
                  section.broken.complete(e);
                }
              })
          .start();
      return new RunChannels(shard, section);
    }
  }

  private static Scenario scenario(String words) {
    Scenario scenario = Scenario.defaults();
    for (String word : words.split(" ", -1)) {
      String[] pair = word.split("=", 2);
      scenario = scenario.with(pair[0], pair[1]);
    }
    return scenario;
  }

  private static String outsideHost(Result result) {
    return result.toJson().replaceFirst("(?s)\"host\".*", "");
  }

  /** All that a user can learn from a run, as text. */
  private static List<String> record(Hoplab hoplab, Scenario scenario, boolean listening) {
    List<String> told = new ArrayList<>();
    try (Emulation emulation = hoplab.open(scenario)) {
      if (listening) {
        Stream.of(
                Event.RouteChanged.class,
                Event.Judged.class,
                Event.Forwarded.class,
                Event.LinkChanged.class)
            .forEach(type -> emulation.listen(type, event -> told.add(event.toString())));
        emulation.listen(
            Event.Unheard.class,
            event ->
                told.add(event.time() + " " + event.node() + " " + event.reason() + event.with()));
      }
      told.add(outsideHost(emulation.result()));
      emulation.advance(Duration.ofSeconds(47));
      told.add(emulation.routesCorrect() + outsideHost(emulation.result()));
      told.add(emulation.causes() + " " + emulation.routes("1"));
      told.add(outsideHost(emulation.finish()));
      Topology topology = emulation.topology();
      IntStream.range(0, topology.nodeCount())
          .forEach(node -> told.add(emulation.table(topology.name(node)).toString()));
    }
    return told;
  }

  @Property(tries = 48, seed = "1", shrinking = ShrinkingMode.OFF)
  void eventsTablesAndResultsEqualThoseOfOneJvm(@ForAll long seed) {
    Rng random = new Rng(seed, "test", 0);
    Scenario scenario =
        scenario(
                PROTOCOLS.get(random.nextInt(PROTOCOLS.size()))
                    + " topology=geometric:10:degree=4 churn.count=6 churn.of=both"
                    + " churn.start=20 churn.interval=20 churn.downtime=30"
                    + " survey.from=30 survey.links=true")
            .seed(seed)
            .loss(random.chance(0.5) ? 0.1 : 0)
            .fault(Fault.linkQuality(10 * Time.SECOND, "1", "8", 0.05))
            .fault(Fault.nodeDown(45 * Time.SECOND, "9"))
            .fault(Fault.nodeDown(45 * Time.SECOND, "2"));
    boolean listening = random.chance(0.4);
    try (Hoplab spread = Internals.create(Hoplab.class, new Threads(2 + random.nextInt(5)))) {
      assertThat(record(spread, scenario, listening))
          .containsExactlyElementsOf(record(LOCAL, scenario, listening));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "protocol=gateway",
        "protocol=aodv radio=csma",
        "protocol=polywog",
        "pico-dv.variant=repaired pico-dv.queue=16"
      })
  void anApplicationsBytesCrossAndKeepTheDigest(String words) {
    Scenario scenario =
        scenario(words + " topology=grid:3x3 until=900")
            .application(
                "sum",
                context ->
                    new Application() {
                      @Override
                      public void start() {
                        context.after(
                            600 * Time.SECOND + context.random().between(0, Time.MINUTE),
                            () -> context.sendToAll(new byte[] {(byte) 200, 1}));
                      }

                      @Override
                      public void receive(int source, byte[] payload) {
                        context.count("sum", payload[0] & 255);
                      }
                    });
    try (Hoplab spread = Internals.create(Hoplab.class, new Threads(3))) {
      Result result = spread.run(scenario);
      assertThat(result.counters().get("sum"))
          .isGreaterThan(8 * 200)
          .satisfies(sum -> assertThat(sum % 200).isZero());
      assertThat(outsideHost(result)).isEqualTo(outsideHost(LOCAL.run(scenario)));
    }
  }

  @Test
  void aLoopEndsTheRunAtTheSameMoment() {
    ProtocolProvider polywog =
        Hoplab.protocols().stream()
            .filter(each -> each.name().equals("polywog"))
            .findFirst()
            .orElseThrow();
    ProtocolProvider boasting =
        new ProtocolProvider() {
          @Override
          public String name() {
            return "boasting";
          }

          @Override
          public Plan plan(Deployment deployment) {
            Plan real = polywog.plan(deployment);
            return (Plan)
                Proxy.newProxyInstance(
                    Plan.class.getClassLoader(),
                    new Class<?>[] {Plan.class},
                    (proxy, method, arguments) ->
                        method.getName().equals("loopFree")
                            ? true
                            : method.invoke(real, arguments));
          }
        };
    Scenario scenario =
        scenario("topology=grid:4x4")
            .protocol(boasting)
            .fault(Fault.nodeDown(Fault.CONVERGED, "5"));
    try (Hoplab spread = Internals.create(Hoplab.class, new Threads(3))) {
      Result result = spread.run(scenario);
      assertThat(result.violations())
          .extracting(Result.Violation::invariant)
          .containsExactly("loop-free");
      assertThat(outsideHost(result)).isEqualTo(outsideHost(LOCAL.run(scenario)));
    }
  }

  @Test
  void largerFramesAddNothingToWhatTheClientCarries() {
    List<Long> atClient = new ArrayList<>();
    List<Long> betweenWorkers = new ArrayList<>();
    for (int bytes : List.of(10, 1010)) {
      SENT_BYTES.set(0);
      PEER_BYTES.set(0);
      try (Hoplab spread = Internals.create(Hoplab.class, new Threads(2))) {
        Result result =
            spread.run(
                scenario("protocol=aodv topology=chain:2")
                    .flow(new Flow("0", "1", 0, 20, Time.SECOND, bytes)));
        assertThat(result.traffic().delivered()).isEqualTo(20);
      }
      atClient.add(SENT_BYTES.get() - PEER_BYTES.get());
      betweenWorkers.add(PEER_BYTES.get());
    }
    assertThat(betweenWorkers.get(1) - betweenWorkers.get(0)).isGreaterThanOrEqualTo(20_000);
    assertThat(atClient.get(1)).isEqualTo(atClient.get(0));
  }
}
