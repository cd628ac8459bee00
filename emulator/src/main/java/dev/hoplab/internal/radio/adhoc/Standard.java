package dev.hoplab.internal.radio.adhoc;

import dev.hoplab.InputException;
import dev.hoplab.Time;
import dev.hoplab.internal.Choices;
import dev.hoplab.internal.Text;
import dev.hoplab.internal.radio.gain.Chip;
import dev.hoplab.internal.radio.gain.Modulation;
import dev.hoplab.internal.radio.gain.Modulations;

/** The timings of each physical layer at its highest rate. */
enum Standard {
  B(11_000_000, 192, 20, 10, 31, 304),
  A(54_000_000, 20, 9, 16, 15, 44),
  /** With the long slot, since only an access point can announce the short one. */
  G(54_000_000, 20, 20, 10, 15, 304);

  private static final long OFDM_SYMBOL = 4 * Time.MICROSECOND;
  private static final int OFDM_SERVICE_AND_TAIL_BITS = 16 + 6;
  private static final long SIGNAL_EXTENSION = 6 * Time.MICROSECOND;

  final int bitRate;
  final long preamble;
  final long slot;
  final long sifs;
  final int minWindow;

  /** The airtime of an ACK at the lowest rate, which for g is that of b. */
  final long slowestAck;

  Standard(
      int bitRate,
      int preambleMicros,
      int slotMicros,
      int sifsMicros,
      int minWindow,
      int slowestAckMicros) {
    slowestAck = slowestAckMicros * Time.MICROSECOND;
    this.bitRate = bitRate;
    preamble = preambleMicros * Time.MICROSECOND;
    slot = slotMicros * Time.MICROSECOND;
    sifs = sifsMicros * Time.MICROSECOND;
    this.minWindow = minWindow;
  }

  /** The time that follows the preamble. */
  long bodyTime(int bytes, long rate) {
    return switch (this) {
      case B -> inWholeUnits(8L * bytes, rate, Time.MICROSECOND);
      case A -> inWholeUnits(8L * bytes + OFDM_SERVICE_AND_TAIL_BITS, rate, OFDM_SYMBOL);
      case G -> A.bodyTime(bytes, rate) + SIGNAL_EXTENSION;
    };
  }

  private static long inWholeUnits(long bits, long rate, long unit) {
    return -Math.floorDiv(-bits * Time.SECOND, rate * unit) * unit;
  }

  Chip chip(long dataRate, long broadcastRate, long probeTime) {
    return Chip.wifi(
        this == A ? 5180e6 : 2412e6,
        this == B ? Modulations.DSSS_BANDWIDTH : Modulations.OFDM_BANDWIDTH,
        modulation(this == B ? 1_000_000 : 6_000_000),
        modulation(dataRate),
        modulation(broadcastRate),
        probeTime);
  }

  private Modulation modulation(long rate) {
    return (this == B ? Modulations.dsss(rate) : Modulations.ofdm(rate))
        .orElseThrow(
            () ->
                new InputException(
                    "links by gain need a rate of 802.11"
                        + Choices.name(this)
                        + ", which are "
                        + (this == B ? "1, 2, 5.5 and 11" : "6, 9, 12, 18, 24, 36, 48 and 54")
                        + " million bits per second, not "
                        + Text.grouped(rate)));
  }
}
