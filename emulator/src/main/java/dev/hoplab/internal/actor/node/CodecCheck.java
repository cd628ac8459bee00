package dev.hoplab.internal.actor.node;

import dev.hoplab.protocol.Codec;
import dev.hoplab.protocol.Message;
import java.util.Optional;

/** The invariant that a message survives its codec, at the length that the air is charged. */
final class CodecCheck {
  private CodecCheck() {}

  static Optional<String> faultOf(Codec codec, Message message, int sender, int receiver) {
    byte[] bytes = codec.encode(message, sender, receiver);
    if (bytes == null) {
      return Optional.of("a " + message.type() + " encodes to null");
    } else if (bytes.length != message.length() + message.elidedBytes()) {
      return Optional.of(
          "a "
              + message.type()
              + " says that it has "
              + (message.length() + message.elidedBytes())
              + " bytes, but encodes to "
              + bytes.length);
    }
    Message back = codec.decode(bytes, message.packet());
    return back != null && back.equals(message)
        ? Optional.empty()
        : Optional.of(message + " decodes to " + back);
  }
}
