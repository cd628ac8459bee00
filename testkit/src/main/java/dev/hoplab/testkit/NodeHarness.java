package dev.hoplab.testkit;

import dev.hoplab.Rng;
import dev.hoplab.Settings;
import dev.hoplab.Time;
import dev.hoplab.emulation.Route;
import dev.hoplab.internal.Numbers;
import dev.hoplab.protocol.Deployment;
import dev.hoplab.protocol.Failure;
import dev.hoplab.protocol.Frame;
import dev.hoplab.protocol.Message;
import dev.hoplab.protocol.NodeContext;
import dev.hoplab.protocol.Packet;
import dev.hoplab.protocol.Plan;
import dev.hoplab.protocol.Protocol;
import dev.hoplab.protocol.ProtocolProvider;
import dev.hoplab.protocol.Timer;
import dev.hoplab.protocol.Wifi;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.PriorityQueue;
import java.util.SortedMap;
import java.util.TreeMap;

/** One node with no network: the test plays its neighbours, its radio and its clock. */
public final class NodeHarness {
  /**
   * A frame that the node handed to its radio. The receiver may be {@link NodeContext#BROADCAST}.
   */
  public record Sent(long time, int receiver, Message message) {}

  private record Due(long time, long number, Runnable action) {}

  private record Installed(Route route, long expiresAt) {}

  private record Bench(
      int nodeCount, int root, Settings settings, int maxMessageBytes, boolean hostsWhileJoined)
      implements Deployment {
    @Override
    public int address(String nodeName) {
      return (int) Numbers.whole(nodeName, 0, nodeCount - 1L);
    }

    @Override
    public long hopTime(int bytes) {
      return Time.MILLISECOND;
    }
  }

  private final Plan plan;
  private final int address;
  private final Rng random;
  private final PriorityQueue<Due> timers =
      new PriorityQueue<>(Comparator.comparingLong(Due::time).thenComparingLong(Due::number));
  private final SortedMap<Integer, Installed> routes = new TreeMap<>();
  private final Map<String, Long> flash = new TreeMap<>();
  private final List<Sent> sent = new ArrayList<>();
  private final List<String> log = new ArrayList<>();
  private Protocol protocol;
  private OptionalInt defaultRoute = OptionalInt.empty();
  private boolean rebooted;
  private long now;
  private long numbers;

  /** Boots node {@code address} of {@code nodes}, of which node 0 is the root. */
  public NodeHarness(ProtocolProvider provider, int address, int nodes, Settings settings) {
    settings.check(provider.settings());
    this.address = address;
    plan = provider.plan(new Bench(nodes, 0, settings, Integer.MAX_VALUE, false));
    random = new Rng(1, "node", address);
    protocol = plan.create(new Context());
    protocol.start();
  }

  /** Makes a new instance of the protocol, with its flash but without its timers and routes. */
  public void reboot() {
    timers.clear();
    routes.clear();
    defaultRoute = OptionalInt.empty();
    rebooted = true;
    protocol = plan.create(new Context());
    protocol.start();
  }

  /** For what has no method here: a weak frame, a Wi-Fi event, an acknowledgement. */
  public Protocol protocol() {
    return protocol;
  }

  /** Hands the node a unicast at full signal strength. */
  public void receive(int sender, Message message) {
    protocol.receive(new Frame(sender, false, message, Frame.rssiAt(1)));
  }

  /** Offers a packet for the node to send. */
  public Packet send(int destination, int bytes) {
    Packet packet = new Packet(numbers++, address, destination, bytes);
    protocol.send(packet);
    return packet;
  }

  /** Tells the node that a frame of its own was not acknowledged. */
  public void fail(Sent frame) {
    if (!protocol.failed(frame.receiver, frame.message, Failure.NO_ACK)
        && frame.message.packet() != null) {
      log.add("drop no-ack");
    }
  }

