package dev.hoplab.internal.actor.node;

import dev.hoplab.Rng;
import dev.hoplab.Time;
import dev.hoplab.internal.actor.realclock.ExternalEvents;
import dev.hoplab.internal.medium.EngineConfig;
import dev.hoplab.internal.medium.Fact;
import dev.hoplab.internal.radio.RadioRequest;
import dev.hoplab.protocol.ExternalInput;
import dev.hoplab.protocol.Message;
import dev.hoplab.protocol.NodeContext;
import dev.hoplab.protocol.Packet;
import dev.hoplab.protocol.Timer;
import dev.hoplab.protocol.Wifi;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Checks a protocol's calls, and turns them into requests to its radio and facts for the oracle.
 */
sealed class ActorNodeContext implements NodeContext permits ApplicationHost {
  private final NodeActor actor;
  private final EngineConfig config;
  private final int address;
  private final ExternalEvents external;

  private List<Runnable> onPowerOff = List.of();
  private @Nullable Rng random;
  private @Nullable Map<String, Long> flash;

  ActorNodeContext(NodeActor actor, EngineConfig config, int address, ExternalEvents external) {
    this.external = external;
    this.actor = actor;
    this.config = config;
    this.address = address;
  }

  private void submit(RadioRequest request) {
    actor.turn().outbox().submit(address, now(), request);
  }

  final void tell(Fact fact) {
    actor.turn().outbox().log(address, now(), fact);
  }

  final int checked(int other) {
    if (other < 0 || other >= config.topology().nodeCount()) {
      throw new IllegalArgumentException("no node has the address " + other);
    }
    return other;
  }

  @Override
  public int address() {
    return address;
  }

  @Override
  public long now() {
    return actor.now();
  }

  @Override
  public boolean rebooted() {
    return actor.rebooted();
  }

  @Override
  public Timer after(long delay, Runnable action) {
    if (!config.profiled()) {
      return actor.after(delay, action);
    }
    Arguments.given(action, "a timer's action");
    return actor.after(
        delay,
        () -> {
          tell(new Fact.TimerFired(delay));
          action.run();
        });
  }

  @Override
  public ExternalInput openExternalInput(Runnable action) {
    Arguments.given(action, "the action for a loss of power");
    ExternalInput input = external.inputOf(address, actor.turn().life());
    onPowerOff = Stream.concat(onPowerOff.stream(), Stream.of(action)).toList();
    return input;
  }

  /** The moment at which an application starts, if the node has one. */
  void protocolStarted() {}

  void powerOff() {
    onPowerOff.forEach(Runnable::run);
    onPowerOff = List.of();
  }

  @Override
  public Rng random() {
    if (random == null) {
      random = new Rng(config.seed(), "node", address);
    }
    return random;
  }

  @Override
  public void broadcast(Message message) {
    submit(frame(BROADCAST, message, 0));
  }

  /** The radios' part of this window is over, so a shorter delay does need a timer. */
  @Override
  public void broadcast(Message message, long delay) {
    Arguments.given(message, "the message");
    if (delay < config.radio().lookahead() || delay > Time.LIMIT) {
      after(delay, () -> broadcast(message));
    } else {
      submit(new RadioRequest.Delayed(frame(BROADCAST, message, delay), delay));
    }
  }

  @Override
  public void unicast(int neighbour, Message message) {
    submit(frame(checked(neighbour), message, 0));
  }

  private RadioRequest.Send frame(int receiver, Message message, long delay) {
    // Asked here, so that a message that throws is blamed on the protocol and not on the Medium.
    Arguments.given(message, "the message").packet();
    int length = message.length();
    if (length < 0 || Arguments.given(message.type(), "the message's type").isEmpty()) {
      throw new IllegalArgumentException("a message needs a type, and a length of 0 or more");
    }
    int headers = message.headerBytes();
    if (headers < 0 || headers > length) {
      throw new IllegalArgumentException(
          "headerBytes() of a '"
              + message.type()
              + "' message is "
              + headers
              + ", but must be from 0 to its length of "
              + length);
    }
    if (config.checks().medium()) {
      config
          .plan()
          .codec()
          .flatMap(codec -> CodecCheck.faultOf(codec, message, address, receiver))
          .ifPresent(fault -> violate("codec", fault));
    }
    return new RadioRequest.Send(
        receiver, message, actor.history == null ? null : actor.history.send(delay));
  }

  @Override
  public void checkChannel(int bytes) {
    if (!config.plan().controlsChannel() || config.radio().modem().isEmpty()) {
      throw new IllegalStateException(
          "checking the channel takes a radio with a modem, and a plan that controls the channel");
    }
    Arguments.requireNotNegative(bytes, "the length of a message");
    submit(new RadioRequest.CheckChannel(bytes));
  }

