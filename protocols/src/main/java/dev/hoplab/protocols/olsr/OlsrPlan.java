package dev.hoplab.protocols.olsr;

import dev.hoplab.InputException;
import dev.hoplab.Setting;
import dev.hoplab.Settings;
import dev.hoplab.Time;
import dev.hoplab.protocol.Codec;
import dev.hoplab.protocol.Deployment;
import dev.hoplab.protocol.Goal;
import dev.hoplab.protocol.Ipv4;
import dev.hoplab.protocol.NodeContext;
import dev.hoplab.protocol.Plan;
import dev.hoplab.protocol.Protocol;
import dev.hoplab.protocols.olsr.ControlMessage.Hello;
import dev.hoplab.protocols.olsr.ControlMessage.LinkGroup;
import dev.hoplab.protocols.olsr.OlsrMessage.ControlPacket;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** The settings of one run, and the times that section 18 or olsrd derives from them. */
final class OlsrPlan implements Plan {
  enum Metric {
    HOPS,
    ETX
  }

  static final int WILL_NEVER = 0;
  static final int WILL_DEFAULT = 3;
  static final int WILL_ALWAYS = 7;
  static final int MAX_TTL = 255;

  private static final int INTERVALS_PER_HOLD_TIME = 3;
  private static final long SHORTEST_INTERVAL = 100 * Time.MILLISECOND;
  private static final long LONGEST_INTERVAL = 20 * Time.MINUTE;
  private static final long RFC_HELLO_INTERVAL = 2 * Time.SECOND;
  private static final long RFC_DUPLICATE_HOLD_TIME = 30 * Time.SECOND;

  // olsrd's defaults, from its olsr_protocol.h and duplicate_set.h, in intervals of 2 s and 5 s.
  private static final int ETX_HELLOS_PER_HOLD_TIME = 10;
  private static final int ETX_TCS_PER_HOLD_TIME = 60;
  private static final int ETX_TCS_PER_DUPLICATE_HOLD_TIME = 24;
  private static final int ETX_MPR_COVERAGE = 7;
  private static final int EVERY_NEIGHBOUR = 2;

  /** A packet with a HELLO that lists one neighbour. */
  private static final int SMALLEST_MTU =
      ControlPacket.HEADER_BYTES
          + Hello.FIXED_BYTES
          + LinkGroup.FIXED_BYTES
          + ControlMessage.ADDRESS_BYTES;

  private static final int USUAL_HELLO_BYTES = 64;

  /** A node's HELLOs take at most one part in this many of the channel's time. */
  private static final int HOP_TIMES_PER_HELLO = 100;

  /** They also take at most one part in this many of what a duty cycle lets it send. */
  private static final int ALLOWED_FRAMES_PER_HELLO = 10;

  private static final Setting<Metric> METRIC =
      Setting.choice(
          "olsr.metric",
          Metric.HOPS,
          "hops as in the RFC, or etx as in olsrd's link-quality extension");
  private static final Setting<Optional<Long>> HELLO_INTERVAL =
      Setting.duration(
              "olsr.hello-interval",
              "2s",
              SHORTEST_INTERVAL,
              "time between HELLOs; auto is 2s, or more on a slow radio")
          .orAuto();
  private static final Setting<Optional<Long>> TC_INTERVAL =
      Setting.duration(
              "olsr.tc-interval",
              "5s",
              SHORTEST_INTERVAL,
              "time between TCs; auto is two and a half times that between HELLOs")
          .orAuto();
  private static final Setting<Integer> MTU =
      Setting.integer(
          "olsr.mtu",
          1500,
          SMALLEST_MTU,
          65_535,
          "the longest control packet with its IP header, if the radio takes that much");
  private static final Setting<String> WILLINGNESS =
      Setting.of(
          "olsr.willingness",
          "",
          "NODE/N, separated by commas: from 0, never a relay, to 7, always; other nodes have 3",
          text -> text);
  private static final Setting<Optional<Integer>> TC_REDUNDANCY =
      Setting.integer(
              "olsr.tc-redundancy",
              0,
              0,
              2,
              "a TC lists 0: the MPR selectors, 1: the MPRs too, 2: every neighbour; auto is 0, or"
                  + " 2 with etx")
          .orAuto();
  private static final Setting<Optional<Integer>> MPR_COVERAGE =
      Setting.integer(
              "olsr.mpr-coverage",
              1,
              1,
              255,
              "MPRs that should reach each two-hop neighbour; auto is 1, or 7 with etx")
          .orAuto();
  private static final Setting<Optional<Boolean>> FISH_EYE =
      Setting.flag(
              "olsr.fish-eye",
              true,
              "with etx, only every eighth TC goes to all; auto is true, unless what it says would"
                  + " lapse too soon")
          .orAuto();
  private static final Setting<Boolean> HYSTERESIS =
      Setting.flag(
          "olsr.hysteresis", false, "a link is used only while most of its packets arrive");
  private static final Setting<Boolean> FEEDBACK =
      Setting.flag("olsr.link-feedback", false, "an unacknowledged unicast is a lost link");
  static final List<Setting<?>> SETTINGS =
      List.of(
          METRIC,
          HELLO_INTERVAL,
          TC_INTERVAL,
          MTU,
          WILLINGNESS,
          TC_REDUNDANCY,
          MPR_COVERAGE,
          FISH_EYE,
          HYSTERESIS,
          FEEDBACK);

