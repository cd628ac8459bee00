package dev.hoplab.internal.radio.wifi;

import dev.hoplab.emulation.Event;
import dev.hoplab.internal.radio.RadioContext;
import dev.hoplab.protocol.Timer;
import dev.hoplab.protocol.WifiEvent;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/** The station side of one node's Wi-Fi. It has one field for its access point, so never two. */
final class WifiStation {
  private enum State {
    OFF,
    IDLE,
    JOINING,
    JOINED
  }

  private final RadioContext context;
  private final WifiModel model;
  private final int node;
  private final List<WifiEvent.AccessPoint> seen = new ArrayList<>();
  private State state = State.OFF;
  private int accessPoint;
  private long session = WifiRadio.NO_SESSION;
  private long scan = WifiRadio.NO_SESSION;
  private Timer handshake = Timer.NONE;
  private Timer timeout = Timer.NONE;

  WifiStation(RadioContext context, WifiModel model, int node) {
    this.context = context;
    this.model = model;
    this.node = node;
  }

  boolean isOn() {
    return state != State.OFF;
  }

  long sessionWith(int peer) {
    return state == State.JOINED && accessPoint == peer ? session : WifiRadio.NO_SESSION;
  }

  void switchOn() {
    state = State.IDLE;
  }

  void switchOff() {
    leave();
    state = State.OFF;
  }

  /** Probes just before the end, because the list shows who is an access point by then. */
  void scan(Runnable done) {
    context.trace(node, Event.Wifi.Step.SCAN, -1);
    seen.clear();
    long serial = context.serial(node);
    scan = serial;
    long roundTrip = 2 * model.lookahead() + 1;
    long length = Math.max(roundTrip, context.random(node).between(model.scanMin, model.scanMax));
    context.later(
        node,
        length - roundTrip,
        () -> context.signalNeighbours(node, model.lookahead(), new WifiSignal.Probe(serial)));
    context.later(
        node,
        length,
        () -> {
          seen.sort(Comparator.comparingInt(WifiEvent.AccessPoint::address));
          context.notifyWifi(node, new WifiEvent.Scanned(List.copyOf(seen)));
          done.run();
        });
  }

  void beacon(int from, double quality, WifiSignal.Beacon beacon) {
    int heard = 0;
    for (int chance = 0; beacon.serial() == scan && chance < model.scanChances; chance++) {
      heard += context.survives(from, node, quality, ~scan, chance) ? 1 : 0;
    }
    if (heard > 0 && context.spares(from, node, ~scan, null)) {
      double rssi = context.readRssi(from, node, quality);
      seen.addAll(Collections.nCopies(heard, new WifiEvent.AccessPoint(from, beacon.ssid(), rssi)));
    }
  }

  void join(int target) {
    if (state == State.OFF || state == State.JOINING) {
      context.counters().refused.add(state == State.OFF ? "not-a-station" : "already-joining", 1);
      context.notifyWifi(node, new WifiEvent.JoinFailed(target));
      return;
    }
    leave();
    state = State.JOINING;
    accessPoint = target;
    session = context.serial(node);
    startHandshake();
    timeout =
        context.later(
            node,
            model.joinTimeout,
            () -> {
              leave();
              context.notifyWifi(node, new WifiEvent.JoinFailed(target));
            });
  }

  private void startHandshake() {
    long length = context.random(node).between(model.joinMin, model.joinMax);
    handshake =
        context.later(
            node,
            Math.max(0, length - 2 * model.lookahead()),
            () ->
                context.signal(
                    node,
                    accessPoint,
                    model.lookahead(),
                    new WifiSignal.Associate(session, context.serial(node))));
  }

  void tryAgain(long ofSession) {
    if (state == State.JOINING && session == ofSession) {
      startHandshake();
    }
  }

  void accepted(long ofSession) {
    if (state == State.JOINING && session == ofSession) {
      timeout.cancel();
      state = State.JOINED;
      context.trace(node, Event.Wifi.Step.JOIN, accessPoint);
      context.notifyWifi(node, new WifiEvent.Joined(accessPoint));
    }
  }

  void vanished(long ofSession) {
    if (state == State.JOINED && session == ofSession) {
      state = State.IDLE;
      context.trace(node, Event.Wifi.Step.LEAVE, accessPoint);
      context.notifyWifi(node, new WifiEvent.Dropped(accessPoint));
    }
  }

  /** Also abandons a join, which the access point may have accepted a moment ago. */
  void leave() {
    if (state == State.JOINED) {
      context.trace(node, Event.Wifi.Step.LEAVE, accessPoint);
    }
    if (state == State.JOINED || state == State.JOINING) {
      handshake.cancel();
      timeout.cancel();
      context.signal(node, accessPoint, model.lookahead(), new WifiSignal.Left(session));
      state = State.IDLE;
    }
  }
}
