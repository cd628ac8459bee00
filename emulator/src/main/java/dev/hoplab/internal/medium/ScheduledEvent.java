package dev.hoplab.internal.medium;

import dev.hoplab.internal.radio.RadioRequest;
import dev.hoplab.internal.radio.RadioSignal;
import dev.hoplab.protocol.Failure;
import org.jspecify.annotations.Nullable;

/** An event that waits in a shard's queue, or in a node's turn. It has one owner at a time. */
public final class ScheduledEvent {
  /** Says what {@link #what} is; a switch on it is cheaper than a chain of type tests. */
  public enum Kind {
    /** An {@link RadioSignal} for one node. */
    SIGNAL,
    /** An {@link RadioSignal} for each neighbour of its sender that this shard owns. */
    FAN_OUT,
    /** A radio's own {@link Runnable}. */
    STEP,
    TIMER,
    BOOT,
    FRAME,
    PACKET,
    ACKNOWLEDGED,
    FAILED,
    WIFI,
    /** A {@link Runnable} that another thread posted to a node. */
    EXTERNAL,
    /** Told only to the nodes of a plan that runs in real time. */
    POWER_OFF,
    /** A {@link Payload.Expected}. It comes with whichever window is next, so it leaves no mark. */
    PAYLOAD,
    CHANNEL
  }

  public record Acknowledged(RadioRequest.Send frame, int tries) {}

  /** A frame that did not get through, and why. */
  public record Failed(RadioRequest.Send frame, Failure failure) {}

  /** Ranks; see {@link #order(int, int, long)}. */
  public static final int BY_TIMER = 0;

  static final int BY_REQUEST = 1;
  static final int BY_RADIO = 2;

  private static final int COUNTER_BITS = 36;
  private static final int ORIGIN_BITS = 25;

  public final Kind kind;
  public final int node;
  public final Object what;
  public long time;

  /** Breaks ties in time; see {@link #order(int, int, long)}. */
  public long order;

  /** Of a step, a timer or external input: the life of its node, with which it ends. */
  public int life;

  /** Of a fan-out: the network's version when it was sent. */
  public long networkVersion;

  /** While a route is being explained, a frame's origin or a timer's occasion. */
  public @Nullable Object cause;

  boolean withdrawn;

  /** Whether it is a timer or step in its shard's queue. */
  boolean queued;

  /** The next event of the same turn. */
  public @Nullable ScheduledEvent next;

  public ScheduledEvent(Kind kind, long time, int node, Object what) {
    this.kind = kind;
    this.time = time;
    this.node = node;
    this.what = what;
  }

  /**
   * Timers come first, then what requests caused, then what radios caused. Each rank has its own
   * counter per node, so the order does not depend on where windows are cut.
   */
  public static long order(int rank, int origin, long counter) {
    return ((long) rank << ORIGIN_BITS | origin) << COUNTER_BITS | counter;
  }

  int origin() {
    return (int) (order >>> COUNTER_BITS) & ((1 << ORIGIN_BITS) - 1);
  }
}
