package dev.hoplab.protocols.babel;

import static dev.hoplab.protocols.babel.Tlv.INFINITY;

import dev.hoplab.InputException;
import dev.hoplab.Setting;
import dev.hoplab.Settings;
import dev.hoplab.Time;
import dev.hoplab.protocol.Codec;
import dev.hoplab.protocol.Deployment;
import dev.hoplab.protocol.Goal;
import dev.hoplab.protocol.Ipv6;
import dev.hoplab.protocol.Ipv6.Address;
import dev.hoplab.protocol.NodeContext;
import dev.hoplab.protocol.Plan;
import dev.hoplab.protocol.Protocol;
import dev.hoplab.protocols.babel.Tlv.Update;
import java.util.List;
import java.util.Optional;

/** The settings of one run, and the times that follow from the Hello interval (appendix B). */
final class BabelPlan implements Plan {
  enum RouterId {
    MAC,
    ADDRESS
  }

  private static final Setting<Optional<Long>> HELLO_INTERVAL =
      Setting.duration(
              "babel.hello-interval",
              "4s",
              100 * Time.MILLISECOND,
              "time between Hellos, which every timeout follows; auto is 4s, or more on a slow"
                  + " radio")
          .orAuto();
  private static final Setting<Integer> HELLOS_PER_UPDATE =
      Setting.integer("babel.hellos-per-update", 4, 1, 100, "Hello intervals between full updates");
  private static final Setting<Long> HALF_LIFE =
      Setting.duration(
          "babel.smoothing-half-life",
          "4s",
          "memory of the smoothed metric; 0s switches hysteresis off");
  private static final Setting<Integer> MTU =
      Setting.integer(
          "babel.mtu",
          1500,
          PacketBuilder.SMALLEST_MTU,
          65_535,
          "the largest control packet, unless the radio's limit is lower");
  private static final Setting<RouterId> ROUTER_ID =
      Setting.choice(
          "babel.router-id",
          RouterId.MAC,
          "what a router-id is made from; address halves the size of updates");
  private static final Setting<Boolean> SAFE_RESTART =
      Setting.flag(
          "babel.safe-restart",
          true,
          "after a reboot, keep the sequence number, and select no route until the neighbours have"
              + " dropped theirs through this node");
  static final List<Setting<?>> SETTINGS =
      List.of(HELLO_INTERVAL, HELLOS_PER_UPDATE, HALF_LIFE, MTU, ROUTER_ID, SAFE_RESTART);

  private static final long USUAL_HELLO_INTERVAL = 4 * Time.SECOND;

  static final int HELLOS_PER_IHU = 3;

  /** An IHU is believed for this many of its intervals. */
  static final int IHU_HOLD = 10;

  /** A route expires after this many intervals of its last update. */
  static final int ROUTE_HOLD = 6;

  /** How often an urgent update or a request is repeated, each time after twice as long. */
  static final int RESENDS = 3;

  /** The field has 16 bits of centiseconds, and its highest value means "never". */
  private static final long LONGEST_INTERVAL = 0xfffe * Tlv.CENTISECOND;

  /**
   * A node's Hellos, and its full updates, each take no more than 1 in this of the radio's time.
   */
  private static final int AIRTIME_DIVISOR = 50;

  private static final int BYTES_PER_SOURCE = 24;
  private static final int BYTES_PER_REQUEST_SLOT = 4;

  final int nodes;
  final int mtu;
  final boolean safeRestart;
  final long helloInterval;
  final long ihuInterval;
  final long updateInterval;
  final Smoothing smoothing;

  /** The delay of a TLV that nothing waits for, so that it can share a packet. */
  final long bufferDelay;

  /** The delay of an urgent update. */
  final long urgentDelay;

  /** The delay of what is to leave at once, which keeps neighbours from sending together. */
  final long promptDelay;

  final long resendDelay;
  final long requestTimeout;
  final long sourceLifetime;
  final long expiryCheckInterval;

  /** The unit of the times in the tables, which keeps each to 32 bits. */
  private final long tick;

  private final Deployment deployment;
  private final RouterId routerId;

