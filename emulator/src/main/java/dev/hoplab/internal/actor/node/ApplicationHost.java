package dev.hoplab.internal.actor.node;

import dev.hoplab.Rng;
import dev.hoplab.Settings;
import dev.hoplab.Time;
import dev.hoplab.application.Application;
import dev.hoplab.application.ApplicationContext;
import dev.hoplab.emulation.Flow;
import dev.hoplab.internal.actor.realclock.ExternalEvents;
import dev.hoplab.internal.medium.DeployedApplication;
import dev.hoplab.internal.medium.EngineConfig;
import dev.hoplab.internal.medium.Fact;
import dev.hoplab.internal.medium.Payload;
import dev.hoplab.protocol.Packet;
import dev.hoplab.protocol.Timer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The context of a node that also runs an application; other nodes pay nothing for it. Protocol and
 * application call each other through timers without delay, so neither is entered twice.
 */
final class ApplicationHost extends ActorNodeContext {
  /** Above the number of any packet of a flow. */
  private static final long FIRST_PACKET_ID = 1_000_000_000;

  /** Under the real clock a node knows of no window, so its budget is for this long. */
  private static final long REAL_WINDOW = 10 * Time.MILLISECOND;

  private final NodeActor actor;
  private final EngineConfig config;
  private final DeployedApplication deployed;
  private final Rng random;
  private final Map<String, Long> flash = new TreeMap<>();
  private final Map<Long, Payload.Expected> expected = new HashMap<>();
  private @Nullable Application application;
  private long packetsMade;

  ApplicationHost(
      NodeActor actor,
      EngineConfig config,
      int address,
      ExternalEvents external,
      DeployedApplication deployed) {
    super(actor, config, address, external);
    this.actor = actor;
    this.config = config;
    this.deployed = deployed;
    random = new Rng(config.seed(), "application", address);
  }

  @Override
  void protocolStarted() {
    callApplication(
        0,
        "start",
        () -> {
          application =
              Objects.requireNonNull(
                  deployed.provider().create(new Context()),
                  "the provider's create() returned null");
          application.start();
        });
  }

  void expect(Payload.Expected content) {
    expected.put(content.packet(), content);
  }

  @Override
  public void deliver(Packet packet) {
    super.deliver(packet);
    Payload.Expected content = expected.remove(packet.id());
    if (content != null) {
      actor.foldIntoDigest(content.source(), content.payload().latin1().hashCode());

      callApplication(
          0,
          "a packet from " + config.topology().name(content.source()),
          () ->
              Objects.requireNonNull(application)
                  .receive(content.source(), content.payload().bytes()));
    }
  }

  private Timer callApplication(long delay, String occasion, Runnable callback) {
    return after(
        delay,
        () -> {
          try {
            callback.run();
            NodeActor.requireUninterrupted();
          } catch (Throwable thrown) {
            throw new ProtocolCrash.InApplication(occasion, thrown);
          }
        });
  }

  private void spend(int packets, boolean toAll, Payload payload) {
    long window = config.realClock() ? now() / REAL_WINDOW : actor.turn().until();
    deployed.budget().spend(window, deployed.budget().cost(packets, toAll, payload));
  }

  private void offer(List<Integer> targets, boolean toAll, Payload payload) {
    List<Packet> packets = new ArrayList<>();
    for (int target : targets) {
      long id = FIRST_PACKET_ID + packetsMade++ * config.topology().nodeCount() + address();
      packets.add(new Packet(id, address(), target, payload.size()));
      actor.foldIntoDigest(target, payload.latin1().hashCode());
    }
    tell(new Fact.Offered(packets, toAll, payload));
    // The workload drops what is too large, and alone can turn an address into a claimed ID.
    if (payload.size() <= config.plan().maxPacketBytes() && !config.plan().claimsIds()) {
      packets.forEach(actor.protocol()::send);
    }
  }

  private final class Context implements ApplicationContext {
    @Override
    public int address() {
      return ApplicationHost.this.address();
    }

    @Override
    public String name() {
      return ApplicationHost.this.name();
    }

    @Override
    public int addressOf(String nodeName) {
      return config.topology().node(Arguments.given(nodeName, "the name of the node"));
    }

    @Override
    public int root() {
      return deployed.root();
    }

    @Override
    public List<Integer> peers() {
      return deployed.peersOf(address());
    }

    @Override
    public Settings settings() {
      return deployed.settings();
    }

    @Override
    public long now() {
      return actor.now();
    }

    @Override
    public Rng random() {
      return random;
    }

    @Override
    public void send(int target, byte[] bytes) {
      if (checked(target) == address()) {
        throw new IllegalArgumentException("a node cannot send to itself");
      }
      Payload payload = Payload.of(Arguments.given(bytes, "the payload"));
      spend(1, false, payload);
      actor.after(0, () -> offer(List.of(target), false, payload));
    }

    @Override
    public void sendToAll(byte[] bytes) {
      Payload payload = Payload.of(Arguments.given(bytes, "the payload"));
      List<Integer> targets = config.plan().carriesBroadcasts() ? List.of(BROADCAST) : peers();
      spend(targets.size(), true, payload);
      actor.after(0, () -> offer(targets, true, payload));
    }

    @Override
    public int maxPayloadBytes() {
      return Math.min(Flow.MOST_BYTES, config.plan().maxPacketBytes());
    }

    @Override
    public Timer after(long delay, Runnable action) {
      return callApplication(delay, "a timer", Arguments.given(action, "a timer's action"));
    }

    @Override
    public void log(String text) {
      ApplicationHost.this.log(text);
    }

    @Override
    public void count(String name, long amount) {
      ApplicationHost.this.count(name, amount);
    }

    @Override
    public void violate(String invariant, String detail) {
      ApplicationHost.this.violate(invariant, detail);
    }

    @Override
    public Map<String, Long> flash() {
      return flash;
    }

    @Override
    public boolean rebooted() {
      return actor.rebooted();
    }
  }
}
