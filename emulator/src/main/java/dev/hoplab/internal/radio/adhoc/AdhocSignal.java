package dev.hoplab.internal.radio.adhoc;

import dev.hoplab.internal.radio.RadioRequest;
import dev.hoplab.internal.radio.RadioSignal;

/**
 * A transmission is two signals to all neighbours, its start and its end, so that it costs the same
 * few events however many hear it.
 */
sealed interface AdhocSignal extends RadioSignal {
  /**
   * Arrives when the transmission is over, with what it carried.
   *
   * @param reserved how much longer the exchange needs the channel, which sets others' NAV
   * @param serial the transmission's own, so that each is lost or not by itself
   */
  record End(MacFrame frame, long reserved, long serial, int senderLife) implements AdhocSignal {}

  /** What a transmission carries. */
  sealed interface MacFrame extends AdhocSignal {
    int receiver();
  }

  /** The sequence number is the same in each try. */
  record Data(RadioRequest.Send send, long sequence) implements MacFrame {
    @Override
    public int receiver() {
      return send.receiver();
    }
  }

  /** It names the frame that is to follow, for the trace alone. */
  record Rts(RadioRequest.Send send, long sequence) implements MacFrame {
    @Override
    public int receiver() {
      return send.receiver();
    }
  }

  record Cts(int receiver) implements MacFrame {}

  record Ack(int receiver) implements MacFrame {}
}