  @Override
  public Wifi wifi() {
    if (!config.radio().hasAccessPoints()) {
      throw new IllegalStateException(
          "this radio has no access points; the plan must ask for them");
    }
    return new Wifi() {
      @Override
      public void host(String ssid) {
        submit(new RadioRequest.Host(Arguments.given(ssid, "the SSID")));
      }

      @Override
      public void station() {
        submit(new RadioRequest.Station());
      }

      @Override
      public void scan() {
        submit(new RadioRequest.Scan());
      }

      @Override
      public void join(int accessPoint) {
        submit(new RadioRequest.Join(checked(accessPoint)));
      }

      @Override
      public void leave() {
        submit(new RadioRequest.Leave());
      }
    };
  }

  @Override
  public void route(int destination, int nextHop, int hops, long expiresAt) {
    Arguments.requireNotNegative(hops, "a route's number of hops");
    Arguments.requireNotNegative(expiresAt, "a route's time of expiry");
    report(destination, checked(nextHop), hops, expiresAt);
  }

  @Override
  public void removeRoute(int destination) {
    report(destination, -1, 0, 0);
  }

  @Override
  public void sourceRoute(List<Integer> path) {
    List<Integer> hops = List.copyOf(Arguments.given(path, "the path"));
    if (hops.isEmpty() || hops.contains(address) || config.plan().claimsIds()) {
      throw new IllegalArgumentException(
          "a source route lists the addresses of the other nodes on its way, and is not for a"
              + " protocol that claims IDs; this one is "
              + hops);
    }
    int destination = hops.get(hops.size() - 1);
    for (int hop : hops) {
      actor.foldIntoDigest(destination, checked(hop));
    }
    if (config.watched().test(destination)) {
      tell(new Fact.SourceRouted(hops));
    }
    if (actor.history != null) {
      actor.history.sourceRoute(hops);
    }
  }

  @Override
  public void defaultRoute(int nextHop) {
    reportDefault(checked(nextHop));
  }

  @Override
  public void removeDefaultRoute() {
    reportDefault(-1);
  }

  private void reportDefault(int nextHop) {
    actor.foldIntoDigest(-1, nextHop);
    tell(new Fact.DefaultRouted(nextHop));
    if (actor.history != null) {
      actor.history.defaultRoute(nextHop);
    }
  }

  private void report(int destination, int nextHop, int hops, long expiresAt) {
    actor.foldIntoDigest(destination, nextHop);
    if (config.plan().claimsIds() || config.watched().test(checked(destination))) {
      actor.turn().outbox().route(address, now(), destination, nextHop, hops, expiresAt);
    }
    if (actor.history != null) {
      actor.history.route(destination, nextHop, hops, expiresAt);
    }
  }

  @Override
  public void deliver(Packet packet) {
    tell(new Fact.Delivered(Arguments.given(packet, "the packet to deliver")));
  }

  @Override
  public void drop(Packet packet, String reason) {
    tell(
        new Fact.Dropped(
            Arguments.given(packet, "the packet to drop"),
            address,
            actor.failedTowards(packet),
            Arguments.named(reason, "the reason for a drop")));
  }

  @Override
  public void decline(Packet packet) {
    tell(new Fact.Declined(Arguments.given(packet, "the packet to decline")));
  }

  @Override
  public void routingBegan() {
    tell(new Fact.RoutingBegan());
  }

  @Override
  public void discoveryStarted() {
    tell(new Fact.DiscoveryStarted());
  }

  @Override
  public void discoveryEnded(long startedAt, boolean found) {
    if (startedAt < 0 || (startedAt > now() && !config.realClock())) {
      throw new IllegalArgumentException(
          "a discovery must have started between 0 and now, not at " + startedAt + " ns");
    }
    tell(new Fact.DiscoveryEnded(Math.max(0, now() - startedAt), found));
  }

  @Override
  public void claimId(int id) {
    Arguments.requireNotNegative(id, "the claimed ID");
    tell(new Fact.ClaimedId(id));
    if (actor.history != null) {
      actor.history.claimedId(id);
    }
  }

  @Override
  public void acquire(String exclusive) {
    tell(new Fact.Holds(Arguments.named(exclusive, "the name of what is acquired"), true));
  }

  @Override
  public void release(String exclusive) {
    tell(new Fact.Holds(Arguments.named(exclusive, "the name of what is released"), false));
  }

  @Override
  public void violate(String invariant, String detail) {
    tell(
        new Fact.Violated(
            Arguments.named(invariant, "the name of the invariant"),
            Arguments.given(detail, "the detail of a violation")));
  }

  @Override
  public Map<String, Long> flash() {
    if (flash == null) {
      flash = new TreeMap<>();
    }
    return flash;
  }

  @Override
  public boolean framesAreEncoded() {
    return config.framesAreEncoded();
  }

  @Override
  public String name() {
    return config.topology().name(address);
  }

  @Override
  public void log(String text) {
    tell(new Fact.LogLine(Arguments.given(text, "the text to log")));
  }

  @Override
  public void count(String name, long amount) {
    if (Arguments.given(name, "the name of a counter").isBlank()) {
      throw new IllegalArgumentException("a counter needs a name");
    }
    tell(new Fact.Counted(name, amount));
  }
}
