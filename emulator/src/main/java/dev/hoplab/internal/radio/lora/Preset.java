package dev.hoplab.internal.radio.lora;

/** Meshtastic's modem presets, and the chip's own settings at power-on. */
public enum Preset {
  NONE(7, 125_000, 5),
  SHORT_TURBO(7, 500_000, 5),
  SHORT_FAST(7, 250_000, 5),
  SHORT_SLOW(8, 250_000, 5),
  MEDIUM_FAST(9, 250_000, 5),
  MEDIUM_SLOW(10, 250_000, 5),
  LONG_TURBO(11, 500_000, 8),
  LONG_FAST(11, 250_000, 5),
  LONG_MODERATE(11, 125_000, 8),
  LONG_SLOW(12, 125_000, 8),
  VERY_LONG_SLOW(12, 62_500, 8);

  final int spreading;
  final int bandwidth;
  final int coding;

  Preset(int spreading, int bandwidth, int coding) {
    this.spreading = spreading;
    this.bandwidth = bandwidth;
    this.coding = coding;
  }

  int preamble() {
    return this == NONE ? 8 : 16;
  }
}
