package dev.hoplab.protocols.aodv;

import dev.hoplab.InputException;
import dev.hoplab.Setting;
import dev.hoplab.Settings;
import dev.hoplab.Time;
import dev.hoplab.protocol.Codec;
import dev.hoplab.protocol.Deployment;
import dev.hoplab.protocol.Frame;
import dev.hoplab.protocol.Goal;
import dev.hoplab.protocol.Ipv4;
import dev.hoplab.protocol.NodeContext;
import dev.hoplab.protocol.Plan;
import dev.hoplab.protocol.Protocol;
import java.util.List;
import java.util.Optional;

/** The settings of one run, and the timeouts that section 10 derives from them. */
final class AodvPlan implements Plan {
  enum Variant {
    RFC,
    SCATTERWEB
  }

  enum Reading {
    LOOP_FREE,
    LETTER
  }

  private static final Setting<Variant> VARIANT =
      Setting.choice(
          "aodv.variant",
          Variant.RFC,
          "scatterweb has no RERR, blacklist, HELLO, lifetime field or link-layer feedback");
  private static final Setting<Reading> READING =
      Setting.choice(
          "aodv.reading", Reading.LOOP_FREE, "letter follows the RFC word for word, and can loop");
  private static final Setting<Integer> NET_DIAMETER =
      Setting.integer("aodv.net-diameter", 35, 1, 255, "the longest route, in hops");
  private static final Setting<Long> NODE_TRAVERSAL =
      Setting.duration(
          "aodv.node-traversal-time",
          "40ms",
          Time.MILLISECOND,
          "time allowed per hop; at least twice what the radio needs");
  private static final Setting<Optional<Long>> ACTIVE_TIMEOUT =
      Setting.duration(
              "aodv.active-route-timeout",
              "3s",
              Time.MILLISECOND,
              "life of an unused route; auto is 3s, or more on a slow radio or with slow HELLOs")
          .orAuto();
  private static final Setting<Integer> RETRIES =
      Setting.integer("aodv.rreq-retries", 2, 0, 10, "further network-wide requests");
  private static final Setting<Integer> RREQ_RATE =
      Setting.integer(
          "aodv.rreq-rate-limit", 10, 1, 10_000, "requests that a node originates per second");
  private static final Setting<Integer> RERR_RATE =
      Setting.integer("aodv.rerr-rate-limit", 10, 1, 10_000, "errors that a node sends per second");
  private static final Setting<Optional<Integer>> TTL_START =
      Setting.integer(
              "aodv.ttl-start", 1, 1, 255, "TTL of the first ring; auto is 1, or 2 with HELLO")
          .orAuto();
  private static final Setting<Integer> TTL_INCREMENT =
      Setting.integer("aodv.ttl-increment", 2, 1, 255, "growth of each ring");
  private static final Setting<Integer> TTL_THRESHOLD =
      Setting.integer("aodv.ttl-threshold", 7, 1, 255, "TTL of the last ring");
  private static final Setting<Optional<Long>> JITTER =
      Setting.duration(
              "aodv.jitter",
              "10ms",
              "longest random delay of a broadcast; auto is 10ms, and at least the time of a hop")
          .orAuto();
  private static final Setting<Integer> BUFFER =
      Setting.integer("aodv.buffer", 64, 1, 1_000_000, "packets that wait for routes at one node");
  private static final Setting<Boolean> DESTINATION_ONLY =
      Setting.flag("aodv.destination-only", false, "only the destination may answer a request");
  private static final Setting<Boolean> GRATUITOUS =
      Setting.flag(
          "aodv.gratuitous", false, "a node that answers for the destination tells it too");
  private static final Setting<Boolean> FEEDBACK =
      Setting.flag("aodv.link-feedback", true, "an unacknowledged unicast is a broken link");
  private static final Setting<Optional<Boolean>> HELLO =
      Setting.flag(
              "aodv.hello",
              false,
              "nodes on active routes send HELLO; auto is true without link-layer feedback")
          .orAuto();
  private static final Setting<Optional<Long>> HELLO_INTERVAL =
      Setting.duration(
              "aodv.hello-interval",
              "1s",
              Time.MILLISECOND,
              "time between HELLOs; auto is 1s, or more on a slow radio")
          .orAuto();
  private static final Setting<Integer> HELLO_LOSS =
      Setting.integer(
          "aodv.allowed-hello-loss", 2, 1, 100, "missed HELLOs that make a broken link");
  private static final Setting<Boolean> RREP_ACK =
      Setting.flag("aodv.rrep-ack", false, "replies ask for an RREP-ACK");
  private static final Setting<Boolean> LOCAL_REPAIR =
      Setting.flag("aodv.local-repair", false, "the node before a break looks for a new route");
  private static final Setting<Double> MIN_QUALITY =
      Setting.number(
          "aodv.min-link-quality",
          0,
          0,
          1,
          "ignore control messages from neighbours heard below this");
  static final List<Setting<?>> SETTINGS =
      List.of(
          VARIANT,
          READING,
          NET_DIAMETER,
          NODE_TRAVERSAL,
          ACTIVE_TIMEOUT,
          RETRIES,
          RREQ_RATE,
          RERR_RATE,
          TTL_START,
          TTL_INCREMENT,
          TTL_THRESHOLD,
          JITTER,
          BUFFER,
          DESTINATION_ONLY,
          GRATUITOUS,
          FEEDBACK,
          HELLO,
          HELLO_INTERVAL,
          HELLO_LOSS,
          RREP_ACK,
          LOCAL_REPAIR,
          MIN_QUALITY);

