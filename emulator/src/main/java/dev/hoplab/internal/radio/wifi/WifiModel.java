package dev.hoplab.internal.radio.wifi;

import dev.hoplab.Setting;
import dev.hoplab.Settings;
import dev.hoplab.Time;
import dev.hoplab.internal.radio.Radio;
import dev.hoplab.internal.radio.RadioContext;
import dev.hoplab.internal.radio.RadioModel;
import dev.hoplab.internal.radio.energy.Currents;
import java.util.List;
import java.util.Optional;

/**
 * The timings of a Pico W. Those of the scan and the join are fitted; see
 * docs/evidence/validation.md.
 */
public final class WifiModel implements RadioModel {
  private static final Setting<Long> MODE_CHANGE =
      Setting.duration("wifi.mode-change", "50ms", "time to become an access point or a station");
  private static final Setting<Long> SCAN_MIN =
      Setting.duration("wifi.scan-min", "500ms", "shortest scan");
  private static final Setting<Long> SCAN_MAX =
      Setting.duration("wifi.scan-max", "800ms", "longest scan");
  private static final Setting<Integer> SCAN_CHANCES =
      Setting.integer(
          "wifi.scan-chances", 3, 1, 100, "chances that a scan has to hear an access point");
  private static final Setting<Long> JOIN_MIN =
      Setting.duration("wifi.join-min", "1300ms", "shortest join");
  private static final Setting<Long> JOIN_MAX =
      Setting.duration("wifi.join-max", "2300ms", "longest join");
  private static final Setting<Long> JOIN_TIMEOUT =
      Setting.duration(
          "wifi.join-timeout", "30s", Time.MILLISECOND, "when a station gives up on a join");
  private static final Setting<Long> DELAY =
      Setting.duration("wifi.delay", "15ms", 2 * Time.MICROSECOND, "a frame's time one way");
  private static final Setting<Integer> TRIES =
      Setting.integer("wifi.tries", 7, 1, 100, "link-layer tries of a frame");
  private static final Setting<Double> SLOW_SHARE =
      Setting.number(
          "wifi.slow-share", 0.05, 0, 1, "share of an access point's frames that are slow");
  private static final Setting<Long> SLOW_DELAY =
      Setting.duration("wifi.slow-delay", "90ms", "extra time of a slow frame");
  private static final Setting<Integer> DATAGRAM =
      Setting.integer("wifi.datagram-bytes", 1400, 16, 65_000, "bytes in one datagram");
  private static final Setting<Long> DATAGRAM_DELAY =
      Setting.duration("wifi.datagram-delay", "2ms", "extra time of each further datagram");
  private static final Setting<Integer> RADIOS =
      Setting.integer("wifi.radios", 1, 1, 2, "boards per node; with 2 it hosts and joins at once");
  public static final List<Setting<?>> SETTINGS =
      List.of(
          MODE_CHANGE,
          SCAN_MIN,
          SCAN_MAX,
          SCAN_CHANCES,
          JOIN_MIN,
          JOIN_MAX,
          JOIN_TIMEOUT,
          DELAY,
          TRIES,
          SLOW_SHARE,
          SLOW_DELAY,
          DATAGRAM,
          DATAGRAM_DELAY,
          RADIOS);

  final long modeChange;
  final long scanMin;
  final long scanMax;
  final int scanChances;
  final long joinMin;
  final long joinMax;
  final long joinTimeout;
  final int tries;
  final double slowShare;
  final long slowDelay;
  private final long delay;
  private final int datagramBytes;
  private final long datagramDelay;
  private final boolean twoBoards;

  public WifiModel(Settings settings) {
    settings.requireOrdered(SCAN_MIN, SCAN_MAX);
    settings.requireOrdered(JOIN_MIN, JOIN_MAX);
    modeChange = settings.get(MODE_CHANGE);
    scanMin = settings.get(SCAN_MIN);
    scanMax = settings.get(SCAN_MAX);
    scanChances = settings.get(SCAN_CHANCES);
    joinMin = settings.get(JOIN_MIN);
    joinMax = settings.get(JOIN_MAX);
    joinTimeout = settings.get(JOIN_TIMEOUT);
    tries = settings.get(TRIES);
    slowShare = settings.get(SLOW_SHARE);
    slowDelay = settings.get(SLOW_DELAY);
    delay = settings.get(DELAY);
    datagramBytes = settings.get(DATAGRAM);
    datagramDelay = settings.get(DATAGRAM_DELAY);
    twoBoards = settings.get(RADIOS) == 2;
  }

  /** Half of a frame's delay is spent on the way to the radio, and half in the air. */
  @Override
  public long lookahead() {
    return delay / 2;
  }

  @Override
  public int tries() {
    return tries;
  }

  @Override
  public long hopTime(int bytes) {
    return delay + Math.max(0, bytes - 1) / datagramBytes * datagramDelay;
  }

  @Override
  public boolean hasAccessPoints() {
    return true;
  }

  @Override
  public boolean hostsWhileJoined() {
    return twoBoards;
  }

  @Override
  public Radio create(RadioContext context) {
    return new WifiRadio(context, this);
  }

  @Override
  public Optional<Currents> currents() {
    return Optional.of(Currents.Profile.PICO_W.currents());
  }
}
