package dev.hoplab.protocol;

/**
 * What a LoRa radio tells a protocol that {@linkplain Plan#controlsChannel controls the channel}.
 */
public sealed interface ChannelEvent {
  /** The answer to {@link NodeContext#checkChannel}. */
  record Checked(boolean busy) implements ChannelEvent {}

  /** A frame of this node's has ended. */
  record Transmitted(long airtime) implements ChannelEvent {}

  /** A frame has ended that the radio began to receive, and could not read. */
  record Garbled(long airtime) implements ChannelEvent {}
}
