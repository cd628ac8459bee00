package dev.hoplab.protocol;

import dev.hoplab.Rng;
import dev.hoplab.Time;
import java.util.List;
import java.util.Map;

/**
 * All that a protocol can know and do. Use it only inside the protocol's callbacks and timers.
 * Times are nanoseconds; see {@link Time}.
 */
public interface NodeContext {
  /** The receiver of a broadcast, and the destination of a packet that is for every other node. */
  int BROADCAST = -1;

  /** For a route whose length the protocol does not know; tables then show its true length. */
  int UNKNOWN_HOPS = 0;

  /** This node's hardware address, from 0 up to the number of nodes. */
  int address();

  /** This node's name in the topology, for logs. */
  default String name() {
    return Integer.toString(address());
  }

  /** The emulated time since the start of the run. */
  long now();

  /** This node's own stream. Any other source of chance makes runs unrepeatable. */
  Rng random();

  /** Hands a frame to the radio, for every node in reach. Nobody acknowledges it. */
  void broadcast(Message message);

  /** Broadcasts after a delay, such as a flood's jitter. Cheaper than a timer, but final. */
  default void broadcast(Message message, long delay) {
    after(delay, () -> broadcast(message));
  }

  /**
   * Hands a frame to the radio, for one node. Where the radio acknowledges, {@link
   * Protocol#acknowledged} or {@link Protocol#failed} follows.
   */
  void unicast(int neighbour, Message message);

  /** Runs the action once, after a delay from 0 to ten years, unless the node loses power first. */
  Timer after(long delay, Runnable action);

  /**
   * Lets other threads hand this node work until it loses power. It is only for a plan that
   * {@linkplain Plan#runsInRealTime runs in real time}.
   *
   * @param onPowerOff runs in the node's actor when a fault switches it off, and cannot use this
   *     context. The end of the run is told by {@link Plan#close} instead.
   */
  default ExternalInput openExternalInput(Runnable onPowerOff) {
    throw new UnsupportedOperationException("this context takes no external input");
  }

  /**
   * Asks whether the channel is free, which {@link ChannelEvent.Checked} answers once a duty cycle
   * would let a message of this length go. It is only for a plan that {@linkplain
   * Plan#controlsChannel controls the channel}.
   */
  default void checkChannel(int bytes) {
    throw new UnsupportedOperationException("this context has no channel to check");
  }

  /** The controls of a radio with access points. */
  Wifi wifi();

  /** Tells the oracle of a new or changed route. The next hop is always an address. */
  default void route(int destination, int nextHop, int hops) {
    route(destination, nextHop, hops, Time.NEVER);
  }

  /** A route that lapses by itself at {@code expiresAt}, so that it needs no timer. */
  void route(int destination, int nextHop, int hops, long expiresAt);

  /**
   * Tells the oracle of a route that the packet will carry with it, so that the tables of the nodes
   * on its way do not matter. It takes the place of any other route to its destination.
   *
   * @param path the addresses of the nodes after this one, the last of which is the destination
   */
  default void sourceRoute(List<Integer> path) {
    route(path.get(path.size() - 1), path.get(0), path.size());
  }

  /**
   * Tells the oracle of the next hop for every destination that has no route of its own. Under
   * {@link Goal#TREE} it counts only as the way to the root.
   */
  default void defaultRoute(int nextHop) {
    throw new UnsupportedOperationException("this context takes no default route");
  }

  /** Tells the oracle that this node has no default route any more. */
  default void removeDefaultRoute() {}

  /** Tells the oracle that this node has no route to the destination any more. */
  void removeRoute(int destination);

  /** Hands a packet to the application. A repeat is not counted again. */
  void deliver(Packet packet);

  /** Gives up on a packet. The reason, such as {@code no-route}, is a key in the result. */
  void drop(Packet packet, String reason);

  /** Refuses a packet that has just arrived, so that it stays the sender's to resend or drop. */
  void decline(Packet packet);

  /** Begins the first epoch, for a protocol that {@linkplain Plan#announcesRouting says so}. */
  void routingBegan();

  /** Counts one of the result's {@code discoveries}: an on-demand search for a route. */
  void discoveryStarted();

  /**
   * Ends a discovery that began at {@code startedAt}. Only those that found a route count towards
   * latency.
   */
  void discoveryEnded(long startedAt, boolean found);

  /** Takes the ID by which routes and packets name this node. Two nodes with one ID end the run. */
  void claimId(int id);

  /** Declares that no other node holds this thing until {@link #release}, or the run ends. */
  void acquire(String exclusive);

  /** Gives up what {@link #acquire} took. A loss of power does so too. */
  void release(String exclusive);

  /** Ends the run because one of the protocol's own invariants broke. */
  void violate(String invariant, String detail);

  /**
   * Puts a {@code log} event into the trace, and tells those who listen for {@code Event.Logged}.
   */
  default void log(String text) {}

  /** Adds 1 to one of the result's {@code counters}, which all nodes share. */
  default void count(String name) {
    count(name, 1);
  }

  /** Adds any amount to one of the result's {@code counters}. */
  default void count(String name, long amount) {}

  /** The only state that survives a reboot. */
  Map<String, Long> flash();

  /** Whether this node has been up before. */
  boolean rebooted();

  /**
   * Whether something reads frames' bytes; if not, a message may leave out what its receiver knows.
   */
  boolean framesAreEncoded();
}