  private static final int TIMEOUT_BUFFER = 2;
  private static final int DELETE_FACTOR = 5;
  private static final int SCATTERWEB_NODES = 254;
  private static final long USUAL_JITTER = 10 * Time.MILLISECOND;
  private static final long RFC_ACTIVE_TIMEOUT = 3 * Time.SECOND;

  /** A node's HELLOs take at most one part in this many of the channel's time. */
  private static final int HOP_TIMES_PER_HELLO = 100;

  /** They also take at most one part in this many of what a duty cycle lets it send. */
  private static final int ALLOWED_FRAMES_PER_HELLO = 10;

  final boolean fullRfc;
  final boolean letter;
  final int netDiameter;
  final int retries;
  final int rreqRate;
  final int rerrRate;
  final int ttlStart;
  final int ttlIncrement;
  final int ttlThreshold;
  final int buffer;
  final int maxMessageBytes;
  final boolean destinationOnly;
  final boolean gratuitous;
  final boolean feedback;
  final boolean hello;
  final boolean rrepAck;
  final boolean localRepair;
  final double minRssi;
  final long jitter;
  final long replyGap;
  final long nodeTraversal;
  final long netTraversal;
  final long activeTimeout;
  final long helloInterval;
  final long helloLifetime;
  final long helloSpread;
  final long deletePeriod;
  final long blacklistTimeout;

