package dev.hoplab.protocols.oracle;

import dev.hoplab.emulation.Emulation;
import dev.hoplab.emulation.Event;
import dev.hoplab.emulation.Flow;
import dev.hoplab.protocol.Packet;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Follows on-demand flows by a run's events, and looks at every flow again after each of them. */
final class NaiveWaits {
  static final long NEVER = Long.MAX_VALUE;

  /** One flow in one epoch. */
  static final class Trial {
    long from;
    long firstWait = NEVER;
    boolean failing;
  }

  /** One epoch: its tested flows, and the time for which flows were sending and had a route. */
  static final class Epoch {
    final Map<Integer, Trial> trials = new TreeMap<>();
    double sendingTime;
    double rightTime;
    double lowestShare = 1;
    int relapses;
  }

  private static final class Sender {
    int source;
    int target;
    int unsettled;
    boolean started;
    long stoppedAt = NEVER;
    long waitingSince = NEVER;
    boolean lost;
    final List<Trial> ofEarlierEpochs = new ArrayList<>();

    boolean sending() {
      return started && stoppedAt == NEVER;
    }

    boolean waiting() {
      return waitingSince != NEVER;
    }
  }

  private record Offer(long time, int flow) {}

  final List<Epoch> epochs = new ArrayList<>(List.of(new Epoch()));
  final List<Long> waits = new ArrayList<>();
  int unfinished;
  private final NaiveNetwork network;
  private final double minQuality;
  private final double goalShare;
  private final List<Sender> senders = new ArrayList<>();
  private final List<Offer> offers = new ArrayList<>();
  private final Set<Long> settled = new HashSet<>();
  private double[][] reach;
  private int offered;
  private long now;
  private long faultedAt = -1;
  private boolean networkChanged = true;
  private boolean held;
  private boolean waitsAgain;

  NaiveWaits(Emulation emulation, double minQuality, double goalShare) {
    this.minQuality = minQuality;
    this.goalShare = goalShare;
    network = new NaiveNetwork(emulation.topology());
    for (Flow flow : emulation.scenario().givenFlows()) {
      Sender sender = new Sender();
      sender.source = emulation.topology().node(flow.source());
      sender.target = emulation.topology().node(flow.target());
      sender.unsettled = flow.count();
      IntStream.range(0, flow.count())
          .forEach(i -> offers.add(new Offer(flow.start() + i * flow.interval(), senders.size())));
      senders.add(sender);
    }
    offers.sort(Comparator.comparingLong(Offer::time));
    Stream.of(
            Event.RouteChanged.class,
            Event.LinkChanged.class,
            Event.Faulted.class,
            Event.Delivered.class,
            Event.Dropped.class)
        .forEach(type -> emulation.listen(type, this::take));
  }

  private Epoch epoch() {
    return epochs.get(epochs.size() - 1);
  }

  private void take(Event event) {
    // Within an instant, routes lapse and the network changes before packets are offered.
    boolean early =
        event instanceof Event.LinkChanged
            || event instanceof Event.Faulted
            || (event instanceof Event.RouteChanged route && route.nextHop() < 0);
    offerBefore(early ? event.time() : event.time() + 1);
    moveTo(event.time());
    if (event instanceof Event.Faulted && faultedAt < now) {
      faultedAt = now;
      beginEpoch();
    }
    network.take(event);
    networkChanged |= event instanceof Event.LinkChanged || event instanceof Event.Faulted;
    if (event instanceof Event.Delivered delivered) {
      settle(delivered.packet(), false);
    } else if (event instanceof Event.Dropped dropped) {
      settle(dropped.packet(), true);
    } else if (!early) {
      senders.stream()
          .filter(each -> each.target == ((Event.RouteChanged) event).destination())
          .filter(each -> network.path(each.source, each.target).contains(event.node()))
          .forEach(this::lookForRoute);
    }
  }

  private void settle(Packet packet, boolean lost) {
    Sender sender = senders.get(offers.get((int) packet.id()).flow());
    sender.lost |= lost;
    if (settled.add(packet.id()) && --sender.unsettled == 0) {
      sender.stoppedAt = now;
    }
  }

