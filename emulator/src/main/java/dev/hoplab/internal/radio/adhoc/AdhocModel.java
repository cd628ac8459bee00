package dev.hoplab.internal.radio.adhoc;

import dev.hoplab.InputException;
import dev.hoplab.Setting;
import dev.hoplab.Settings;
import dev.hoplab.Time;
import dev.hoplab.internal.radio.Radio;
import dev.hoplab.internal.radio.RadioContext;
import dev.hoplab.internal.radio.channel.ChannelModel;
import dev.hoplab.internal.radio.channel.SharedChannelRadio;
import dev.hoplab.internal.radio.energy.Currents;
import dev.hoplab.internal.radio.gain.Chip;
import dev.hoplab.internal.radio.phy.InterferenceRange;
import dev.hoplab.internal.radio.phy.PhyModel;
import dev.hoplab.protocol.Ipv4;
import java.util.List;
import java.util.Optional;

/** The numbers of IEEE 802.11's distributed coordination function. None is fitted. */
public final class AdhocModel implements ChannelModel {
  private static final Setting<Standard> STANDARD =
      Setting.choice("adhoc.standard", Standard.B, "the 802.11 that gives each auto its value");
  private static final Setting<Optional<Integer>> BIT_RATE =
      Setting.integer("adhoc.bit-rate", Standard.B.bitRate, 1000, 1_000_000_000, "bits per second")
          .orAuto();
  private static final Setting<Optional<Integer>> BROADCAST_RATE =
      Setting.integer(
              "adhoc.broadcast-rate",
              Standard.B.bitRate,
              1000,
              1_000_000_000,
              "bits per second of a broadcast; auto is the bit rate")
          .orAuto();
  private static final Setting<Integer> LONG_TRIES =
      Setting.integer("adhoc.long-tries", 4, 1, 100, "tries of the data after an RTS was answered");
  private static final Setting<Boolean> SIMPLIFIED =
      Setting.flag(
          "adhoc.simplified",
          false,
          "EIFS at the bit rate, one limit on tries, and no reset of the NAV");
  private static final Setting<Optional<Long>> PREAMBLE =
      Setting.duration("adhoc.preamble", "192us", "time before a frame's bits").orAuto();
  private static final Setting<Optional<Long>> SLOT =
      Setting.duration("adhoc.slot", "20us", Time.MICROSECOND, "unit of backoff").orAuto();
  private static final Setting<Optional<Long>> SIFS =
      Setting.duration("adhoc.sifs", "10us", Time.MICROSECOND, "gap before an answer").orAuto();
  private static final Setting<Optional<Integer>> MIN_WINDOW =
      Setting.integer(
              "adhoc.cw-min", Standard.B.minWindow, 0, 65_535, "first contention window in slots")
          .orAuto();
  private static final Setting<Integer> MAX_WINDOW =
      Setting.integer("adhoc.cw-max", 1023, 0, 65_535, "largest contention window in slots");
  private static final Setting<Integer> TRIES =
      Setting.integer("adhoc.tries", 7, 1, 100, "tries of an unacknowledged unicast");
  private static final Setting<Boolean> RTS =
      Setting.flag("adhoc.rts", false, "reserve the channel with RTS and CTS before a unicast");
  private static final Setting<Integer> RTS_THRESHOLD =
      Setting.integer(
          "adhoc.rts-threshold", 0, 0, 65_535, "frames of up to this many bytes go without RTS");
  private static final Setting<Integer> QUEUE =
      Setting.integer("adhoc.queue", 500, 1, 100_000, "frames that wait to be sent");
  private static final Setting<Long> QUEUE_TIME =
      Setting.duration(
          "adhoc.queue-time",
          "500ms",
          Time.MILLISECOND,
          "a frame that has waited this long for its first try is dropped");
  private static final Setting<Integer> HEADER =
      Setting.integer(
          "adhoc.header-bytes", 64, 42, 1000, "MAC, LLC, IP and UDP headers of each frame");
  private static final Setting<Integer> FRAME =
      Setting.integer("adhoc.frame-bytes", 2332, 64, 65_000, "longest frame, with those headers");
  public static final List<Setting<?>> SETTINGS =
      List.of(
          STANDARD,
          BIT_RATE,
          BROADCAST_RATE,
          PREAMBLE,
          SLOT,
          SIFS,
          MIN_WINDOW,
          MAX_WINDOW,
          TRIES,
          LONG_TRIES,
          RTS,
          RTS_THRESHOLD,
          QUEUE,
          QUEUE_TIME,
          HEADER,
          FRAME,
          SIMPLIFIED);

  private static final int RTS_BYTES = 20;

  /** The length of an ACK, and of a CTS. */
  private static final int ANSWER_BYTES = 14;

  final long slot;
  final long sifs;
  final long difs;
  final int minWindow;
  final int maxWindow;
  final int queue;
  final long queueTime;
  final long rtsAirtime;
  final long answerAirtime;
  final int longTries;
  final boolean simplified;

  /** What EIFS adds to DIFS. */
  final long unreadAnswerTime;

