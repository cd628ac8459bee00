package dev.hoplab.protocols.rpl;

import dev.hoplab.Time;
import dev.hoplab.protocol.NodeContext;
import dev.hoplab.protocol.Timer;
import dev.hoplab.protocol.kit.Trickle;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One node's place in the DODAG: joining, advertising, repairing and leaving it (8). */
final class Dodag {
  /** Told of what the DAOs depend on. */
  interface Listener {
    /** Either may be null. */
    void parentChanged(@Nullable Neighbour before, @Nullable Neighbour now);

    /** The parent has raised its DTSN. */
    void daoWanted();

    /** The node has left this version of the DODAG. */
    void left();
  }

  private enum State {
    /** It has heard of no DODAG, or has left it. */
    OUTSIDE,
    DETACHED,
    /** It has a parent, but the root may not know. */
    JOINED,
    REACHABLE,
    /** It advertises an infinite rank, and is about to leave (8.2.2.5). */
    POISONING
  }

  static final long DELAY_BEFORE_LEAVING = 5 * Time.MINUTE;

  /** For how long a node may go without a DIO from its parent. */
  static final long LIFETIME = 8 * 60 * Time.MINUTE;

  private static final long ASKS_BEFORE_EXPIRY = 5 * Time.MINUTE;

  private final NodeContext context;
  private final RplPlan plan;
  private final Link link;
  private final NeighbourTable neighbours;
  private final Listener listener;
  private final ParentSelection selection;
  private final Trickle trickle;
  private final boolean isRoot;
  private State state = State.OUTSIDE;
  private int version;
  private int dtsn;
  private int advertisedRank;
  private long expiresAt;
  private boolean soliciting;
  private @Nullable Timer leaving;

  Dodag(
      NodeContext context, RplPlan plan, Link link, NeighbourTable neighbours, Listener listener) {
    this.context = context;
    this.plan = plan;
    this.link = link;
    this.neighbours = neighbours;
    this.listener = listener;
    isRoot = context.address() == plan.root;
    selection = new ParentSelection(context, plan, neighbours, this::sendDio);
    trickle =
        new Trickle(
            context,
            plan.shortestDioInterval(),
            plan.dioDoublings,
            isRoot ? 0 : plan.dioRedundancy,
            this::advertise);
  }

  void start() {
    if (!isRoot) {
      solicit();
      return;
    }
    state = State.REACHABLE;
    beginVersion(Lollipop.FIRST);
    if (plan.globalRepair > 0) {
      repairGloballyLater();
    }
  }

  @Nullable Neighbour parent() {
    return selection.parent();
  }

  int rank() {
    return isRoot ? plan.objective.minHopRankIncrease : selection.rank();
  }

  private void repairGloballyLater() {
    context.after(
        plan.globalRepair,
        () -> {
          repairGlobally(version);
          repairGloballyLater();
        });
  }

  private void repairGlobally(int above) {
    context.count("rpl.global-repairs");
    beginVersion(Lollipop.next(above));
  }

  private void beginVersion(int number) {
    version = number;
    dtsn = Lollipop.FIRST;
    trickle.reset();
  }

  private void solicit() {
    if (!soliciting) {
      soliciting = true;
      context.after(
          RplPlan.around(plan.disInterval, context),
          () -> {
            soliciting = false;
            if (parent() == null) {
              link.send(NodeContext.BROADCAST, new Body.Dis());
              solicit();
            }
          });
    }
  }

  void receiveDis(int sender, boolean toAll) {
    if (toAll) {
      resetTrickle();
    } else if (state != State.OUTSIDE) {
      sendDio(sender);
    }
  }

  /** A node advertises itself to all only once the root has acknowledged its DAO. */
  private void resetTrickle() {
    if (state == State.REACHABLE || state == State.POISONING) {
      trickle.reset();
    }
  }

  private void advertise() {
    update();
    if (state == State.REACHABLE || state == State.POISONING) {
      advertisedRank = rank();
      context.count("rpl.dios-to-all");
      sendDio(NodeContext.BROADCAST);
    }
  }

  void sendDio(int receiver) {
    link.send(receiver, new Body.Dio(version, rank(), dtsn));
  }