  private void offerBefore(long time) {
    for (; offered < offers.size() && offers.get(offered).time() < time; offered++) {
      moveTo(offers.get(offered).time());
      followNetwork();
      int flow = offers.get(offered).flow();
      Sender sender = senders.get(flow);
      sender.started = true;
      if (reachable(sender) && !sender.waiting()) {
        waitsAgain |=
            epoch().trials.containsKey(flow)
                && network.path(sender.source, sender.target).isEmpty();
        epoch().trials.computeIfAbsent(flow, key -> trial());
        sender.waitingSince = now;
        sender.lost = false;
        lookForRoute(sender);
      }
    }
  }

  private Trial trial() {
    Trial trial = new Trial();
    trial.from = now;
    return trial;
  }

  private boolean reachable(Sender sender) {
    return reach[sender.source][sender.target] != NaiveNetwork.NO_PATH;
  }

  private void lookForRoute(Sender sender) {
    if (sender.waiting() && !network.path(sender.source, sender.target).isEmpty()) {
      Trial trial = epoch().trials.get(senders.indexOf(sender));
      trial.firstWait = Math.min(trial.firstWait, now - trial.from);
      if (!sender.lost) {
        sender.ofEarlierEpochs.forEach(
            earlier -> earlier.firstWait = Math.min(earlier.firstWait, now - earlier.from));
      }
      sender.ofEarlierEpochs.clear();
      if (now > sender.waitingSince) {
        waits.add(now - sender.waitingSince);
      }
      sender.waitingSince = NEVER;
    }
  }

  private void giveUp(Sender sender) {
    waits.add(Math.min(now, sender.stoppedAt) - sender.waitingSince);
    unfinished++;
    sender.ofEarlierEpochs.clear();
    sender.waitingSince = NEVER;
  }

  private void followNetwork() {
    if (!networkChanged) {
      return;
    }
    networkChanged = false;
    reach = network.least(minQuality, (a, b) -> 1);
    for (Sender sender :
        senders.stream().filter(each -> each.started && each.stoppedAt >= now).toList()) {
      lookForRoute(sender);
      if (sender.waiting() && !reachable(sender)) {
        giveUp(sender);
        epoch()
            .trials
            .computeIfPresent(
                senders.indexOf(sender), (flow, trial) -> trial.firstWait == NEVER ? null : trial);
      }
    }
  }

  private void moveTo(long time) {
    if (time > now) {
      closeInstant(time - now);
      now = time;
    }
  }

  private void closeInstant(long length) {
    followNetwork();
    List<Sender> judged =
        senders.stream().filter(each -> each.sending() && reachable(each)).toList();
    double share = judged.stream().mapToInt(each -> each.waiting() ? 0 : 1).average().orElse(1);
    epoch().sendingTime += judged.isEmpty() ? 0 : length;
    epoch().rightTime += judged.isEmpty() ? 0 : length * share;
    epoch().lowestShare = Math.min(epoch().lowestShare, share);
    epoch().relapses += held && share < goalShare && waitsAgain ? 1 : 0;
    held = share >= goalShare;
    waitsAgain = false;
    epoch()
        .trials
        .forEach(
            (flow, trial) -> trial.failing = senders.get(flow).waiting() && senders.get(flow).lost);
  }

  private void beginEpoch() {
    held = false;
    Epoch ended = epoch();
    epochs.add(new Epoch());
    for (Sender sender : senders.stream().filter(Sender::waiting).toList()) {
      if (sender.sending()) {
        sender.ofEarlierEpochs.add(ended.trials.get(senders.indexOf(sender)));
        epoch().trials.put(senders.indexOf(sender), trial());
      } else {
        giveUp(sender);
      }
    }
  }

  void finish(long time) {
    offerBefore(time);
    moveTo(time);
    closeInstant(0);
    senders.stream().filter(Sender::waiting).forEach(this::giveUp);
  }
}
