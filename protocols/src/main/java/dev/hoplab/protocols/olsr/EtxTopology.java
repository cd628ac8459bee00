package dev.hoplab.protocols.olsr;

import dev.hoplab.protocol.NodeContext;
import dev.hoplab.protocol.kit.Sequence16;
import dev.hoplab.protocols.olsr.ControlMessage.LqTc;
import it.unimi.dsi.fastutil.ints.Int2IntAVLTreeMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntImmutableList;
import it.unimi.dsi.fastutil.ints.IntList;
import org.jspecify.annotations.Nullable;

/** The links and qualities that other nodes advertise (olsrd's tc_set.c). */
final class EtxTopology {
  // How far a TC's numbers may be from the last ones, and still be of the same boot.
  private static final int SEQUENCES_BEHIND = 1024;
  private static final int SEQUENCES_AHEAD = 8 * SEQUENCES_BEHIND;
  private static final int ANSNS_BEHIND = 256;
  private static final int ANSNS_AHEAD = 4 * ANSNS_BEHIND;

  /** After so many old TCs in a row, their originator must have rebooted. */
  private static final int MOST_IGNORED = 32;

  private static final int NONE = -1;

  /** One originator. Its lists are those of its last TC, which all receivers share, if it fit. */
  private static final class Vertex {
    private IntList neighbours = IntList.of();
    private IntList qualities = IntList.of();
    private int sequence;
    private int ansn;
    private int ignored;
    private int strangeSequence = NONE;
    private long expiresAt;
  }

  private final NodeContext context;
  private final Runnable changed;
  private final ExpiryTimer expiry;
  private final @Nullable Vertex[] vertices;

  private final LinkRows usableLinks;

  EtxTopology(NodeContext context, OlsrPlan plan, Runnable changed) {
    this.context = context;
    this.changed = changed;
    expiry = new ExpiryTimer(context, this::purge);
    vertices = new Vertex[plan.nodes];
    usableLinks = new LinkRows(plan.nodes);
  }

  /** The links that are not broken and that both ends list, with this node's row up to date. */
  LinkRows usableLinks(int originator) {
    if (usableLinks.isStale(originator)) {
      usableLinks.set(originator, findUsableLinks(originator));
    }
    return usableLinks;
  }

  private IntList findUsableLinks(int originator) {
    Vertex vertex = vertices[originator];
    IntList links = new IntArrayList();
    for (int i = 0; vertex != null && i < vertex.neighbours.size(); i++) {
      int other = vertex.neighbours.getInt(i);
      int cost = QualityPair.cost(vertex.qualities.getInt(i));
      if (cost < QualityPair.BROKEN && advertises(other, originator)) {
        links.add(other);
        links.add(cost);
      }
    }
    return links;
  }

  boolean advertises(int originator, int neighbour) {
    Vertex vertex = vertices[originator];
    return vertex != null && vertex.neighbours.contains(neighbour);
  }

  /** Returns whether the TC was taken. Only then may it be passed on. */
  boolean process(LqTc tc) {
    Vertex vertex = vertices[tc.originator()];
    if (vertex != null && !admits(vertex, tc)) {
      return false;
    }
    if (vertex == null) {
      vertex = new Vertex();
    }
    vertex.sequence = tc.sequence();
    vertex.ansn = tc.ansn();
    vertex.ignored = 0;
    vertex.strangeSequence = NONE;
    vertex.expiresAt = context.now() + tc.validity();
    expiry.watch(vertex.expiresAt);
    IntList neighbours = vertex.neighbours;
    IntList qualities = vertex.qualities;
    if (TcBorders.isWhole(tc)) {
      vertex.neighbours = tc.advertised();
      vertex.qualities = tc.qualities();
    } else if (!tc.advertised().isEmpty()) {
      mergePart(vertex, tc);
    }
    vertices[tc.originator()] = vertex.neighbours.isEmpty() ? null : vertex;
    if (!neighbours.equals(vertex.neighbours)) {
      linksChanged(tc.originator(), neighbours);
      linksChanged(tc.originator(), vertex.neighbours);
    } else if (!qualities.equals(vertex.qualities)) {
      linksChanged(tc.originator(), IntList.of());
    }
    return true;
  }

  private void linksChanged(int originator, IntList otherEnds) {
    usableLinks.markStale(originator);
    otherEnds.forEach((int other) -> usableLinks.markStale(other));
    changed.run();
  }

  private static boolean admits(Vertex vertex, LqTc tc) {
    int lead = Sequence16.lead(tc.sequence(), vertex.sequence);
    int ansnLead = Sequence16.lead(tc.ansn(), vertex.ansn);
    if (lead <= 0 && lead > -SEQUENCES_BEHIND && ansnLead <= 0 && ansnLead > -ANSNS_BEHIND) {
      return lead != 0 && vertex.ignored++ >= MOST_IGNORED;
    }
    if (lead > 0 && lead <= SEQUENCES_AHEAD && ansnLead >= 0 && ansnLead < ANSNS_AHEAD) {
      return true;
    }
    // One TC with strange numbers may be a stray. A second one shows a reboot.
    if (vertex.strangeSequence == NONE) {
      vertex.strangeSequence = tc.sequence();
    }
    return vertex.strangeSequence != tc.sequence();
  }

  /**
   * olsrd spares a link whose ANSN is not older than the TC's. But a reboot sets the ANSN back, and
   * the links of the former life would stay. So a part replaces all that lies within its borders.
   */
  private static void mergePart(Vertex vertex, LqTc tc) {
    Int2IntAVLTreeMap merged = new Int2IntAVLTreeMap();
    for (int i = 0; i < vertex.neighbours.size(); i++) {
      if (!TcBorders.covers(tc, vertex.neighbours.getInt(i))) {
        merged.put(vertex.neighbours.getInt(i), vertex.qualities.getInt(i));
      }
    }
    for (int i = 0; i < tc.advertised().size(); i++) {
      merged.put(tc.advertised().getInt(i), tc.qualities().getInt(i));
    }
    vertex.neighbours = new IntImmutableList(merged.keySet());
    vertex.qualities = new IntImmutableList(merged.values());
  }

  private void purge() {
    for (int originator = 0; originator < vertices.length; originator++) {
      Vertex vertex = vertices[originator];
      if (vertex != null && vertex.expiresAt <= context.now()) {
        vertices[originator] = null;
        linksChanged(originator, vertex.neighbours);
      } else if (vertex != null) {
        expiry.watch(vertex.expiresAt);
      }
    }
  }
}