  final int nodes;

  /** The bytes that one packet has for messages. */
  final int messageRoom;

  /** The bytes of each neighbour that a message lists. */
  final int entryBytes;

  /** One slot of a {@link LinkEstimator}: a second, or more so that its window holds 16 HELLOs. */
  final long slotTime;

  final boolean fishEye;
  final int tcRedundancy;
  final int mprCoverage;
  final boolean hysteresis;
  final boolean feedback;
  final long helloInterval;
  final long tcInterval;
  final long maxJitter;
  final long neighbourHoldTime;
  final long topologyHoldTime;
  final long duplicateHoldTime;
  private final boolean etx;
  private final int radioBytes;
  private final Int2IntOpenHashMap willingness = new Int2IntOpenHashMap();

  OlsrPlan(Deployment deployment) {
    Settings settings = deployment.settings();
    nodes = deployment.nodeCount();
    radioBytes = deployment.maxMessageBytes();
    etx = settings.get(METRIC) == Metric.ETX;
    entryBytes = ControlMessage.ADDRESS_BYTES + (etx ? ControlMessage.QUALITY_BYTES : 0);
    checkRoom(settings.get(MTU));
    messageRoom = Math.min(settings.get(MTU), radioBytes) - ControlPacket.HEADER_BYTES;
    tcRedundancy = settings.get(TC_REDUNDANCY).orElse(etx ? EVERY_NEIGHBOUR : 0);
    if (etx && tcRedundancy != EVERY_NEIGHBOUR) {
      throw new InputException(
          "setting "
              + TC_REDUNDANCY.key()
              + ": etx needs 2, because it uses a link only if both ends list it");
    }
    mprCoverage = settings.get(MPR_COVERAGE).orElse(etx ? ETX_MPR_COVERAGE : 1);
    hysteresis = settings.get(HYSTERESIS);
    feedback = settings.get(FEEDBACK);
    helloInterval = interval(settings, HELLO_INTERVAL, affordableHelloInterval(deployment));
    tcInterval = interval(settings, TC_INTERVAL, helloInterval * 5 / 2);
    maxJitter = Math.min(helloInterval, tcInterval) / 4;
    slotTime = Math.max(Time.SECOND, helloInterval / 2);
    if (etx) {
      neighbourHoldTime = TimeField.roundDown(ETX_HELLOS_PER_HOLD_TIME * helloInterval);
      topologyHoldTime = TimeField.roundDown(ETX_TCS_PER_HOLD_TIME * tcInterval);
      duplicateHoldTime = ETX_TCS_PER_DUPLICATE_HOLD_TIME * tcInterval;
    } else {
      neighbourHoldTime = TimeField.roundUp(INTERVALS_PER_HOLD_TIME * helloInterval);
      topologyHoldTime = TimeField.roundUp(INTERVALS_PER_HOLD_TIME * tcInterval);
      duplicateHoldTime = Math.max(RFC_DUPLICATE_HOLD_TIME, 2 * topologyHoldTime);
    }
    fishEye =
        settings.get(FISH_EYE).orElse(topologyHoldTime >= INTERVALS_PER_HOLD_TIME * fishEyeRound());
    try {
      Arrays.stream(settings.get(WILLINGNESS).split(",", -1))
          .filter(item -> !item.isBlank())
          .forEach(item -> readWillingness(item, deployment));
    } catch (InputException e) {
      throw e.at("setting " + WILLINGNESS.key());
    }
  }

