package dev.hoplab.protocol;

import dev.hoplab.Rng;
import dev.hoplab.Settings;
import java.util.Optional;

/** What every node is told when it is flashed. The links are not part of it. */
public interface Deployment {
  /** Addresses run from 0 up to, but not including, this. */
  int nodeCount();

  /** The address of the root, sink or gateway. */
  int root();

  /** The run's settings, among them the {@linkplain ProtocolProvider#settings provider's}. */
  Settings settings();

  /**
   * The address of a node that a setting names.
   *
   * @throws dev.hoplab.InputException if there is none
   */
  int address(String nodeName);

  /** A node's name, for a message to the user. */
  default String name(int address) {
    return Integer.toString(address);
  }

  /** A node's {@code role} in the network's file, as it is spelt there. */
  default Optional<String> role(int address) {
    return Optional.empty();
  }

  /** A stream of the run's seed, for what is drawn once for all nodes. */
  default Rng random(String purpose) {
    return new Rng(1, purpose, 0);
  }

  /**
   * Tells the user, as a note before the run, how an input was understood. Call it while planning.
   */
  default void note(String text) {}

  /** Empty unless the radio is LoRa. */
  default Optional<Modem> modem() {
    return Optional.empty();
  }

  /** The longest message that the radio takes, in bytes. */
  int maxMessageBytes();

  /**
   * About how many nanoseconds a message of this length takes over one idle hop, at most. It
   * includes the wait that a duty-cycle limit puts between two frames, so it suits timeouts and
   * pacing.
   */
  long hopTime(int bytes);

  /** Like {@link #hopTime}, for a sender that owes no wait. It suits jitter. */
  default long unthrottledHopTime(int bytes) {
    return hopTime(bytes);
  }

  /** Whether a sender learns, by {@link Failure#NO_ACK}, that a unicast did not arrive. */
  default boolean acknowledgesUnicasts() {
    return true;
  }

  /** Whether a node can be an access point and a station at once. */
  boolean hostsWhileJoined();

  /** False on a cluster's worker, where no setting may name a file to open or a host to send to. */
  default boolean mayUseHost() {
    return true;
  }
}
