package dev.hoplab.internal.radio.csma;

import dev.hoplab.Setting;
import dev.hoplab.Settings;
import dev.hoplab.Time;
import dev.hoplab.internal.radio.Radio;
import dev.hoplab.internal.radio.RadioContext;
import dev.hoplab.internal.radio.channel.ChannelModel;
import dev.hoplab.internal.radio.energy.Currents;
import dev.hoplab.internal.radio.gain.Chip;
import dev.hoplab.internal.radio.gain.Modulation;
import dev.hoplab.internal.radio.gain.Modulations;
import dev.hoplab.internal.radio.phy.InterferenceRange;
import dev.hoplab.internal.radio.phy.PhyModel;
import dev.hoplab.topology.Topology;
import java.util.List;
import java.util.Optional;

/** IEEE 802.15.4's numbers. Only the processing time is fitted; see docs/evidence/validation.md. */
public final class CsmaModel implements ChannelModel {
  private static final Setting<Integer> BIT_RATE =
      Setting.integer("csma.bit-rate", 250_000, 100, 1_000_000_000, "bits per second");
  private static final Setting<Integer> FRAME =
      Setting.integer(
          "csma.frame-bytes",
          127,
          24,
          65_000,
          "longest frame, with 11 bytes of header and checksum");
  private static final Setting<Long> BACKOFF =
      Setting.duration("csma.backoff-period", "320us", Time.MICROSECOND, "unit of random backoff");
  private static final Setting<Long> CHECK =
      Setting.duration("csma.check-time", "128us", "length of the channel check before a frame");
  private static final Setting<Long> TURNAROUND =
      Setting.duration(
          "csma.turnaround", "192us", Time.MICROSECOND, "time from listening to sending");
  private static final Setting<Long> LONG_GAP =
      Setting.duration("csma.long-gap", "640us", "pause after a frame of over 18 bytes (LIFS)");
  private static final Setting<Long> SHORT_GAP =
      Setting.duration("csma.short-gap", "192us", "pause after a shorter frame (SIFS)");
  private static final Setting<Integer> QUEUE =
      Setting.integer("csma.queue", 16, 1, 100_000, "frames that wait to be sent");
  private static final Setting<Long> PROCESSING =
      Setting.duration(
          "csma.processing", "5ms", "delay of each frame in the mote's stack; it limits no rate");
  public static final List<Setting<?>> SETTINGS =
      List.of(
          BIT_RATE,
          FRAME,
          BACKOFF,
          RetryLimits.MIN_EXPONENT,
          RetryLimits.MAX_EXPONENT,
          RetryLimits.BACKOFFS,
          CHECK,
          TURNAROUND,
          LONG_GAP,
          SHORT_GAP,
          RetryLimits.RETRIES,
          QUEUE,
          PROCESSING,
          InterferenceRange.RANGE);

  /** Frame control, sequence number, PAN, two short addresses and the checksum. */
  public static final int MAC_BYTES = 11;

  /** Preamble, start-of-frame delimiter and length. */
  private static final int PHY_BYTES = 6;

  private static final int ACK_BYTES = 5;
  private static final int CHIPS_PER_BIT = 8;

  /** The standard's aMaxSIFSFrameSize. */
  private static final int SHORT_FRAME_BYTES = 18;

  public final RetryLimits limits;
  public final long turnaround;
  public final int queue;
  public final long processing;
  final long backoffPeriod;
  final long checkTime;
  private final long longGap;
  private final long shortGap;
  private final int bitRate;
  private final int frameBytes;
  private final PhyModel phy;

  public CsmaModel(Settings settings, RetryLimits defaults, Topology topology, boolean moving) {
    limits = defaults.overriddenBy(settings);
    backoffPeriod = settings.get(BACKOFF);
    checkTime = settings.get(CHECK);
    turnaround = settings.get(TURNAROUND);
    longGap = settings.get(LONG_GAP);
    shortGap = settings.get(SHORT_GAP);
    queue = settings.get(QUEUE);
    processing = Math.max(turnaround, settings.get(PROCESSING));
    bitRate = settings.get(BIT_RATE);
    frameBytes = settings.get(FRAME);
    phy =
        new PhyModel(
            airtime(maxMessageBytes()),
            PhyModel.NO_CAPTURE,
            false,
            true,
            0,
            new InterferenceRange(settings, topology, moving));
  }

  public long airtime(int messageBytes) {
    return timeOf(MAC_BYTES + messageBytes);
  }

  public long ackAirtime() {
    return timeOf(ACK_BYTES);
  }

  /** The pause after a frame, or after its acknowledgement if it has one. */
  public long gapAfter(int messageBytes) {
    return MAC_BYTES + messageBytes > SHORT_FRAME_BYTES ? longGap : shortGap;
  }

  /** From a frame's end until its sender takes the acknowledgement for lost: 864 us by default. */
  long ackWait() {
    return turnaround + ackAirtime() + backoffPeriod;
  }

  private long timeOf(int bytes) {
    return (PHY_BYTES + bytes) * 8L * Time.SECOND / bitRate;
  }

  @Override
  public long lookahead() {
    return turnaround;
  }

  @Override
  public int tries() {
    return limits.retries() + 1;
  }

  @Override
  public long hopTime(int bytes) {
    long access = (backoffPeriod << limits.minExponent()) + checkTime + turnaround;
    return processing + access + airtime(bytes) + ackWait();
  }

  @Override
  public int maxMessageBytes() {
    return frameBytes - MAC_BYTES;
  }

  @Override
  public PhyModel phy() {
    return phy;
  }

  @Override
  public Radio create(RadioContext context) {
    return new CsmaRadio(context, this, processing);
  }

  /** A CC2420. Its noise figure is what its sensitivity leaves room for. */
  @Override
  public Chip chip() {
    Modulation modulation = Modulations.ieee802154(bitRate);
    return new Chip(
        2440e6,
        0,
        15,
        noise -> -95,
        (double) CHIPS_PER_BIT * bitRate,
        modulation,
        modulation,
        modulation,
        airtime(Chip.PROBE_BYTES),
        1);
  }

  @Override
  public Optional<Currents> currents() {
    return Optional.of(Currents.Profile.CC2420.currents());
  }
}
