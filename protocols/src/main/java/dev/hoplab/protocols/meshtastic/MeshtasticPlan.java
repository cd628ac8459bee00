package dev.hoplab.protocols.meshtastic;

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

/** The settings of one run, and each node's role. */
final class MeshtasticPlan implements Plan {
  private static final Setting<Integer> HOP_LIMIT =
      Setting.integer("meshtastic.hop-limit", 3, 0, 7, "how often a packet may be relayed");
  private static final Setting<Boolean> WANT_ACK =
      Setting.flag(
          "meshtastic.want-ack",
          true,
          "up to three tries until acknowledged, as for a text; false is as for telemetry");
  private static final Setting<Boolean> NEXT_HOPS =
      Setting.flag(
          "meshtastic.next-hops", true, "learn next hops; false floods every direct message");
  static final List<Setting<?>> SETTINGS =
      List.of(
          HOP_LIMIT,
          WANT_ACK,
          NEXT_HOPS,
          Roles.DEFAULT,
          Roles.ROUTER_SHARE,
          Roles.NAMED,
          Roles.FROM_FILE);

  /** The firmware's frames are no longer on any radio. */
  private static final int LONGEST_FRAME = 255;

  final int hopLimit;
  final boolean wantsAck;
  final boolean learnsNextHops;
  final Timing timing;
  private final List<Role> roles;
  private final int longestFrame;

  MeshtasticPlan(Deployment deployment) {
    Settings settings = deployment.settings();
    hopLimit = settings.get(HOP_LIMIT);
    wantsAck = settings.get(WANT_ACK);
    learnsNextHops = settings.get(NEXT_HOPS);
    longestFrame = Math.min(LONGEST_FRAME, deployment.maxMessageBytes());
    timing = new Timing(deployment, LONGEST_FRAME);
    roles = Roles.of(deployment);
  }

  Role role(int address) {
    return roles.get(address);
  }

  @Override
  public Goal goal() {
    return Goal.DELIVERY;
  }

  @Override
  public Protocol create(NodeContext context) {
    return new MeshtasticNode(context, this);
  }

  @Override
  public Optional<Codec> codec() {
    return Optional.of(new MeshtasticCodec());
  }

  @Override
  public boolean controlsChannel() {
    return true;
  }

  @Override
  public int maxHops() {
    return hopLimit + 1;
  }

  @Override
  public int maxPacketBytes() {
    return MeshtasticMessage.mostContent(longestFrame);
  }

  /** A packet that stands still for this long counts as lost, so it outlasts a source's tries. */
  @Override
  public long settleTime() {
    return Math.max(
        Time.MINUTE, Retransmissions.TRIES_OF_SOURCE * timing.untilRetry(longestFrame, 1));
  }

  @Override
  public long flowInterval() {
    return 2 * Time.MINUTE;
  }

  /** Even without loss, the client that gave up may have been the only way to another node. */
  @Override
  public boolean recovers() {
    return false;
  }
}
