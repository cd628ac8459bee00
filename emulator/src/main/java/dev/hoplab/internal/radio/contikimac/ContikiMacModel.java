package dev.hoplab.internal.radio.contikimac;

import dev.hoplab.Setting;
import dev.hoplab.Settings;
import dev.hoplab.Time;
import dev.hoplab.internal.radio.Radio;
import dev.hoplab.internal.radio.RadioContext;
import dev.hoplab.internal.radio.RadioRequest;
import dev.hoplab.internal.radio.channel.ChannelModel;
import dev.hoplab.internal.radio.channel.SharedChannelRadio;
import dev.hoplab.internal.radio.csma.CsmaModel;
import dev.hoplab.internal.radio.energy.Currents;
import dev.hoplab.internal.radio.gain.Chip;
import dev.hoplab.internal.radio.phy.PhyModel;
import java.util.List;
import java.util.Optional;

/**
 * The constants of Contiki 3's contikimac.c with a timer of 32,768 Hz, on top of csma's. The radio
 * time of a check is fitted; see docs/evidence/validation.md.
 */
public final class ContikiMacModel implements ChannelModel {
  private static final Setting<Integer> RATE =
      Setting.integer("contikimac.check-rate", 16, 1, 128, "wake-ups per second");
  private static final Setting<Long> CHECK =
      Setting.duration(
          "contikimac.check-time", "375us", "radio time of each of a wake-up's two channel checks");
  private static final Setting<Long> CHECK_INTERVAL =
      Setting.duration(
          "contikimac.check-interval", "610us", "time from one channel check to the next");
  private static final Setting<Boolean> PHASE_LOCK =
      Setting.flag(
          "contikimac.phase-lock",
          true,
          "start a unicast just before the neighbour wakes, below 64 wake-ups per second");
  private static final Setting<Long> GUARD =
      Setting.duration(
          "contikimac.guard", "15870us", "how long before that the sender begins its checks");
  private static final Setting<Long> LOCKED_STROBE =
      Setting.duration(
          "contikimac.locked-strobe", "16667us", "how long a phase-locked unicast is repeated");
  private static final Setting<Long> COPY_GAP =
      Setting.duration("contikimac.copy-gap", "400us", "pause between two copies of a frame");
  private static final Setting<Long> LISTEN =
      Setting.duration(
          "contikimac.listen-time",
          "6710us",
          "how long a node that wakes into energy awaits a frame");
  private static final Setting<Long> BURST_WAIT =
      Setting.duration(
          "contikimac.burst-wait", "31250us", "how long a receiver awaits an announced next frame");
  private static final Setting<Integer> SHORTEST =
      Setting.integer(
          "contikimac.shortest-frame",
          45,
          0,
          65_000,
          "bytes to which frames are padded, with checksum");
  public static final List<Setting<?>> SETTINGS =
      List.of(
          RATE,
          CHECK,
          CHECK_INTERVAL,
          PHASE_LOCK,
          GUARD,
          LOCKED_STROBE,
          COPY_GAP,
          LISTEN,
          BURST_WAIT,
          SHORTEST);

  static final int CHECKS_PER_WAKE_UP = 2;
  static final int CHECKS_BEFORE_SENDING = 6;

  /** A listening node sleeps after more than MAX_SILENCE_PERIODS clear checks. */
  private static final int CLEAR_CHECKS_BEFORE_SLEEP = 6;

  private static final int LOWEST_RATE_WITHOUT_PHASE_LOCK = 64;

  final CsmaModel csma;
  final long period;
  final long checkTime;
  final boolean phaseLock;
  final long lockedStrobe;
  final long copyGap;
  final long listenTime;
  final long burstWait;

  /** The time that the checks before sending span. */
  final long sendChecks;

  final long silenceBeforeSleep;
  private final PhyModel phy;
  private final long guard;
  private final long strobeMargin;
  private final int shortestMessage;

  public ContikiMacModel(Settings settings, CsmaModel csma) {
    this.csma = csma;
    phy =
        new PhyModel(
            csma.phy().longestFrame(),
            PhyModel.NO_CAPTURE,
            false,
            false,
            0,
            csma.phy().interference());
    period = Time.SECOND / settings.get(RATE);
    checkTime = settings.get(CHECK);
    phaseLock = settings.get(PHASE_LOCK) && settings.get(RATE) < LOWEST_RATE_WITHOUT_PHASE_LOCK;
    guard = settings.get(GUARD);
    lockedStrobe = settings.get(LOCKED_STROBE);
    // The start of an acknowledgement must stop the next copy, which takes a turnaround each way.
    copyGap = Math.max(settings.get(COPY_GAP), 2 * csma.turnaround + 1);
    listenTime = settings.get(LISTEN);
    burstWait = settings.get(BURST_WAIT);
    long checkInterval = settings.get(CHECK_INTERVAL);
    sendChecks = CHECKS_BEFORE_SENDING * checkInterval;
    silenceBeforeSleep = CLEAR_CHECKS_BEFORE_SLEEP * checkInterval;
    strobeMargin = 2 * CHECKS_PER_WAKE_UP * checkInterval;
    shortestMessage = Math.min(maxMessageBytes(), settings.get(SHORTEST) - CsmaModel.MAC_BYTES);
  }

  long airtime(RadioRequest.Send frame) {
    return airtime(frame.message().length());
  }

  private long airtime(int messageBytes) {
    return csma.airtime(Math.max(shortestMessage, messageBytes));
  }

  /** A copy, and the gap after it in which the sender listens for an acknowledgement. */
  long copyPeriod(RadioRequest.Send frame) {
    return airtime(frame) + copyGap;
  }

  /** How long before the expected copy a phase-locked strobe starts: never less than one copy. */
  long lead(RadioRequest.Send frame) {
    return Math.max(guard - sendChecks, copyPeriod(frame));
  }

  /** For how long copies begin if the receiver may wake at any time, even at the period's end. */
  long fullStrobe(RadioRequest.Send frame) {
    return period + Math.max(strobeMargin, copyPeriod(frame));
  }

  @Override
  public long lookahead() {
    return csma.lookahead();
  }

  @Override
  public int tries() {
    return csma.tries();
  }

  @Override
  public long hopTime(int bytes) {
    long beforeWakeUp = Math.max(sendChecks, phaseLock ? guard : 0) + csma.turnaround;
    return csma.processing + beforeWakeUp + period + 2 * (airtime(bytes) + copyGap);
  }

  @Override
  public int maxMessageBytes() {
    return csma.maxMessageBytes();
  }

  @Override
  public PhyModel phy() {
    return phy;
  }

  @Override
  public Radio create(RadioContext context) {
    return new SharedChannelRadio(
        context, csma.processing, node -> new ContikiMac(context, this, node));
  }

  @Override
  public Chip chip() {
    return csma.chip();
  }

  @Override
  public Optional<Currents> currents() {
    return csma.currents();
  }

  @Override
  public boolean sleeps() {
    return true;
  }
}
