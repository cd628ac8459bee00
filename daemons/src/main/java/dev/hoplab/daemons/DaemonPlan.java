package dev.hoplab.daemons;

import dev.hoplab.InputException;
import dev.hoplab.Settings;
import dev.hoplab.daemons.internal.Envelope;
import dev.hoplab.daemons.internal.Family;
import dev.hoplab.daemons.internal.NetworkConfig;
import dev.hoplab.internal.Choices;
import dev.hoplab.internal.Text;
import dev.hoplab.internal.oracle.goal.GoalDefinition;
import dev.hoplab.protocol.Codec;
import dev.hoplab.protocol.Deployment;
import dev.hoplab.protocol.Goal;
import dev.hoplab.protocol.NodeContext;
import dev.hoplab.protocol.Plan;
import dev.hoplab.protocol.Protocol;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A run in which some or all nodes are daemons. Nothing is started before {@link #open}. */
final class DaemonPlan implements Plan {
  /** Each takes a process, three threads and about ten file descriptors. */
  private static final int MOST_DAEMONS = 1000;

  private static final int ETHERNET_MTU = 1500;

  /** Below this, Linux switches IPv6 off on an interface. */
  private static final int SMALLEST_MTU = 1280;

  final NetworkConfig network;
  final Programs programs;

  private final @Nullable Plan others;
  private final Set<Integer> daemons;
  private final Map<Integer, DaemonNode> latestBoots = new ConcurrentHashMap<>();
  private final AtomicLong unsendableFrames = new AtomicLong();
  private volatile @Nullable SupervisorProcess supervisor;
  private volatile @Nullable Envelope failure;

  /** With a plan for the others, only the nodes of {@code daemon.nodes} are daemons. */
  DaemonPlan(Deployment deployment, @Nullable Plan others) {
    if (!deployment.mayUseHost()) {
      throw new InputException(
          "a cluster's worker runs no daemons, since they are programs of its host; leave out"
              + " --cluster");
    }
    this.others = others;
    Settings settings = deployment.settings();
    Preset preset =
        settings.get(DaemonSettings.COMMAND).isEmpty() ? settings.get(DaemonSettings.PRESET) : null;
    Family family =
        settings.get(DaemonSettings.FAMILY).orElse(preset == null ? Family.IPV6 : preset.family);
    if (preset != null
        && family != preset.family
        && settings.get(DaemonSettings.CONFIG).isEmpty()) {
      throw new InputException(
          "the preset "
              + Choices.name(preset)
              + " is set up for "
              + Choices.name(preset.family)
              + "; leave out daemon.family, or give a daemon.config or daemon.command of your own");
    }
    if (others != null) {
      requireCommonProtocol(others, preset, family);
    }
    List<Integer> nodes =
        others == null
            ? IntStream.range(0, deployment.nodeCount()).boxed().toList()
            : Programs.within(
                DaemonSettings.NODES,
                () ->
                    settings.get(DaemonSettings.NODES).stream()
                        .map(deployment::address)
                        .distinct()
                        .sorted()
                        .toList());
    if (nodes.size() > MOST_DAEMONS) {
      throw new InputException(
          "a run can have "
              + Text.count(MOST_DAEMONS, "daemon")
              + ", not "
              + Text.grouped(nodes.size())
              + "; daemon.nodes picks some of the nodes");
    }
    int mtu = Math.min(ETHERNET_MTU, deployment.maxMessageBytes());
    if (mtu < SMALLEST_MTU) {
      throw new InputException(
          "daemons need a radio that carries IP packets of "
              + Text.count(SMALLEST_MTU, "byte")
              + ", and this one carries "
              + mtu
              + "; use --radio ideal or adhoc");
    }
    Host.requireLinux();
    daemons = Set.copyOf(nodes);
    network =
        new NetworkConfig(
            deployment.nodeCount(),
            family,
            mtu,
            settings.get(DaemonSettings.REPLACEMENT_TIME),
            nodes);
    programs = new Programs(new Placeholders(deployment, family), preset, nodes);
  }

  private static void requireCommonProtocol(Plan others, @Nullable Preset preset, Family family) {
    if (GoalDefinition.of(others.goal()).pairs() != GoalDefinition.Pairs.ALL
        || others
            .codec()
            .filter(codec -> codec.framing() instanceof Codec.Framing.Ipv6)
            .isEmpty()) {
      throw new InputException(
          "daemon.nodes needs a protocol that keeps routes to all nodes over real IPv6 packets; use"
              + " --protocol babel");
    } else if (family != Family.IPV6 || (preset != null && !preset.speaksBabel())) {
      throw new InputException(
          "daemon.nodes needs a daemon that speaks Babel over IPv6, such as the presets babeld and"
              + " bird-babel");
    }
  }

  @Override
  public void open() {
    programs.openOutputs();
    SupervisorProcess started = new SupervisorProcess(network);
    supervisor = started;
    started.listen(this::take);
  }

  private void take(Envelope envelope) {
    if (envelope.kind() == Envelope.Kind.FAILED) {
      failure = envelope;
      latestBoots.values().forEach(node -> node.take(envelope));
      return;
    }
    DaemonNode node = latestBoots.get(envelope.node());
    if (node != null && node.boot() == envelope.boot()) {
      node.take(envelope);
    }
  }

  void send(Envelope order) {
    Objects.requireNonNull(supervisor).send(order);
  }

  @Override
  public Protocol create(NodeContext context) {
    if (others != null && !daemons.contains(context.address())) {
      return new ModelledNode(context, others, network);
    }
    DaemonNode earlier = latestBoots.get(context.address());
    DaemonNode node = new DaemonNode(context, this, earlier == null ? 1 : earlier.boot() + 1);
    latestBoots.put(context.address(), node);
    Optional.ofNullable(failure).ifPresent(node::take);
    return node;
  }

  void countUnsendableFrame() {
    unsendableFrames.incrementAndGet();
  }

  @Override
  public List<String> notes() {
    long unsent = unsendableFrames.get();
    return Stream.concat(
            programs.notes(),
            unsent == 0
                ? Stream.empty()
                : Stream.of(
                    "the daemons' frames that were neither IP nor ARP, or for no node's MAC"
                        + " address, were not sent: "
                        + Text.grouped(unsent)))
        .toList();
  }

  @Override
  public void close() {
    Optional.ofNullable(supervisor).ifPresent(SupervisorProcess::close);
    programs.close();
    if (others != null) {
      others.close();
    }
  }

  @Override
  public Goal goal() {
    return Goal.ARRIVING;
  }

  @Override
  public boolean runsInRealTime() {
    return true;
  }

  @Override
  public Optional<Codec> codec() {
    return Optional.of(IpPacket.CODEC);
  }

  @Override
  public long settleTime() {
    return others == null ? Plan.super.settleTime() : others.settleTime();
  }

  @Override
  public int maxPacketBytes() {
    return Forwarding.maxPacketBytes(network);
  }

  @Override
  public long bytesPerNode() {
    return (long) Integer.BYTES * network.nodeCount()
        + (others == null ? 0 : others.bytesPerNode());
  }
}
