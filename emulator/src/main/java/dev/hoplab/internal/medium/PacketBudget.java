package dev.hoplab.internal.medium;

/**
 * How many packets a run's applications may send in one window, since a storm can multiply by the
 * number of nodes between two checks. All threads share it. Which node overdraws it depends on the
 * threads, but whether one does depends only on the sum.
 */
public final class PacketBudget {
  /** Ends the callback that sends one packet too many. */
  public static final class Overdrawn extends RuntimeException {}

  /** What a node reports then. The whole window is void. */
  public static final Fact.Violated OVERDRAWN = new Fact.Violated("bounded-frames", "overdrawn");

  /** A packet under way, with its frames, its accounts and what the next window makes of it. */
  private static final int BYTES_PER_PACKET = 1400;

  private static final long LEAST_LIMIT = 1_000_000;

  /** From each node that runs the application to each other one. */
  private static final long MOST_PER_PAIR = 8;

  /** So many targets that wait for a flooded packet take the room of a packet. */
  private static final int WAITS_PER_PACKET = 8;

  private final int nodes;
  private final long limit;
  private long window = -1;
  private long spent;

  /** The limit is automatic if {@code asked} is 0. */
  public PacketBudget(long asked, int nodes) {
    this.nodes = nodes;
    long affordable = Runtime.getRuntime().maxMemory() / BYTES_PER_PACKET;
    limit = asked > 0 ? asked : Math.min(LEAST_LIMIT + MOST_PER_PAIR * nodes * nodes, affordable);
  }

  /** It is also the most packets that may be under way at once. */
  public long limit() {
    return limit;
  }

  /** What one call sends, in packets. A large payload and its wait at each target take room too. */
  public long cost(int packets, boolean toAll, Payload payload) {
    return Math.max(packets, toAll ? nodes / WAITS_PER_PACKET : 0L)
        + payload.size() / BYTES_PER_PACKET;
  }

  /** A later window has a higher number. */
  public synchronized void spend(long inWindow, long cost) {
    if (inWindow > window) {
      window = inWindow;
      spent = 0;
    }
    spent += cost;
    if (spent > limit) {
      throw new Overdrawn();
    }
  }
}
