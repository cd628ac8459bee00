package dev.hoplab.protocol;

import org.jspecify.annotations.Nullable;

/** What a frame carries. Receivers get the very same object, so it must be immutable. */
public interface Message {
  /** The name under which frames are counted and traced, such as {@code rreq}. */
  String type();

  /** The encoded length in bytes, which the air is charged. */
  int length();

  /**
   * How many of those bytes are IP and UDP headers, so that protocols can be compared without them.
   */
  default int headerBytes() {
    return 0;
  }

  /**
   * How many more bytes the {@link Codec} writes than the air is charged, because the link
   * compresses headers, as 6LoWPAN does. A capture then shows the headers in full.
   */
  default int elidedBytes() {
    return 0;
  }

  /** The application's packet inside, if any, so that the emulator can follow it. */
  default @Nullable Packet packet() {
    return null;
  }
}
