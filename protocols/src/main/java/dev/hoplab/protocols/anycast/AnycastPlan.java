package dev.hoplab.protocols.anycast;

import dev.hoplab.InputException;
import dev.hoplab.Setting;
import dev.hoplab.Settings;
import dev.hoplab.Time;
import dev.hoplab.protocol.Codec;
import dev.hoplab.protocol.Deployment;
import dev.hoplab.protocol.Goal;
import dev.hoplab.protocol.NodeContext;
import dev.hoplab.protocol.Plan;
import dev.hoplab.protocol.Protocol;
import java.util.List;
import java.util.Optional;

/** The settings of one run. */
final class AnycastPlan implements Plan {
  enum Metric {
    HOPS,
    LQI
  }

  private static final Setting<Metric> METRIC =
      Setting.choice("anycast-tree.metric", Metric.HOPS, "what makes a parent good");
  private static final Setting<Long> PERIOD =
      Setting.duration(
          "anycast-tree.period", "60s", Time.SECOND, "time between the sink's beacons");
  private static final Setting<Long> DELAY =
      Setting.duration(
          "anycast-tree.beacon-delay",
          "1s",
          Time.MILLISECOND,
          "longest random delay before a beacon is passed on");
  private static final Setting<Long> PIGGYBACK =
      Setting.duration(
          "anycast-tree.piggyback",
          "2500ms",
          "a report that is due within this time joins a passing one");
  private static final Setting<Long> LIFETIME =
      Setting.duration("anycast-tree.entry-lifetime", "2m", Time.SECOND, "life of a table entry");
  static final List<Setting<?>> SETTINGS = List.of(METRIC, PERIOD, DELAY, PIGGYBACK, LIFETIME);

  private static final int MOST_NODES = 0xffff;

  final int sink;
  final Metric metric;
  final long period;
  final long beaconDelay;
  final long piggyback;
  final long lifetime;
  private final int maxMessageBytes;

  AnycastPlan(Deployment deployment) {
    if (deployment.nodeCount() > MOST_NODES) {
      throw new InputException(
          "anycast-tree has 16-bit addresses, so at most "
              + MOST_NODES
              + " nodes, not "
              + deployment.nodeCount());
    }
    Settings settings = deployment.settings();
    sink = deployment.root();
    metric = settings.get(METRIC);
    period = settings.get(PERIOD);
    beaconDelay = settings.get(DELAY);
    piggyback = settings.get(PIGGYBACK);
    lifetime = settings.get(LIFETIME);
    maxMessageBytes = deployment.maxMessageBytes();
  }

  int longestChain() {
    return (maxMessageBytes - AnycastMessage.UNICAST_BYTES) / 2;
  }

  @Override
  public Goal goal() {
    return Goal.TREE;
  }

  @Override
  public Protocol create(NodeContext context) {
    return new AnycastNode(context, this);
  }

  @Override
  public Optional<Codec> codec() {
    return Optional.of(new AnycastCodec(metric));
  }

  @Override
  public long settleTime() {
    return period / 2;
  }

  @Override
  public long patience() {
    return 10 * Math.max(period, lifetime);
  }

  @Override
  public int maxHops() {
    return AnycastMessage.HOP_LIMIT;
  }

  @Override
  public int maxPacketBytes() {
    return maxMessageBytes - AnycastMessage.Data.HEADER_BYTES;
  }

  @Override
  public long flowInterval() {
    return period / 2;
  }

  @Override
  public long bytesPerNode() {
    return 1000;
  }
}