  BabelPlan(Deployment deployment) {
    this.deployment = deployment;
    Settings settings = deployment.settings();
    nodes = deployment.nodeCount();
    mtu = Math.min(settings.get(MTU), deployment.maxMessageBytes());
    if (mtu < PacketBuilder.SMALLEST_MTU) {
      throw new InputException(
          "babel needs a radio that carries " + PacketBuilder.SMALLEST_MTU + " bytes, not " + mtu);
    }
    routerId = settings.get(ROUTER_ID);
    safeRestart = settings.get(SAFE_RESTART);
    helloInterval = helloInterval(settings);
    ihuInterval = HELLOS_PER_IHU * helloInterval;
    updateInterval = settings.get(HELLOS_PER_UPDATE) * helloInterval;
    bufferDelay = helloInterval / 4;
    promptDelay =
        Math.max(
            helloInterval / 400, 2 * deployment.unthrottledHopTime(PacketBuilder.SMALLEST_MTU));
    urgentDelay = Math.max(helloInterval / 40, promptDelay);
    resendDelay = helloInterval / 2;
    requestTimeout = helloInterval * 65 / 4;
    expiryCheckInterval = updateInterval / 2;
    // A feasibility distance must outlive every route through this node.
    sourceLifetime = Math.max(50 * helloInterval, 2 * ROUTE_HOLD * updateInterval);
    tick = helloInterval / 4;
    smoothing = new Smoothing(settings.get(HALF_LIFE), tick);
  }

  private long helloInterval(Settings settings) {
    int hellosPerUpdate = settings.get(HELLOS_PER_UPDATE);
    long longest = LONGEST_INTERVAL / Math.max(HELLOS_PER_IHU, hellosPerUpdate);
    Optional<Long> given = settings.get(HELLO_INTERVAL);
    if (given.orElse(0L) > longest) {
      throw new InputException(
          "babel.hello-interval can be at most "
              + Time.format(longest)
              + " here, since a Babel packet cannot announce an interval above "
              + Time.format(LONGEST_INTERVAL));
    }
    long forHellos = hopTime(PacketBuilder.SMALLEST_MTU);
    long forUpdates = fullUpdateTime() / hellosPerUpdate;
    long needed = AIRTIME_DIVISOR * Math.max(forHellos, forUpdates);
    return given.orElse(Math.min(longest, Math.max(USUAL_HELLO_INTERVAL, needed)));
  }

  private long fullUpdateTime() {
    long time = 0;
    PacketBuilder packet = new PacketBuilder(mtu);
    for (int node = 0; node < nodes; node++) {
      Update update = new Update(node, routerId(node), 0, 0, 0);
      if (!packet.offer(update)) {
        time += hopTime(packet.build().length());
        packet = new PacketBuilder(mtu);
        packet.offer(update);
      }
    }
    return time + hopTime(packet.build().length());
  }

  long routerId(int node) {
    return (routerId == RouterId.MAC ? Address.linkLocalOf(node) : Address.of(node)).low();
  }

  long hopTime(int bytes) {
    return deployment.hopTime(bytes);
  }

  /** Ticks wrap, so only their differences mean anything. */
  int ticks(long time) {
    return (int) (time / tick);
  }

  @Override
  public Goal goal() {
    return Goal.ARRIVING;
  }

  @Override
  public Protocol create(NodeContext context) {
    return new BabelNode(context, this);
  }

  @Override
  public Optional<Codec> codec() {
    return Optional.of(new BabelCodec(nodes));
  }

  @Override
  public long settleTime() {
    return Math.max(16 * helloInterval, 2 * updateInterval);
  }

  @Override
  public boolean loopFree() {
    return safeRestart;
  }

  /** Each hop costs at least 256, and a metric has 16 bits. */
  @Override
  public int maxHops() {
    return INFINITY / Neighbour.LOSSLESS_COST;
  }

  @Override
  public int maxPacketBytes() {
    return Math.min(Character.MAX_VALUE, deployment.maxMessageBytes()) - Ipv6.HEADER_BYTES;
  }

  /** With one neighbour; each further one takes as much again for its routes. */
  @Override
  public long bytesPerNode() {
    return (long) nodes
        * (BYTES_PER_SOURCE + BYTES_PER_REQUEST_SLOT + NeighbourRoutes.BYTES_PER_ROUTE);
  }
}
