package dev.hoplab.protocols.meshtastic;

import dev.hoplab.Rng;
import dev.hoplab.Time;
import dev.hoplab.protocol.Deployment;
import dev.hoplab.protocol.Frame;
import dev.hoplab.protocol.Modem;
import java.util.Optional;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;

/** The slot, the contention windows and the timeouts, in nanoseconds. */
final class Timing {
  /** A window has 2 to the power of its exponent slots. */
  private static final int LEAST_EXPONENT = 3;

  private static final int MOST_EXPONENT = 8;

  /** Clients wait this long first, and every router's window ends within it. */
  private static final int ROUTER_SLOTS = 2 * MOST_EXPONENT;

  private static final int WEAKEST_SNR = -20;
  private static final int STRONGEST_SNR = 10;

  /** What the firmware allows a slot beside 2.5 symbols of listening: flight, turnaround, MAC. */
  private static final long SLOT_MARGIN = 7_600 * Time.MICROSECOND;

  /** What the firmware allows the other node for handling a packet and answering it. */
  private static final long PROCESSING = 4_500 * Time.MILLISECOND;

  /** False on a radio whose own link layer decides when a frame goes. */
  final boolean hasModem;

  final long slot;

  /** By length, since every reception needs one. */
  private final long[] airtimes;

  Timing(Deployment deployment, int longestFrame) {
    Optional<Modem> modem = deployment.modem();
    hasModem = modem.isPresent();
    IntToLongFunction airtime = hasModem ? modem.get()::airtime : deployment::unthrottledHopTime;
    airtimes = IntStream.rangeClosed(0, longestFrame).mapToLong(airtime).toArray();
    slot =
        modem
            .map(each -> wholeMilliseconds(5 * each.symbolTime() / 2 + SLOT_MARGIN))
            .orElse(airtimes[MeshtasticMessage.HEADER_BYTES]);
  }

  private static long wholeMilliseconds(long time) {
    return time - time % Time.MILLISECOND;
  }

  long airtime(int bytes) {
    return airtimes[bytes];
  }

  /** Other radios have other scales, so there the signal's strength is put on LoRa's. */
  double snrOf(Frame frame) {
    return hasModem
        ? frame.snr()
        : WEAKEST_SNR + (STRONGEST_SNR - WEAKEST_SNR) * Frame.qualityAt(frame.rssi());
  }

  /** The wait before a node's own packet, by the busy share of its channel. */
  long beforeOwn(double utilisation, Rng random) {
    return slot * random.nextInt(1 << exponentOfLoad(utilisation));
  }

  /** The wait before a relay. A weak signal suggests a far node, so that one goes first. */
  long beforeRelay(Role role, double snr, Rng random) {
    int exponent = exponentOfSnr(snr);
    return slot
        * (role == Role.ROUTER
            ? random.nextInt(2 * exponent)
            : ROUTER_SLOTS + random.nextInt(1 << exponent));
  }

  /** When the window of a client with this SNR is over. */
  long endOfWindow(double snr) {
    return slot * (ROUTER_SLOTS + (1 << exponentOfSnr(snr)));
  }

  /** Time for the sender's longest wait, the frame, a middling client's wait and its relay. */
  long untilRetry(int bytes, double utilisation) {
    int slots =
        (1 << exponentOfLoad(utilisation))
            + ROUTER_SLOTS
            + (1 << ((LEAST_EXPONENT + MOST_EXPONENT) / 2));
    return 2 * airtime(bytes) + slots * slot + PROCESSING;
  }

  private static int exponentOfLoad(double utilisation) {
    return exponent((int) (100 * utilisation), 0, 100);
  }

  private static int exponentOfSnr(double snr) {
    return exponent((int) snr, WEAKEST_SNR, STRONGEST_SNR);
  }

  /** The firmware has no bounds here, but a real chip's readings hardly leave the range. */
  private static int exponent(int value, int low, int high) {
    int within = Math.max(low, Math.min(high, value));
    return LEAST_EXPONENT + (within - low) * (MOST_EXPONENT - LEAST_EXPONENT) / (high - low);
  }
}
