package dev.hoplab.protocols.meshtastic;

import dev.hoplab.protocol.NodeContext;
import dev.hoplab.protocol.Timer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The packets that a node has sent, and sends again unless it hears that they got further. */
final class Retransmissions {
  static final int TRIES_OF_SOURCE = 3;

  /** Of a packet that names a next hop, unless its source has tries of its own. */
  static final int TRIES_OF_HOP = 2;

  /** One packet that awaits its acknowledgement. */
  static final class Pending {
    final MeshtasticMessage message;
    final double snr;
    private int triesLeft;
    private long dueAt;
    private @Nullable Timer timer;

    private Pending(MeshtasticMessage message, double snr, int triesLeft) {
      this.message = message;
      this.snr = snr;
      this.triesLeft = triesLeft;
    }

    int triesLeft() {
      return triesLeft;
    }
  }

  private final NodeContext context;
  private final Timing timing;
  private final Transmitter transmitter;
  private final Consumer<Pending> onTimeout;
  private final List<Pending> all = new ArrayList<>(0);

  /** {@code onTimeout} sends the packet again, or stops it if no try is left. */
  Retransmissions(
      NodeContext context, Timing timing, Transmitter transmitter, Consumer<Pending> onTimeout) {
    this.context = context;
    this.timing = timing;
    this.transmitter = transmitter;
    this.onTimeout = onTimeout;
  }

  /** The first of the tries is the caller's. */
  void start(MeshtasticMessage message, double snr, int tries) {
    Pending pending = new Pending(message, snr, tries - 1);
    all.add(pending);
    awaitAck(pending);
  }

  /** Returns what was pending, if anything. */
  @Nullable Pending stop(long key) {
    for (int i = 0; i < all.size(); i++) {
      Pending pending = all.get(i);
      if (pending.message.key() == key) {
        all.remove(i);
        if (pending.timer != null) {
          pending.timer.cancel();
        }
        return pending;
      }
    }
    return null;
  }

  /** No acknowledgement could have been heard while another frame was on the air. */
  void postpone(long airtime) {
    for (int i = 0; i < all.size(); i++) {
      all.get(i).dueAt += airtime;
    }
  }

  private void awaitAck(Pending pending) {
    pending.dueAt =
        context.now() + timing.untilRetry(pending.message.length(), transmitter.utilisation());
    setTimer(pending);
  }

  private void setTimer(Pending pending) {
    pending.timer = context.after(pending.dueAt - context.now(), () -> timerFired(pending));
  }

  private void timerFired(Pending pending) {
    if (pending.dueAt > context.now()) {
      setTimer(pending);
      return;
    }
    onTimeout.accept(pending);
    if (pending.triesLeft > 0) {
      pending.triesLeft--;
      awaitAck(pending);
    }
  }
}
