package dev.hoplab.protocols.rpl;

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

/** The settings of one run. The defaults are those of RPL Lite's rpl-conf.h. */
final class RplPlan implements Plan {
  enum Mode {
    NON_STORING,
    STORING
  }

  private static final Setting<Mode> MODE =
      Setting.choice(
          "rpl.mode",
          Mode.NON_STORING,
          "whether the root alone knows the ways down, or every node on them");
  private static final Setting<Objective> OBJECTIVE =
      Setting.choice(
          "rpl.objective", Objective.MRHOF, "the objective function, which chooses a parent");
  private static final Setting<Optional<Double>> FIRST_ETX =
      Setting.number(
              "rpl.first-etx",
              2,
              1,
              4,
              "the ETX of a link that has not been tried; auto is 2 to 3, by its RSSI")
          .orAuto();
  private static final Setting<Integer> DIO_MIN =
      Setting.integer(
          "rpl.dio-interval-min",
          12,
          3,
          20,
          "the shortest time between DIOs is 2 to this power, in ms");
  private static final Setting<Integer> DIO_DOUBLINGS =
      Setting.integer("rpl.dio-doublings", 8, 0, 16, "how often that time doubles");
  private static final Setting<Integer> DIO_REDUNDANCY =
      Setting.integer(
          "rpl.dio-redundancy",
          0,
          0,
          255,
          "a node that has heard this many DIOs in an interval sends none; 0 is never");
  private static final Setting<Long> DIS_INTERVAL =
      Setting.duration(
          "rpl.dis-interval",
          "30s",
          Time.SECOND,
          "mean time between the DISs of a node without a parent");
  private static final Setting<Long> PROBING_INTERVAL =
      Setting.duration(
          "rpl.probing-interval", "90s", Time.SECOND, "mean time between probes of links");
  private static final Setting<Long> DAO_DELAY =
      Setting.duration(
          "rpl.dao-delay", "4s", Time.MILLISECOND, "mean time from a new parent to the DAO");
  private static final Setting<Long> LIFETIME =
      Setting.duration(
          "rpl.route-lifetime",
          "30m",
          3 * Time.MINUTE,
          "life of a route down, in whole minutes up to 254");
  private static final Setting<Long> GLOBAL_REPAIR =
      Setting.duration(
          "rpl.global-repair",
          "0s",
          "time after which the root builds the tree anew, again and again; 0 is never");
  private static final Setting<Optional<Integer>> HOP_LIMIT =
      Setting.integer(
              "rpl.hop-limit",
              64,
              1,
              255,
              "IPv6's, and so the depth of the tree at most; auto is 64, or 255 above 1,024 nodes")
          .orAuto();

  static final List<Setting<?>> SETTINGS =
      List.of(
          MODE,
          OBJECTIVE,
          FIRST_ETX,
          DIO_MIN,
          DIO_DOUBLINGS,
          DIO_REDUNDANCY,
          DIS_INTERVAL,
          PROBING_INTERVAL,
          DAO_DELAY,
          LIFETIME,
          GLOBAL_REPAIR,
          HOP_LIMIT);

  /** One more would mean "for ever" (6.7.8). */
  private static final int LONGEST_LIFETIME_MINUTES = 254;

  private static final long DAO_TIMEOUT = 5 * Time.SECOND;

  /** On a slow radio, a DAO and its answer get the time for this many hops. */
  private static final int HOPS_BEFORE_DAO_TIMEOUT = 16;

  final int root;
  final boolean storing;
  final Objective objective;
  final Optional<Double> firstEtx;
  final int dioIntervalMin;
  final int dioDoublings;
  final int dioRedundancy;
  final long disInterval;
  final long probingInterval;
  final long daoDelay;
  final long daoTimeout;
  final long lifetime;
  final long globalRepair;
  final int hopLimit;
  final boolean linkAcknowledges;
  final Lowpan lowpan;
  final RplCodec codec;

  RplPlan(Deployment deployment) {
    Settings settings = deployment.settings();
    root = deployment.root();
    storing = settings.get(MODE) == Mode.STORING;
    objective = settings.get(OBJECTIVE);
    firstEtx = settings.get(FIRST_ETX);
    dioIntervalMin = settings.get(DIO_MIN);
    dioDoublings = settings.get(DIO_DOUBLINGS);
    dioRedundancy = settings.get(DIO_REDUNDANCY);
    disInterval = settings.get(DIS_INTERVAL);
    probingInterval = settings.get(PROBING_INTERVAL);
    daoDelay = settings.get(DAO_DELAY);
    lifetime = settings.get(LIFETIME);
    if (lifetime % Time.MINUTE != 0 || lifetime > LONGEST_LIFETIME_MINUTES * Time.MINUTE) {
      throw new InputException(
          LIFETIME.key() + ": a DAO gives it in whole minutes, up to " + LONGEST_LIFETIME_MINUTES);
    }
    globalRepair = settings.get(GLOBAL_REPAIR);
    if (globalRepair > 0 && globalRepair < Time.SECOND) {
      throw new InputException(GLOBAL_REPAIR.key() + ": must be 0 or at least 1s");
    }
    // A square grid of 1,024 nodes is 62 hops from corner to corner.
    hopLimit = settings.get(HOP_LIMIT).orElse(deployment.nodeCount() <= 1024 ? 64 : 255);
    linkAcknowledges = deployment.acknowledgesUnicasts();
    lowpan = new Lowpan(deployment.maxMessageBytes(), deployment.nodeCount(), hopLimit);
    daoTimeout =
        Math.max(DAO_TIMEOUT, HOPS_BEFORE_DAO_TIMEOUT * deployment.hopTime(Body.Dao.LONGEST));
    codec = new RplCodec(this);
  }

  long shortestDioInterval() {
    return Time.MILLISECOND << dioIntervalMin;
  }

  /** From half of the mean to one and a half times it, as all of RPL Lite's timers are drawn. */
  static long around(long mean, NodeContext context) {
    return context.random().between(mean / 2, mean + mean / 2);
  }

  @Override
  public Goal goal() {
    return Goal.TREE;
  }

  @Override
  public Protocol create(NodeContext context) {
    return new RplNode(context, this);
  }

  @Override
  public Optional<Codec> codec() {
    return Optional.of(codec);
  }

  /** Every node has then probed once more, and acted on it. */
  @Override
  public long settleTime() {
    return 2 * Math.max(probingInterval, daoTimeout);
  }

  /**
   * Without traffic, only its next DAO may tell a node that its way is broken. A lost way down is
   * likewise mended by the next DAO alone, and the one can follow the other.
   */
  @Override
  public long patience() {
    return 2 * lifetime
        + 10
            * Math.max(
                settleTime(), Math.max(disInterval, Math.max(daoDelay, shortestDioInterval())));
  }

  @Override
  public int maxHops() {
    return hopLimit;
  }

  @Override
  public int maxPacketBytes() {
    return lowpan.largestPacket();
  }

  @Override
  public long flowInterval() {
    return 30 * Time.SECOND;
  }

  @Override
  public long bytesPerNode() {
    return 2000;
  }
}
