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

  private static final Setting<Variant> VARIANT =
      Setting.choice(
          "aodv.variant",
          Variant.RFC,
          "scatterweb has no RERR, blacklist, HELLO, lifetime field or link-layer feedback");
  private static final Setting<Integer> NET_DIAMETER =
      Setting.integer("aodv.net-diameter", 35, 1, 255, "the longest route, in hops");
  private static final Setting<Long> NODE_TRAVERSAL =
      Setting.duration(
          "aodv.node-traversal-time",
          "40ms",
          Time.MILLISECOND,
          "time allowed per hop; at least twice what the radio needs");
  private static final Setting<Long> ACTIVE_TIMEOUT =
      Setting.duration(
          "aodv.active-route-timeout",
          "3s",
          Time.MILLISECOND,
          "life of an unused route; at least 20 times the time per hop");
  private static final Setting<Integer> RETRIES =
      Setting.integer("aodv.rreq-retries", 2, 0, 10, "further network-wide requests");
  private static final Setting<Integer> RREQ_RATE =
      Setting.integer(
          "aodv.rreq-rate-limit", 10, 1, 10_000, "requests that a node originates per second");
  private static final Setting<Integer> RERR_RATE =
      Setting.integer("aodv.rerr-rate-limit", 10, 1, 10_000, "errors that a node sends per second");
  private static final Setting<Integer> TTL_START =
      Setting.integer("aodv.ttl-start", 1, 1, 255, "TTL of the first ring");
  private static final Setting<Integer> TTL_INCREMENT =
      Setting.integer("aodv.ttl-increment", 2, 1, 255, "growth of each ring");
  private static final Setting<Integer> TTL_THRESHOLD =
      Setting.integer("aodv.ttl-threshold", 7, 1, 255, "TTL of the last ring");
  private static final Setting<Long> JITTER =
      Setting.duration(
          "aodv.jitter",
          "10ms",
          "longest random delay of a broadcast; at least what the radio needs per hop");
  private static final Setting<Integer> BUFFER =
      Setting.integer("aodv.buffer", 64, 1, 1_000_000, "packets that wait for routes at one node");
  private static final Setting<Boolean> DESTINATION_ONLY =
      Setting.flag("aodv.destination-only", false, "only the destination may answer a request");
  private static final Setting<Boolean> GRATUITOUS =
      Setting.flag(
          "aodv.gratuitous", false, "a node that answers for the destination tells it too");
  private static final Setting<Boolean> FEEDBACK =
      Setting.flag("aodv.link-feedback", true, "an unacknowledged unicast is a broken link");
  private static final Setting<Boolean> HELLO =
      Setting.flag("aodv.hello", false, "nodes on active routes send HELLO");
  private static final Setting<Long> HELLO_INTERVAL =
      Setting.duration("aodv.hello-interval", "1s", Time.MILLISECOND, "time between HELLOs");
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

  final boolean rfc;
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
  final long nodeTraversal;
  final long netTraversal;
  final long activeTimeout;
  final long helloInterval;
  final long helloLifetime;
  final long deletePeriod;

  AodvPlan(Deployment deployment) {
    Settings settings = deployment.settings();
    rfc = settings.get(VARIANT) == Variant.RFC;
    if (!rfc && deployment.nodeCount() > SCATTERWEB_NODES) {
      throw new InputException(
          "aodv.variant=scatterweb has 8-bit addresses, so at most "
              + SCATTERWEB_NODES
              + " nodes, not "
              + deployment.nodeCount());
    }
    netDiameter = settings.get(NET_DIAMETER);
    retries = settings.get(RETRIES);
    rreqRate = settings.get(RREQ_RATE);
    rerrRate = settings.get(RERR_RATE);
    ttlStart = settings.get(TTL_START);
    ttlIncrement = settings.get(TTL_INCREMENT);
    ttlThreshold = settings.get(TTL_THRESHOLD);
    buffer = settings.get(BUFFER);
    maxMessageBytes = deployment.maxMessageBytes();
    destinationOnly = settings.get(DESTINATION_ONLY);
    gratuitous = settings.get(GRATUITOUS);
    feedback = rfc && settings.get(FEEDBACK);
    hello = rfc && settings.get(HELLO);
    rrepAck = rfc && settings.get(RREP_ACK);
    localRepair = rfc && settings.get(LOCAL_REPAIR);
    minRssi = Frame.rssiAt(settings.get(MIN_QUALITY));
    long hop = deployment.hopTime(AodvMessage.Request.BYTES);
    jitter = settings.get(JITTER) == 0 ? 0 : Math.max(settings.get(JITTER), hop);
    nodeTraversal = Math.max(settings.get(NODE_TRAVERSAL), 2 * hop);
    netTraversal = 2 * nodeTraversal * netDiameter;
    activeTimeout =
        nodeTraversal > settings.get(NODE_TRAVERSAL)
            ? Math.max(settings.get(ACTIVE_TIMEOUT), 20 * nodeTraversal)
            : settings.get(ACTIVE_TIMEOUT);
    helloInterval = settings.get(HELLO_INTERVAL);
    helloLifetime = settings.get(HELLO_LOSS) * helloInterval;
    // An entry must outlive every route through this node, and a reverse route can be the longest.
    deletePeriod =
        Math.max(DELETE_FACTOR * Math.max(activeTimeout, helloInterval), 2 * netTraversal);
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
    return rfc;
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
