package dev.hoplab.internal.run;

import dev.hoplab.Time;
import dev.hoplab.emulation.Event;
import dev.hoplab.emulation.Fault;
import dev.hoplab.internal.medium.Window;
import dev.hoplab.internal.metrics.Activity;
import dev.hoplab.internal.metrics.Measurements;
import dev.hoplab.internal.net.LiveNetwork;
import dev.hoplab.internal.net.NetworkChange;
import dev.hoplab.internal.radio.Air;
import dev.hoplab.internal.scenario.ResolvedScenario;
import dev.hoplab.internal.workload.NetworkEditor;
import dev.hoplab.internal.workload.Workload;
import java.util.ArrayList;
import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Carries out the workload as it falls due: tells the measurements at once, and the shards in the
 * next window.
 */
public final class WorkloadInjector {

  private static final Logger LOG = LoggerFactory.getLogger(WorkloadInjector.class);

  private final ResolvedScenario scenario;
  private final Workload workload;
  private final Measurements measured;
  private final NetworkEditor editor;

  private List<NetworkChange> changes = new ArrayList<>();
  private final PacketOffers offers;

  private final long patience;
  private long lastActedAt;
  private boolean opened;

  WorkloadInjector(ResolvedScenario scenario, Workload workload, Measurements measured) {
    this.workload = workload;
    this.scenario = scenario;
    this.measured = measured;
    patience = scenario.oracleSettings().patience();
    offers = new PacketOffers(scenario, workload.flows(), measured);
    Air air = scenario.air();
    editor =
        new NetworkEditor(
            scenario.topology(),
            measured.oracle.connectivity(),
            measured.air,
            air == null ? null : air.budget());
  }

  /** When {@link #act} next has something to do. */
  long nextAt() {
    return Math.min(workload.nextAt(), offers.nextLookupAt());
  }

  long lastActedAt() {
    return lastActedAt;
  }

  /** Whether the shards have yet to hear of something. */
  boolean hasPending() {
    return !changes.isEmpty() || offers.anyPending();
  }

  Window window(long until, boolean radioTimes) {
    if (!opened) {
      opened = true;
      // Only the shards hear of this: to the oracle, a node that is yet to boot needs its routes.
      workload.boots().awaited().forEach(node -> changes.add(new NetworkChange.Power(node, false)));
    }
    boolean pending = !changes.isEmpty();
    Window window =
        new Window(
            measured.now,
            until,
            pending ? changes : List.of(),
            offers.takePackets(),
            offers.takePayloads(),
            measured.events.followsRadios(),
            radioTimes,
            List.of());
    if (pending) {
      changes = new ArrayList<>();
    }
    return window;
  }

  /** Does what is due now. Before the first window, faults only shape the first epoch. */
  void act(boolean booted, boolean silent) {
    offers.finishDueLookups();
    if (workload.nextAt() > measured.now) {
      return;
    }
    lastActedAt = measured.now;
    if (workload.nextChangeAt() <= measured.now) {
      changeNetwork(booted, silent);
    } else {
      measured.enterInstant();
    }
    bootDueNodes();
    while (workload.flows().nextAt() <= measured.now) {
      offers.offer(workload.takeNextPacket(measured.now, patience));
    }
  }

  private void changeNetwork(boolean booted, boolean silent) {
    List<Fault> due = workload.faults().takeDue(measured.now);
    beginEpoch(due, booted, silent);
    List<NetworkChange> moved = new ArrayList<>();
    workload
        .takeDueMoves(
            measured.now,
            (node, x, y) -> measured.events.publish(new Event.Moved(measured.now, node, x, y)))
        .forEach(update -> editor.move(update, moved));
    change(moved, due);
  }

  /** Carries out the faults that have waited for convergence. */
  void applyConverged(boolean silent) {
    List<Fault> due = workload.faults().takeConverged(measured.now);
    beginEpoch(due, true, silent);
    change(List.of(), due);
  }

  /** Comes before all else of an instant, which belongs to the epoch that begins there. */
  private void beginEpoch(List<Fault> due, boolean booted, boolean silent) {
    if (!due.isEmpty()) {
      if (booted && measured.oracle.began()) {
        measured.epochs.beginAfter(due, measured.now, Activity.of(silent, workload));
      }
      workload.flows().beginRound();
    }
    measured.enterInstant();
  }

  /** Faults act on the network as it has moved, but the state between the two is never judged. */
  private void change(List<NetworkChange> moved, List<Fault> faults) {
    measured.oracle.apply(ofLinksAndNodes(moved));
    announce(moved);
    List<NetworkChange> caused = new ArrayList<>();
    for (Fault fault : faults) {
      LOG.trace("at {}: {}", Time.format(measured.now), fault.describe());
      int node = fault.node().isEmpty() ? -1 : scenario.address(fault.node());
      int peer = fault.peer().isEmpty() ? -1 : scenario.address(fault.peer());
      measured.events.publish(new Event.Faulted(measured.now, node, peer, fault));
      editor.apply(fault, node, peer, caused);
    }
    measured.oracle.apply(ofLinksAndNodes(caused));
    measured.oracle.judgeChanges();
    announce(caused);
  }

  private static List<NetworkChange> ofLinksAndNodes(List<NetworkChange> made) {
    return made.stream().filter(change -> !(change instanceof NetworkChange.Signal)).toList();
  }

  /** Takes in the radios' readings, if there are new ones. A node with no charge left fails now. */
  void failEmptyBatteries() {
    if (!measured.batteries.awaitReadings()) {
      return;
    }
    LiveNetwork network = measured.oracle.connectivity().network();
    for (int node : measured.batteries.takeIn(measured.radioTimes, measured.now, network::isUp)) {
      editor.exhaust(node);
      workload.faults().addUnlisted(Fault.nodeDown(measured.now, scenario.topology().name(node)));
    }
  }

  private void announce(List<NetworkChange> made) {
    for (NetworkChange change : made) {
      if (change instanceof NetworkChange.Signal signal) {
        changes.add(signal);
        measured.air.apply(signal.strengths());
      } else if (change instanceof NetworkChange.Link link) {
        changes.add(link);
        measured.events.publish(
            new Event.LinkChanged(
                measured.now, link.from(), link.to(), link.quality(), link.reverseQuality()));
      } else if (change instanceof NetworkChange.Power power
          && !workload.boots().awaits(power.node())) {
        changes.add(power);
        if (power.up()) {
          measured.batteries.switchedOn(power.node(), measured.now);
        } else {
          measured.ledger.nodeFailed(power.node(), measured.now);
        }
      }
    }
  }

  /** A node that a fault has taken down misses its turn, and boots when another brings it up. */
  private void bootDueNodes() {
    while (workload.boots().nextAt() <= measured.now) {
      int node = workload.boots().takeNext();
      if (measured.oracle.connectivity().network().isUp(node)) {
        changes.add(new NetworkChange.Power(node, true));
      }
    }
  }
}