  void receiveDio(Neighbour sender, Body.Dio dio) {
    if (state == State.OUTSIDE) {
      join(dio.version());
    } else if (Lollipop.isNewer(version, dio.version())) {
      // The root has restarted. Once it hears of this version, it begins a newer one.
      if (dio.rank() == plan.objective.minHopRankIncrease) {
        resetTrickle();
      }
      return;
    } else if (Lollipop.isNewer(dio.version(), version) && isRoot) {
      repairGlobally(dio.version());
    } else if (Lollipop.isNewer(dio.version(), version)) {
      leaveVersion();
      join(dio.version());
    }
    if (dio.rank() != Objective.INFINITE_RANK) {
      trickle.heardConsistent();
    }
    if (sender.equals(parent())) {
      expiresAt = context.now() + LIFETIME;
      if (Lollipop.isNewer(dio.dtsn(), sender.dtsn)) {
        askChildrenForDaos();
        listener.daoWanted();
      }
    }
    sender.candidate = true;
    sender.rank = dio.rank();
    sender.dtsn = dio.dtsn();
    update();
  }

  /** 9.6. */
  void askChildrenForDaos() {
    dtsn = Lollipop.next(dtsn);
    resetTrickle();
  }

  private void join(int number) {
    state = State.DETACHED;
    version = number;
    dtsn = Lollipop.FIRST;
    advertisedRank = Objective.INFINITE_RANK;
    expiresAt = context.now() + LIFETIME;
    selection.begin();
    leaveLater();
  }

  private void leaveVersion() {
    dropParents();
    stay();
    selection.end();
    listener.left();
  }

  private void leaveLater() {
    if (leaving == null) {
      leaving =
          context.after(
              DELAY_BEFORE_LEAVING,
              () -> {
                leaveVersion();
                neighbours.clear();
                state = State.OUTSIDE;
              });
    }
  }

  private void stay() {
    if (leaving != null) {
      leaving.cancel();
      leaving = null;
    }
  }

  /** Forgets every candidate for parent, and so begins to look afresh. */
  void repairLocally() {
    context.count("rpl.local-repairs");
    dropParents();
  }

  private void dropParents() {
    neighbours.dropCandidates();
    detach();
    state = State.DETACHED;
    trickle.stop();
  }

  private void detach() {
    Neighbour before = parent();
    selection.detach();
    if (before != null) {
      parentChanged(before);
    }
  }

  void daoAcknowledged() {
    if (state == State.JOINED) {
      state = State.REACHABLE;
      trickle.reset();
    }
  }

  void tried(Neighbour neighbour) {
    if (neighbour.candidate) {
      selection.tried(neighbour);
      update();
    }
  }

  /** A datagram that has met an inconsistency gives its sender's rank (11.2.2.2). */
  void learnRank(Neighbour sender, int rank) {
    if (sender.candidate) {
      sender.rank = rank;
      update();
    }
  }

  void everyMinute() {
    Neighbour parent = parent();
    if (isRoot || state == State.OUTSIDE || state == State.POISONING) {
      return;
    } else if (context.now() >= expiresAt) {
      detach();
      state = State.POISONING;
      trickle.reset();
    } else if (parent != null && expiresAt - context.now() < ASKS_BEFORE_EXPIRY) {
      link.send(parent.address, new Body.Dis());
    }
    update();
  }

  private void update() {
    if (isRoot || state == State.OUTSIDE || state == State.POISONING) {
      return;
    }
    Neighbour before = parent();
    selection.select();
    if (advertisedRank != Objective.INFINITE_RANK
        && rank() != Objective.INFINITE_RANK
        && Math.abs(rank() - advertisedRank) > plan.objective.significantChange()) {
      advertisedRank = rank();
      resetTrickle();
    }
    if (!Objects.equals(before, parent())) {
      parentChanged(before);
    }
  }

  private void parentChanged(@Nullable Neighbour before) {
    Neighbour parent = parent();
    if (parent == null) {
      context.removeDefaultRoute();
      state = State.DETACHED;
      trickle.stop();
      solicit();
      leaveLater();
    } else {
      context.defaultRoute(parent.address);
      context.count("rpl.parent-changes", before == null ? 0 : 1);
      if (before == null) {
        state = State.JOINED;
        stay();
      }
    }
    listener.parentChanged(before, parent);
  }
}