  AodvPlan(Deployment deployment) {
    Settings settings = deployment.settings();
    fullRfc = settings.get(VARIANT) == Variant.RFC;
    if (!fullRfc && deployment.nodeCount() > SCATTERWEB_NODES) {
      throw new InputException(
          "aodv.variant=scatterweb has 8-bit addresses, so at most "
              + SCATTERWEB_NODES
              + " nodes, not "
              + deployment.nodeCount());
    }
    letter = settings.get(READING) == Reading.LETTER;
    netDiameter = settings.get(NET_DIAMETER);
    retries = settings.get(RETRIES);
    rreqRate = settings.get(RREQ_RATE);
    rerrRate = settings.get(RERR_RATE);
    ttlIncrement = settings.get(TTL_INCREMENT);
    ttlThreshold = settings.get(TTL_THRESHOLD);
    buffer = settings.get(BUFFER);
    maxMessageBytes = deployment.maxMessageBytes();
    destinationOnly = settings.get(DESTINATION_ONLY);
    gratuitous = settings.get(GRATUITOUS);
    feedback = fullRfc && settings.get(FEEDBACK) && deployment.acknowledgesUnicasts();
    hello = fullRfc && settings.get(HELLO).orElse(!feedback);
    // HELLOs have already shown who is one hop away.
    ttlStart = settings.get(TTL_START).orElse(hello ? 2 : 1);
    rrepAck = fullRfc && settings.get(RREP_ACK);
    localRepair = fullRfc && settings.get(LOCAL_REPAIR);
    double minQuality = settings.get(MIN_QUALITY);
    minRssi = minQuality > 0 ? Frame.rssiAt(minQuality) : Double.NEGATIVE_INFINITY;
    long hop = deployment.hopTime(AodvMessage.Request.BYTES);
    long unthrottledHop = deployment.unthrottledHopTime(AodvMessage.Request.BYTES);
    long wantedJitter = settings.get(JITTER).orElse(USUAL_JITTER);
    jitter = wantedJitter == 0 ? 0 : Math.max(wantedJitter, unthrottledHop);
    // A reply that the radio does not repeat would always collide with the request's next copies.
    replyGap =
        settings.get(JITTER).isEmpty() && !deployment.acknowledgesUnicasts() ? unthrottledHop : 0;
    nodeTraversal = Math.max(settings.get(NODE_TRAVERSAL), 2 * hop);
    netTraversal = 2 * nodeTraversal * netDiameter;
    long affordableInterval =
        Math.max(HOP_TIMES_PER_HELLO * unthrottledHop, ALLOWED_FRAMES_PER_HELLO * hop);
    helloInterval =
        settings
            .get(HELLO_INTERVAL)
            .orElse(hello ? Math.max(Time.SECOND, affordableInterval) : Time.SECOND);
    helloLifetime = settings.get(HELLO_LOSS) * helloInterval;
    // Jitter of one frame's length cannot part two nodes whose HELLOs keep colliding.
    helloSpread = jitter > wantedJitter ? helloInterval / 4 : 0;
    // With HELLO, an unused route must outlast the silence that makes a broken link.
    long wantedTimeout =
        settings
            .get(ACTIVE_TIMEOUT)
            .orElse(Math.max(RFC_ACTIVE_TIMEOUT, hello ? helloLifetime + helloInterval : 0));
    activeTimeout =
        nodeTraversal > settings.get(NODE_TRAVERSAL)
            ? Math.max(wantedTimeout, 20 * nodeTraversal)
            : wantedTimeout;
    blacklistTimeout = Math.max(1, rings() + retries) * netTraversal;
    // An entry must outlive every route through this node, and a reverse route can be the longest.
    deletePeriod =
        Math.max(
            DELETE_FACTOR * Math.max(activeTimeout, helloInterval), letter ? 0 : 2 * netTraversal);
  }

  /** How many requests of a search stop short of the whole network (6.4). */
  private int rings() {
    int widest = Math.min(ttlThreshold, netDiameter - 1);
    return ttlStart >= netDiameter ? 0 : Math.max(0, widest - ttlStart) / ttlIncrement + 1;
  }

  long ringTraversal(int ttl) {
    return 2 * nodeTraversal * (ttl + TIMEOUT_BUFFER);
  }

  long myRouteTimeout() {
    return 2 * activeTimeout;
  }

  @Override
  public Goal goal() {
    return Goal.ON_DEMAND;
  }

  @Override
  public Protocol create(NodeContext context) {
    return new AodvNode(context, this);
  }

  @Override
  public Optional<Codec> codec() {
    return Optional.of(new AodvCodec());
  }

  @Override
  public long settleTime() {
    return activeTimeout / 3;
  }

  @Override
  public long patience() {
    return 10 * deletePeriod + (netTraversal << (retries + 1));
  }

  @Override
  public boolean fallsSilent() {
    return true;
  }

  @Override
  public boolean recovers() {
    return feedback || hello;
  }

  @Override
  public boolean loopFree() {
    return fullRfc;
  }

  @Override
  public int maxHops() {
    return netDiameter;
  }

  @Override
  public int maxPacketBytes() {
    return maxMessageBytes - Ipv4.HEADER_BYTES;
  }

  @Override
  public long flowInterval() {
    return Math.max(Time.SECOND, activeTimeout / 3);
  }

  @Override
  public long bytesPerNode() {
    return 200;
  }
}
