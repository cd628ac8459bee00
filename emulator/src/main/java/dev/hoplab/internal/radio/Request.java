package dev.hoplab.internal.radio;

import dev.hoplab.protocol.Message;
import dev.hoplab.protocol.NodeContext;

/** What a node asks of its radio. */
public sealed interface Request {
  /** The receiver may be {@link NodeContext#BROADCAST}. */
  record Send(int receiver, Message message) implements Request {
    public boolean broadcast() {
      return receiver == NodeContext.BROADCAST;
    }
  }

  /** The Medium holds the frame for the delay, which is a lookahead or more. */
  record Delayed(Send frame, long delay) implements Request {}

  record Host(String ssid) implements Request {}

  record Station() implements Request {}

  record Scan() implements Request {}

  record Join(int accessPoint) implements Request {}

  record Leave() implements Request {}
}
