package dev.hoplab.protocols.pico;

import dev.hoplab.protocol.NodeContext;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The original table, in which distances only fall. An entry that a neighbour has seen can never
 * help it again, so only the entries that changed since its last ack need be handled.
 */
final class DecreaseOnlyTable implements PicoTable {
  /** What the table keeps for each board that it exchanges vectors with. */
  static final class Peer {
    final int address;
    final char number;
    final BitSet unsent = new BitSet();
    @Nullable Distances unacknowledged;

    /** How much longer its text is for the entries that are poisoned for it. */
    int poisonLength;

    Peer(int address, int number) {
      this.address = address;
      this.number = (char) number;
    }
  }

  private final NodeContext context;
  private final PicoPlan plan;
  private final int ownId;

  /**
   * For each ID its distance, and beside it the number of its next hop among the peers, counted
   * from 1.
   */
  private final char[] entries;

  private final List<Peer> peers = new ArrayList<>();

  private final int poisonDigits;
  private int textLength;
  private long version;

  DecreaseOnlyTable(NodeContext context, PicoPlan plan, int ownId) {
    this.context = context;
    this.plan = plan;
    this.ownId = ownId;
    entries = new char[2 * plan.nodes];
    for (int id = 0; id < plan.nodes; id++) {
      entries[2 * id] = (char) (id == ownId ? 0 : plan.unknown);
    }
    poisonDigits = PicoMessage.digits(plan.unknown + 1L);
    textLength = (plan.nodes - 1) * (PicoMessage.digits(plan.unknown) + 1) + 1;
  }

  private int distance(int id) {
    return entries[2 * id];
  }

  private int via(int id) {
    return entries[2 * id + 1];
  }

  private Peer peer(Neighbour neighbour) {
    if (neighbour.peer == null) {
      neighbour.peer =
          peers.stream()
              .filter(peer -> peer.address == neighbour.address)
              .findAny()
              .orElseGet(() -> addPeer(neighbour.address));
    }
    return neighbour.peer;
  }

  private Peer addPeer(int address) {
    Peer peer = new Peer(address, peers.size() + 1);
    for (int id = 0; id < plan.nodes; id++) {
      if (via(id) != 0 || id == ownId) {
        peer.unsent.set(id);
      }
    }
    peers.add(peer);
    return peer;
  }

  @Override
  public long version() {
    return version;
  }

  @Override
  public void link(Neighbour neighbour) {
    improve(neighbour.id, neighbour.cost, peer(neighbour));
  }

  @Override
  public void unlink(Neighbour neighbour) {
    throw new UnsupportedOperationException("the original never drops a neighbour");
  }

  @Override
  public void learn(Neighbour from, Distances vector) {
    Peer peer = peer(from);
    // Many a vector improves nothing. Finding that out fetches the entries side by side.
    int mostGained = 0;
    for (int i = 0; i < vector.size(); i++) {
      mostGained = Math.max(mostGained, distance(vector.id(i)) - vector.distance(i) - from.cost);
    }
    for (int i = 0; i < vector.size() && mostGained > 0; i++) {
      improve(vector.id(i), vector.distance(i) + from.cost, peer);
    }
  }

  private void improve(int id, int distance, Peer through) {
    if (distance >= distance(id)) {
      return;
    }
    int before = PicoMessage.digits(distance(id));
    int after = PicoMessage.digits(distance);
    if (via(id) != 0) {
      peers.get(via(id) - 1).poisonLength -= poisonDigits - before;
    }
    through.poisonLength += poisonDigits - after;
    textLength += after - before;
    entries[2 * id] = (char) distance;
    entries[2 * id + 1] = through.number;
    version++;
    for (int i = 0; i < peers.size(); i++) {
      peers.get(i).unsent.set(id);
    }
    context.route(id, through.address, plan.hopsOf(distance));
  }

  @Override
  public Distances vectorFor(Neighbour recipient) {
    Peer peer = peer(recipient);
    BitSet ids = peer.unsent;
    Distances lost = peer.unacknowledged;
    for (int i = 0; lost != null && i < lost.size(); i++) {
      ids.set(lost.id(i));
    }
    if (context.framesAreEncoded()) {
      ids.set(0, plan.nodes);
    }
    int[] pairs = new int[2 * ids.cardinality()];
    for (int id = ids.nextSetBit(0), at = 0; id >= 0; id = ids.nextSetBit(id + 1)) {
      pairs[at] = id;
      at += 2;
    }
    // In a loop of their own, the entries are fetched from memory side by side.
    for (int at = 0; at < pairs.length; at += 2) {
      pairs[at + 1] = via(pairs[at]) << Character.SIZE | distance(pairs[at]);
    }
    for (int at = 1; at < pairs.length; at += 2) {
      boolean poisoned = plan.poisonedReverse && pairs[at] >>> Character.SIZE == peer.number;
      pairs[at] = poisoned ? plan.unknown + 1 : (char) pairs[at];
    }
    ids.clear();
    peer.unacknowledged =
        new Distances(pairs, textLength + (plan.poisonedReverse ? peer.poisonLength : 0));
    return peer.unacknowledged;
  }

  @Override
  public void acknowledged(Neighbour recipient) {
    peer(recipient).unacknowledged = null;
  }

  @Override
  public int nextHop(int id) {
    return id >= plan.nodes || via(id) == 0 ? NO_ROUTE : peers.get(via(id) - 1).address;
  }
}
