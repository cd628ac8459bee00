package dev.hoplab.internal.radio.lora;

import dev.hoplab.Setting;
import dev.hoplab.Settings;
import dev.hoplab.Time;
import dev.hoplab.internal.radio.Radio;
import dev.hoplab.internal.radio.RadioContext;
import dev.hoplab.internal.radio.channel.ChannelModel;
import dev.hoplab.internal.radio.channel.SharedChannelRadio;
import dev.hoplab.internal.radio.phy.InterferenceRange;
import dev.hoplab.internal.radio.phy.PhyModel;
import java.util.List;

/** LoRa's airtime, by the formula in Semtech's SX1276 data sheet, with explicit header and CRC. */
public final class LoraModel implements ChannelModel {
  private static final Setting<Integer> SPREADING =
      Setting.integer("lora.spreading-factor", 7, 7, 12, "spreading factor");
  private static final Setting<Integer> BANDWIDTH =
      Setting.integer("lora.bandwidth", 125_000, 7_800, 500_000, "bandwidth in Hz");
  private static final Setting<Integer> CODING =
      Setting.integer("lora.coding-rate", 5, 5, 8, "the N of coding rate 4/N");
  private static final Setting<Integer> PREAMBLE =
      Setting.integer("lora.preamble", 8, 6, 65_535, "preamble symbols");
  private static final Setting<Boolean> CAPTURE =
      Setting.flag("lora.capture", true, "the stronger of two overlapping frames can survive");
  private static final Setting<Double> CAPTURE_DB =
      Setting.number("lora.capture-db", 6, 0.1, 100, "how much stronger it must be");
  private static final Setting<Double> DUTY_CYCLE =
      Setting.number(
          "lora.duty-cycle", 1, 1e-4, 1, "largest share of time spent sending, such as 0.01");
  private static final Setting<Integer> QUEUE =
      Setting.integer("lora.queue", 32, 1, 100_000, "frames that wait to be sent");
  private static final Setting<Long> TURNAROUND =
      Setting.duration(
          "lora.turnaround", "1ms", Time.MICROSECOND, "time from listening to sending");
  private static final Setting<Boolean> LISTEN =
      Setting.flag("lora.listen", false, "check for channel activity before sending, and back off");
  private static final Setting<Integer> LISTEN_SYMBOLS =
      Setting.integer("lora.listen-symbols", 2, 1, 16, "length of that check in symbols");
  private static final Setting<Integer> BACKOFFS =
      Setting.integer("lora.backoffs", 8, 0, 100, "backoffs on a busy channel before giving up");
  private static final Setting<Double> BEST_SNR =
      Setting.number("lora.best-snr", 10, 0, 100, "the SNR of a perfect link, dB");
  public static final List<Setting<?>> SETTINGS =
      List.of(
          SPREADING,
          BANDWIDTH,
          CODING,
          PREAMBLE,
          CAPTURE,
          CAPTURE_DB,
          DUTY_CYCLE,
          QUEUE,
          TURNAROUND,
          LISTEN,
          LISTEN_SYMBOLS,
          BACKOFFS,
          BEST_SNR);

  final double dutyCycle;
  final int queue;
  final boolean listens;

  /** The length of a check for channel activity; 0 if there is none. */
  final long listenTime;

  final int backoffs;
  private final PhyModel phy;
  private final double bestSnr;
  private final long turnaround;
  private final int spreading;
  private final int coding;
  private final int preamble;
  private final double symbolSeconds;

  public LoraModel(Settings settings) {
    dutyCycle = settings.get(DUTY_CYCLE);
    queue = settings.get(QUEUE);
    turnaround = settings.get(TURNAROUND);
    spreading = settings.get(SPREADING);
    coding = settings.get(CODING);
    preamble = settings.get(PREAMBLE);
    symbolSeconds = (double) (1 << spreading) / settings.get(BANDWIDTH);
    listens = settings.get(LISTEN);
    listenTime = listens ? Time.ofSeconds(settings.get(LISTEN_SYMBOLS) * symbolSeconds) : 0;
    backoffs = settings.get(BACKOFFS);
    bestSnr = settings.get(BEST_SNR);
    double captureDb = settings.get(CAPTURE) ? settings.get(CAPTURE_DB) : PhyModel.NO_CAPTURE;
    phy = new PhyModel(airtime(maxMessageBytes()), captureDb, false, InterferenceRange.NONE);
  }

  long airtime(int bytes) {
    int lowRateOptimisation = symbolSeconds > 0.016 ? 2 : 0;
    double blocks =
        Math.ceil(
            (8.0 * bytes - 4 * spreading + 28 + 16) / (4 * (spreading - lowRateOptimisation)));
    return Time.ofSeconds((preamble + 4.25 + 8 + Math.max(0, blocks) * coding) * symbolSeconds);
  }

  @Override
  public long lookahead() {
    return turnaround;
  }

  @Override
  public int tries() {
    return 1;
  }

  @Override
  public long hopTime(int bytes) {
    return 2 * turnaround + listenTime + Math.round(airtime(bytes) / dutyCycle);
  }

  @Override
  public long unthrottledHopTime(int bytes) {
    return 2 * turnaround + listenTime + airtime(bytes);
  }

  @Override
  public boolean acknowledgesUnicasts() {
    return false;
  }

  /** From the demodulator's limit in the data sheet: -7.5 dB at SF7, and 2.5 dB less per step. */
  @Override
  public double snrAt(double quality) {
    double limit = -7.5 - 2.5 * (spreading - 7);
    return limit + (bestSnr - limit) * quality;
  }

  @Override
  public int maxMessageBytes() {
    return 255;
  }

  @Override
  public PhyModel phy() {
    return phy;
  }

  @Override
  public Radio create(RadioContext context) {
    return new SharedChannelRadio(context, turnaround, node -> new LoraMac(context, this, node));
  }
}
