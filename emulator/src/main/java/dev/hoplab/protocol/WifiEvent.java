package dev.hoplab.protocol;

import java.util.List;

/** What a {@link Wifi} radio reports. */
public interface WifiEvent {
  /** The access point is up. */
  record Hosting() implements WifiEvent {}

  /** The radio is a station, ready to scan or join. */
  record Station() implements WifiEvent {}

  /** In the order of addresses. One may be listed more than once, or missed on a poor link. */
  record Scanned(List<AccessPoint> accessPoints) implements WifiEvent {}

  /** Frames can now pass to and from this access point. */
  record Joined(int accessPoint) implements WifiEvent {}

  /** The join timed out, or was refused because the radio is no idle station. */
  record JoinFailed(int accessPoint) implements WifiEvent {}

  /** The access point that was joined has vanished. */
  record Dropped(int accessPoint) implements WifiEvent {}

  /** One line of a scan. */
  record AccessPoint(int address, String ssid, double rssi) {}
}
