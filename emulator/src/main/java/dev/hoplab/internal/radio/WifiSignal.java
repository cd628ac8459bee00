package dev.hoplab.internal.radio;

/** What passes between a station and an access point. A session is one join of one station. */
sealed interface WifiSignal extends AirSignal {
  record Probe(long serial) implements WifiSignal {}

  record Beacon(long serial, String ssid) implements WifiSignal {}

  record Associate(long session, long serial) implements WifiSignal {}

  record Accepted(long session) implements WifiSignal {}

  /** The access point is back, or the handshake was lost: start the join over. */
  record TryAgain(long session) implements WifiSignal {}

  record Left(long session) implements WifiSignal {}

  record Vanished(long session) implements WifiSignal {}

  record Data(Request.Send frame, long session, long serial, int senderLife)
      implements WifiSignal {}

  record Outcome(Request.Send frame, int senderLife, boolean acknowledged) implements WifiSignal {}
}
