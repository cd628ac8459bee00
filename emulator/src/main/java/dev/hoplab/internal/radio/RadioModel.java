package dev.hoplab.internal.radio;

import dev.hoplab.internal.radio.energy.Currents;
import dev.hoplab.internal.radio.gain.Chip;
import dev.hoplab.protocol.Frame;
import dev.hoplab.protocol.Modem;
import java.util.Optional;

/** A kind of radio with its settings read: the same for every shard of a run. */
public interface RadioModel {
  /** The least time in which one node can affect another. */
  long lookahead();

  long hopTime(int bytes);

  /** Without the wait that a duty-cycle limit puts between two frames. */
  default long unthrottledHopTime(int bytes) {
    return hopTime(bytes);
  }

  default boolean acknowledgesUnicasts() {
    return true;
  }

  /** How often a unicast is sent before its sender gives up; 1 without acknowledgements. */
  int tries();

  /** The signal-to-noise ratio in dB that a receiver reads on a link of this quality. */
  default double snrAt(double quality) {
    return Frame.rssiAt(quality) - Frame.rssiAt(0);
  }

  /** Asked for only if links go by gain. */
  default Chip chip() {
    return Chip.plainWifi();
  }

  default boolean sleeps() {
    return false;
  }

  /** Empty for a radio that stands for no hardware. */
  default Optional<Currents> currents() {
    return Optional.empty();
  }

  /** Only a radio that has one lets a protocol control the channel, and measures its use. */
  default Optional<Modem> modem() {
    return Optional.empty();
  }

  Radio create(RadioContext context);

  default int maxMessageBytes() {
    return Integer.MAX_VALUE;
  }

  default boolean hasAccessPoints() {
    return false;
  }

  default boolean hostsWhileJoined() {
    return false;
  }

  /** Whether frames take airtime, so that each node's share of it is worth reporting. */
  default boolean sharesChannel() {
    return false;
  }
}