  /** Lets time pass, and fires the timers that fall within it. */
  public void advance(long nanos) {
    long until = now + nanos;
    while (!timers.isEmpty() && timers.element().time <= until) {
      Due due = timers.remove();
      now = due.time;
      due.action.run();
    }
    now = until;
  }

  /** Nanoseconds since the first boot. */
  public long now() {
    return now;
  }

  /** The frames since the last call. */
  public List<Sent> takeSent() {
    return take(sent);
  }

  /** All else that it did since the last call, such as {@code deliver} or {@code drop no-route}. */
  public List<String> takeLog() {
    return take(log);
  }

  private static <T> List<T> take(List<T> all) {
    List<T> taken = List.copyOf(all);
    all.clear();
    return taken;
  }

  /** Its valid route to a destination, as it has told the oracle. */
  public Optional<Route> route(int destination) {
    return Optional.ofNullable(routes.get(destination))
        .filter(each -> each.expiresAt > now)
        .map(Installed::route);
  }

  /** The next hop of its default route. */
  public OptionalInt defaultRoute() {
    return defaultRoute;
  }

  private final class Context implements NodeContext, Wifi {
    @Override
    public int address() {
      return address;
    }

    @Override
    public long now() {
      return now;
    }

    @Override
    public Rng random() {
      return random;
    }

    @Override
    public void broadcast(Message message) {
      unicast(BROADCAST, message);
    }

    @Override
    public void unicast(int neighbour, Message message) {
      sent.add(new Sent(now, neighbour, message));
    }

    @Override
    public Timer after(long delay, Runnable action) {
      Due due = new Due(now + delay, numbers++, action);
      timers.add(due);
      return () -> timers.remove(due);
    }

    @Override
    public Wifi wifi() {
      return this;
    }

    @Override
    public void host(String ssid) {
      log.add("host " + ssid);
    }

    @Override
    public void station() {
      log.add("station");
    }

    @Override
    public void scan() {
      log.add("scan");
    }

    @Override
    public void join(int accessPoint) {
      log.add("join " + accessPoint);
    }

    @Override
    public void leave() {
      log.add("leave");
    }

    @Override
    public void route(int destination, int nextHop, int hops, long expiresAt) {
      routes.put(destination, new Installed(new Route(destination, nextHop, hops), expiresAt));
    }

    @Override
    public void sourceRoute(List<Integer> path) {
      NodeContext.super.sourceRoute(path);
      log.add("source route " + path);
    }

    @Override
    public void defaultRoute(int nextHop) {
      defaultRoute = OptionalInt.of(nextHop);
    }

    @Override
    public void removeDefaultRoute() {
      defaultRoute = OptionalInt.empty();
    }

    @Override
    public void removeRoute(int destination) {
      routes.remove(destination);
    }

    @Override
    public void deliver(Packet packet) {
      log.add("deliver");
    }

    @Override
    public void drop(Packet packet, String reason) {
      log.add("drop " + reason);
    }

    @Override
    public void log(String text) {
      log.add("log " + text);
    }

    @Override
    public void count(String name, long amount) {
      log.add("count " + name + " " + amount);
    }

    @Override
    public void decline(Packet packet) {
      log.add("decline");
    }

    @Override
    public void routingBegan() {
      log.add("routing began");
    }

    @Override
    public void discoveryStarted() {
      log.add("discovery started");
    }

    @Override
    public void discoveryEnded(long startedAt, boolean found) {
      log.add(found ? "discovery succeeded" : "discovery failed");
    }

    @Override
    public void claimId(int id) {
      log.add("claim " + id);
    }

    @Override
    public void acquire(String exclusive) {
      log.add("acquire " + exclusive);
    }

    @Override
    public void release(String exclusive) {
      log.add("release " + exclusive);
    }

    @Override
    public void violate(String invariant, String detail) {
      throw new AssertionError(invariant + ": " + detail);
    }

    @Override
    public Map<String, Long> flash() {
      return flash;
    }

    @Override
    public boolean rebooted() {
      return rebooted;
    }

    @Override
    public boolean framesAreEncoded() {
      return true;
    }
  }
}