  private void checkRoom(int mtu) {
    int needed = SMALLEST_MTU - ControlMessage.ADDRESS_BYTES + entryBytes;
    if (radioBytes < needed) {
      throw new InputException(
          "olsr needs frames that carry "
              + needed
              + " bytes, and this radio's carry "
              + radioBytes);
    }
    if (mtu < needed) {
      throw new InputException("setting " + MTU.key() + ": etx needs at least " + needed);
    }
  }

  private long fishEyeRound() {
    return LqTcSender.FISH_EYE_TTLS.size() * tcInterval;
  }

  private static long affordableHelloInterval(Deployment deployment) {
    return Math.max(
        RFC_HELLO_INTERVAL,
        Math.max(
            HOP_TIMES_PER_HELLO * deployment.unthrottledHopTime(USUAL_HELLO_BYTES),
            ALLOWED_FRAMES_PER_HELLO * deployment.hopTime(USUAL_HELLO_BYTES)));
  }

  private static long interval(Settings settings, Setting<Optional<Long>> setting, long auto) {
    long interval = settings.get(setting).orElse(Math.min(LONGEST_INTERVAL, auto));
    if (interval > LONGEST_INTERVAL) {
      throw new InputException(
          "setting "
              + setting.key()
              + ": at most "
              + Time.format(LONGEST_INTERVAL)
              + ", because a message must be able to state three times as much as its validity");
    }
    return interval;
  }

  private void readWillingness(String item, Deployment deployment) {
    int slash = item.lastIndexOf('/');
    String value = item.substring(slash + 1).strip();
    if (slash < 0 || !value.matches("[0-7]")) {
      throw new InputException("write NODE/N with N from 0 to 7, not '" + item.strip() + "'");
    }
    willingness.put(deployment.address(item.substring(0, slash).strip()), Integer.parseInt(value));
  }

  int willingness(int address) {
    return willingness.getOrDefault(address, WILL_DEFAULT);
  }

  /** A new draw from 0 to MAXJITTER (3.5). */
  long jitter(NodeContext context) {
    return context.random().between(0, maxJitter);
  }

  @Override
  public Goal goal() {
    return etx ? Goal.ARRIVING : Goal.SHORTEST;
  }

  @Override
  public Protocol create(NodeContext context) {
    return etx ? new EtxNode(context, this) : new OlsrNode(context, this);
  }

  @Override
  public Optional<Codec> codec() {
    return Optional.of(new OlsrCodec());
  }

  /** In olsrd, willingness concerns floods alone. */
  @Override
  public boolean relays(int address) {
    return etx || willingness(address) != WILL_NEVER;
  }

  /**
   * By then, whatever stale tuple the routes could rest on has lapsed. With ETX either end can
   * withdraw a link, so it is the time for a link to lapse, its estimate to turn over, and a TC to
   * be sent to all.
   */
  @Override
  public long settleTime() {
    return neighbourHoldTime
        + (etx ? LinkEstimator.SLOTS * slotTime + fishEyeRound() : topologyHoldTime);
  }

  @Override
  public int maxHops() {
    return MAX_TTL;
  }

  @Override
  public int maxPacketBytes() {
    return Math.min(radioBytes, Character.MAX_VALUE) - Ipv4.HEADER_BYTES;
  }

  @Override
  public long flowInterval() {
    return Math.max(Time.SECOND, helloInterval / 2);
  }

  @Override
  public long bytesPerNode() {
    return 100L * nodes;
  }
}
