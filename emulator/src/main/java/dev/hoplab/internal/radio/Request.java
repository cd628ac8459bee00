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

  record Host(String ssid) implements Request {}

  record Station() implements Request {}

  record Scan() implements Request {}

  record Join(int accessPoint) implements Request {}

  record Leave() implements Request {}
}