  private final Standard standard;
  private final long bitRate;
  private final long broadcastRate;
  private final long preamble;
  private final int tries;
  private final int rtsThreshold;
  private final int headerBytes;
  private final int frameBytes;
  private final PhyModel phy;

  public AdhocModel(Settings settings) {
    standard = settings.get(STANDARD);
    bitRate = settings.get(BIT_RATE).orElse(standard.bitRate);
    broadcastRate = settings.get(BROADCAST_RATE).map(Long::valueOf).orElse(bitRate);
    longTries = settings.get(LONG_TRIES);
    simplified = settings.get(SIMPLIFIED);
    preamble = settings.get(PREAMBLE).orElse(standard.preamble);
    slot = settings.get(SLOT).orElse(standard.slot);
    sifs = settings.get(SIFS).orElse(standard.sifs);
    difs = sifs + 2 * slot;
    minWindow = settings.get(MIN_WINDOW).orElse(standard.minWindow);
    maxWindow = settings.get(MAX_WINDOW);
    tries = settings.get(TRIES);
    rtsThreshold = settings.get(RTS) ? settings.get(RTS_THRESHOLD) : Integer.MAX_VALUE;
    queue = settings.get(QUEUE);
    queueTime = settings.get(QUEUE_TIME);
    headerBytes = settings.get(HEADER);
    frameBytes = settings.get(FRAME);
    rtsAirtime = timeOf(RTS_BYTES);
    answerAirtime = timeOf(ANSWER_BYTES);
    unreadAnswerTime =
        sifs + (simplified ? answerAirtime : Math.max(answerAirtime, standard.slowestAck));
    long longest = Math.max(timeOf(frameBytes), broadcastAirtime(maxMessageBytes()));
    phy =
        new PhyModel(
            longest,
            PhyModel.NO_CAPTURE,
            true,
            true,
            Math.max(0, preamble - lookahead()),
            InterferenceRange.NONE);
    require(
        slot <= answerAirtime,
        SLOT,
        "may not be longer than the " + Time.format(answerAirtime) + " of the shortest frame");
    require(minWindow <= maxWindow, MAX_WINDOW, "is less than the first window, " + minWindow);
    require(headerBytes < frameBytes, FRAME, "leaves no room beside " + HEADER.key());
    require(
        settings.get(RTS) || settings.get(RTS_THRESHOLD) == 0,
        RTS_THRESHOLD,
        "needs " + RTS.key() + "=true");
  }

  private static void require(boolean holds, Setting<?> setting, String otherwise) {
    if (!holds) {
      throw new InputException(setting.key() + " " + otherwise);
    }
  }

  long airtime(int messageBytes) {
    return timeOf(headerBytes + messageBytes);
  }

  long broadcastAirtime(int messageBytes) {
    return preamble + standard.bodyTime(headerBytes + messageBytes, broadcastRate);
  }

  /** For how long an RTS holds the NAV unless another frame begins. */
  long navTimeout() {
    return answerTime() + sifs + preamble + 2 * slot;
  }

  @Override
  public Chip chip() {
    return standard.chip(bitRate, broadcastRate, airtime(Chip.PROBE_BYTES) - preamble);
  }

  /** A stored result spells out every setting that its version had, so it tells its own rules. */
  public static Settings asStored(Settings given) {
    List<Setting<?>> added = List.of(BROADCAST_RATE, LONG_TRIES, SIMPLIFIED);
    return SETTINGS.stream()
            .allMatch(each -> given.given().containsKey(each.key()) != added.contains(each))
        ? given.with(SIMPLIFIED.key(), "true")
        : given;
  }

  private long timeOf(int bytes) {
    return preamble + standard.bodyTime(bytes, bitRate);
  }

  /** From a frame's end to the end of the ACK or CTS that answers it. */
  long answerTime() {
    return sifs + answerAirtime;
  }

  boolean needsRts(int messageBytes) {
    return headerBytes + messageBytes > rtsThreshold;
  }

  /**
   * The time until a transmission is sensed. It is a nanosecond short of a slot, so that a node
   * whose backoff ends in the next slot has sensed it whatever the order of simultaneous events.
   */
  @Override
  public long lookahead() {
    return slot - 1;
  }

  @Override
  public int tries() {
    return tries;
  }

  @Override
  public long hopTime(int bytes) {
    long handshake = needsRts(bytes) ? rtsAirtime + answerTime() + sifs : 0;
    return difs
        + minWindow * slot
        + Math.max(handshake + airtime(bytes) + answerTime(), broadcastAirtime(bytes));
  }

  @Override
  public int maxMessageBytes() {
    return frameBytes - headerBytes;
  }

  @Override
  public PhyModel phy() {
    return phy;
  }

  @Override
  public Radio create(RadioContext context) {
    int countedTwice = context.messagesAreIpPackets() ? Ipv4.HEADER_BYTES : 0;
    return new SharedChannelRadio(
        context, lookahead(), node -> new AdhocMac(context, this, node, countedTwice));
  }

  @Override
  public Optional<Currents> currents() {
    return Optional.of(Currents.Profile.PICO_W.currents());
  }
}
