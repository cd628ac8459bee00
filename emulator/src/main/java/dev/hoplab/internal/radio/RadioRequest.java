package dev.hoplab.internal.radio;

import dev.hoplab.internal.history.Origin;
import dev.hoplab.protocol.Message;
import dev.hoplab.protocol.NodeContext;
import org.jspecify.annotations.Nullable;

/** What a node asks of its radio. */
public sealed interface RadioRequest {
  /**
   * The receiver may be {@link NodeContext#BROADCAST}. The origin is null unless a route is being
   * explained.
   */
  record Send(int receiver, Message message, @Nullable Origin origin) implements RadioRequest {
    public boolean broadcast() {
      return receiver == NodeContext.BROADCAST;
    }
  }

  /** The Medium holds the frame for the delay, which is a lookahead or more. */
  record Delayed(Send frame, long delay) implements RadioRequest {}

  record CheckChannel(int bytes) implements RadioRequest {}

  record Host(String ssid) implements RadioRequest {}

  record Station() implements RadioRequest {}

  record Scan() implements RadioRequest {}

  record Join(int accessPoint) implements RadioRequest {}

  record Leave() implements RadioRequest {}
}
