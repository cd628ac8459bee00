package dev.hoplab.internal.radio.lora;

import dev.hoplab.Setting;
import dev.hoplab.Settings;
import dev.hoplab.Time;
import dev.hoplab.internal.radio.Radio;
import dev.hoplab.internal.radio.RadioContext;
import dev.hoplab.internal.radio.channel.ChannelModel;
import dev.hoplab.internal.radio.channel.SharedChannelRadio;
import dev.hoplab.internal.radio.energy.Currents;
import dev.hoplab.internal.radio.gain.Chip;
import dev.hoplab.internal.radio.gain.Decibels;
import dev.hoplab.internal.radio.gain.Modulation;
import dev.hoplab.internal.radio.gain.Modulations;
import dev.hoplab.internal.radio.phy.InterferenceRange;
import dev.hoplab.internal.radio.phy.PhyModel;
import dev.hoplab.protocol.Modem;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** LoRa's airtime, by the formula in Semtech's SX1276 data sheet, with explicit header and CRC. */
public final class LoraModel implements ChannelModel, Modem {
  public static final Setting<Preset> PRESET =
      Setting.choice("lora.preset", Preset.NONE, "Meshtastic's, which gives each auto its value");
  public static final Setting<Optional<Integer>> SPREADING =
      Setting.integer(
              "lora.spreading-factor", 7, 7, 12, "spreading factor; auto is 7, or the preset's")
          .orAuto();
  public static final Setting<Optional<Integer>> BANDWIDTH =
      Setting.integer(
              "lora.bandwidth", 125_000, 7_800, 500_000, "in Hz; auto is 125000, or the preset's")
          .orAuto();
  private static final Setting<Optional<Integer>> CODING =
      Setting.integer(
              "lora.coding-rate", 5, 5, 8, "the N of coding rate 4/N; auto is 5, or the preset's")
          .orAuto();
  private static final Setting<Optional<Integer>> PREAMBLE =
      Setting.integer(
              "lora.preamble", 8, 6, 65_535, "preamble symbols; auto is 8, or 16 with a preset")
          .orAuto();
  private static final Setting<Boolean> CAPTURE =
      Setting.flag("lora.capture", true, "the stronger of two overlapping frames can survive");
  private static final Setting<Double> CAPTURE_DB =
      Setting.number("lora.capture-db", 6, 0.1, 100, "how much stronger it must be");
  public static final Setting<Double> DUTY_CYCLE =
      Setting.number(
          "lora.duty-cycle", 1, 1e-4, 1, "largest share of time spent sending, such as 0.01");
  public static final Setting<Long> DUTY_WINDOW =
      Setting.duration(
          "lora.duty-window",
          "0s",
          "the duty cycle is a budget over this time, such as 1h; 0 waits after each frame");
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
  public static final Setting<Double> BEST_SNR =
      Setting.number("lora.best-snr", 10, 0, 100, "the SNR of a perfect link, dB");
  public static final List<Setting<?>> SETTINGS =
      List.of(
          PRESET,
          SPREADING,
          BANDWIDTH,
          CODING,
          PREAMBLE,
          CAPTURE,
          CAPTURE_DB,
          DUTY_CYCLE,
          DUTY_WINDOW,
          QUEUE,
          TURNAROUND,
          LISTEN,
          LISTEN_SYMBOLS,
          BACKOFFS,
          BEST_SNR);

  /** More than lies between any two signals. */
  private static final double NO_CAPTURE_DB = 200;

  final double dutyCycle;
  final long dutyWindow;
  final int queue;
  final boolean listens;

  /** The length of a check for channel activity; 0 if there is none. */
  final long listenTime;

  final int backoffs;
  private final PhyModel phy;
  private final double bestSnr;
  private final long turnaround;
  private final int spreading;
  private final int bandwidth;
  private final int coding;
  private final int preamble;
  private final double symbolSeconds;

