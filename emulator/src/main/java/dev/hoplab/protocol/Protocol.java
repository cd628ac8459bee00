package dev.hoplab.protocol;

/**
 * One node's state machine. It is told of one thing at a time and acts only through its {@link
 * NodeContext}, so it needs no lock. A reboot makes a new instance.
 */
public interface Protocol {
  /** The node has been switched on. */
  void start();

  /** The radio has received a broadcast, or a unicast for this node. */
  void receive(Frame frame);

  /** The application at this node has data for another. Deliver, forward or drop it in the end. */
  void send(Packet packet);

  /**
   * How often the link layer sent a unicast before it was acknowledged, or before it gave up for
   * want of that. {@link #acknowledged} or {@link #failed} follows.
   */
  default void transmitted(int neighbour, int tries, boolean acknowledged) {}

  /** The link layer of {@code neighbour} acknowledged a unicast. */
  default void acknowledged(int neighbour, Message message) {}

  /**
   * A frame was refused, or a unicast was not acknowledged.
   *
   * @return true to keep the packet that the message carries; false counts it as dropped
   */
  default boolean failed(int neighbour, Message message, Failure failure) {
    return false;
  }

  /** Only for a plan that {@linkplain Plan#controlsChannel controls the channel}. */
  default void channel(ChannelEvent event) {}

  /** Only on a radio with access points. */
  default void wifi(WifiEvent event) {}
}
