package dev.hoplab.internal.radio.wifi;

import dev.hoplab.internal.radio.RadioContext;
import it.unimi.dsi.fastutil.ints.Int2LongLinkedOpenHashMap;
import org.jspecify.annotations.Nullable;

/** The access-point side of one node's Wi-Fi. */
final class WifiAccessPoint {
  private final RadioContext context;
  private final WifiModel model;
  private final int node;

  /** The session of each joined station. */
  private final Int2LongLinkedOpenHashMap stations = new Int2LongLinkedOpenHashMap(2);

  /** The session of each station that is waiting for this access point to return. */
  private final Int2LongLinkedOpenHashMap waiting = new Int2LongLinkedOpenHashMap(2);

  private @Nullable String ssid;

  WifiAccessPoint(RadioContext context, WifiModel model, int node) {
    this.context = context;
    this.model = model;
    this.node = node;
    stations.defaultReturnValue(WifiRadio.NO_SESSION);
  }

  boolean isUp() {
    return ssid != null;
  }

  long sessionWith(int station) {
    return stations.get(station);
  }

  void open(String name) {
    ssid = name;
    waiting.forEach((station, session) -> answer(station, new WifiSignal.TryAgain(session)));
    waiting.clear();
  }

  void close() {
    ssid = null;
    stations.forEach((station, session) -> answer(station, new WifiSignal.Vanished(session)));
    stations.clear();
  }

  void probed(int station, WifiSignal.Probe probe) {
    if (ssid != null) {
      answer(station, new WifiSignal.Beacon(probe.serial(), ssid));
    }
  }

  void associate(int station, double quality, WifiSignal.Associate request) {
    double back = context.network().quality(node, station);
    if (ssid == null) {
      waiting.put(station, request.session());
    } else if (getsThrough(station, node, quality, request.serial())
        && context.spares(station, node, request.serial(), null)
        && getsThrough(node, station, back, ~request.serial())) {
      stations.put(station, request.session());
      answer(station, new WifiSignal.Accepted(request.session()));
    } else {
      answer(station, new WifiSignal.TryAgain(request.session()));
    }
  }

  void left(int station, long session) {
    stations.remove(station, session);
  }

  private boolean getsThrough(int from, int to, double quality, long serial) {
    for (int attempt = 0; attempt < model.tries; attempt++) {
      if (context.survives(from, to, quality, serial, attempt)) {
        return true;
      }
    }
    return false;
  }

  private void answer(int station, WifiSignal signal) {
    context.signal(node, station, model.lookahead(), signal);
  }
}