  public LoraModel(Settings settings) {
    dutyCycle = settings.get(DUTY_CYCLE);
    queue = settings.get(QUEUE);
    turnaround = settings.get(TURNAROUND);
    dutyWindow = settings.get(DUTY_WINDOW);
    Preset preset = settings.get(PRESET);
    spreading = settings.get(SPREADING).orElse(preset.spreading);
    bandwidth = settings.get(BANDWIDTH).orElse(preset.bandwidth);
    coding = settings.get(CODING).orElse(preset.coding);
    preamble = settings.get(PREAMBLE).orElse(preset.preamble());
    symbolSeconds = (double) (1 << spreading) / bandwidth;
    listens = settings.get(LISTEN);
    listenTime = listens ? Time.ofSeconds(settings.get(LISTEN_SYMBOLS) * symbolSeconds) : 0;
    backoffs = settings.get(BACKOFFS);
    bestSnr = settings.get(BEST_SNR);
    double captureDb = settings.get(CAPTURE) ? settings.get(CAPTURE_DB) : PhyModel.NO_CAPTURE;
    phy =
        new PhyModel(airtime(maxMessageBytes()), captureDb, false, true, 0, InterferenceRange.NONE);
  }

  @Override
  public Optional<Modem> modem() {
    return Optional.of(this);
  }

  @Override
  public long symbolTime() {
    return Time.ofSeconds(symbolSeconds);
  }

  @Override
  public long airtime(int bytes) {
    int lowRateOptimisation = symbolSeconds > 0.016 ? 2 : 0;
    double blocks =
        Math.ceil(
            (8.0 * bytes - 4 * spreading + 28 + 16) / (4 * (spreading - lowRateOptimisation)));
    return Time.ofSeconds((preamble + 4.25 + 8 + Math.max(0, blocks) * coding) * symbolSeconds);
  }

  /** The settings with a number for each auto, since that is what readers of a result expect. */
  public static Settings withPresetSpeltOut(Settings given) {
    Preset preset = given.get(PRESET);
    return given
        .with(SPREADING.key(), given.get(SPREADING).orElse(preset.spreading).toString())
        .with(BANDWIDTH.key(), given.get(BANDWIDTH).orElse(preset.bandwidth).toString())
        .with(CODING.key(), given.get(CODING).orElse(preset.coding).toString())
        .with(PREAMBLE.key(), given.get(PREAMBLE).orElse(preset.preamble()).toString());
  }

  /** Those of the preset's values in whose place the settings give another number. */
  public static List<String> overriddenInPreset(Settings given) {
    Settings own = withPresetSpeltOut(given);
    Settings preset = withPresetSpeltOut(Settings.DEFAULTS.with(PRESET.key(), given.text(PRESET)));
    return Stream.of(SPREADING, BANDWIDTH, CODING, PREAMBLE)
        .filter(each -> given.get(PRESET) != Preset.NONE && !own.get(each).equals(preset.get(each)))
        .map(
            each ->
                each.key() + " is " + own.text(each) + ", not the preset's " + preset.text(each))
        .toList();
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

  /** The least SNR in dB that the data sheet gives: -7.5 at SF7, and 2.5 less for each step. */
  private double limit() {
    return -7.5 - 2.5 * (spreading - 7);
  }

  @Override
  public double snrAt(double quality) {
    return limit() + (bestSnr - limit()) * quality;
  }

  /**
   * An SX1262 in Europe. Spreading does not help against another frame of the same factor, so such
   * a frame counts as the noise that would take the receiver to its limit at the capture threshold.
   */
  @Override
  public Chip chip() {
    Modulation modulation = Modulations.lora(spreading, symbolSeconds, limit(), this::airtime);
    double weight = Decibels.ratio(Math.min(NO_CAPTURE_DB, phy.captureDb()) - limit());
    return new Chip(
        868e6,
        14,
        6,
        noise -> noise + limit(),
        bandwidth,
        modulation,
        modulation,
        modulation,
        airtime(Chip.PROBE_BYTES),
        weight);
  }

  @Override
  public Optional<Currents> currents() {
    return Optional.of(Currents.Profile.SX1262.currents());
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
