package dev.hoplab.internal.history;

/** The node whose entries in all tables have their history kept. */
public final class FollowedDestination {
  private final int address;

  /** Only the destination writes it, and before any other node can know its ID. */
  private volatile int key;

  public FollowedDestination(int address, boolean claimsIds) {
    this.address = address;
    key = claimsIds ? -1 : address;
  }

  /** Whether routes that are reported for this address, or ID, are for it. */
  public boolean isKnownAs(int destination) {
    return destination == key;
  }

  public void claimed(int node, int id) {
    if (node == address) {
      key = id;
    }
  }
}
