package dev.hoplab.internal.radio.wifi;

import dev.hoplab.internal.radio.RadioRequest;
import dev.hoplab.internal.radio.RadioSignal;

/** What passes between a station and an access point. A session is one join of one station. */
sealed interface WifiSignal extends RadioSignal {
  record Probe(long serial) implements WifiSignal {}

  record Beacon(long serial, String ssid) implements WifiSignal {}

  record Associate(long session, long serial) implements WifiSignal {}

  record Accepted(long session) implements WifiSignal {}

  /** The access point is back, or the handshake was lost: start the join over. */
  record TryAgain(long session) implements WifiSignal {}

  record Left(long session) implements WifiSignal {}

  record Vanished(long session) implements WifiSignal {}

  record Data(RadioRequest.Send frame, long session, long serial, int senderLife)
      implements WifiSignal {}

  record Outcome(RadioRequest.Send frame, int senderLife, boolean acknowledged, int tries)
      implements WifiSignal {}
}
