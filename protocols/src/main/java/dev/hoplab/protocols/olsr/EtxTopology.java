package dev.hoplab.protocols.olsr;

import dev.hoplab.protocol.NodeContext;
import dev.hoplab.protocol.kit.Sequence16;
import dev.hoplab.protocols.olsr.ControlMessage.LqTc;
import it.unimi.dsi.fastutil.ints.Int2IntAVLTreeMap;
import it.unimi.dsi.fastutil.ints.IntImmutableList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;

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

  private final NodeContext context;
  private final Runnable changed;
  private final ExpiryTimer expiry;

  // By originator. Every node reads all of these about once a second, and an object for each
  // originator would cost it a cache miss for each. The lists are those of the last TC, if it was
  // whole, and so are shared with all its receivers.
  private final IntList[] neighbours;
  private final IntList[] qualities;
  private final char[] sequences;
  private final char[] ansns;
  private final byte[] ignored;
  private final int[] strangeSequences;
  private final long[] expiresAt;

  EtxTopology(NodeContext context, OlsrPlan plan, Runnable changed) {
    this.context = context;
    this.changed = changed;
    expiry = new ExpiryTimer(context, this::purge);
    neighbours = new IntList[plan.nodes];
    Arrays.fill(neighbours, IntList.of());
    qualities = neighbours.clone();
    sequences = new char[plan.nodes];
    ansns = new char[plan.nodes];
    ignored = new byte[plan.nodes];
    strangeSequences = new int[plan.nodes];
    expiresAt = new long[plan.nodes];
  }

  IntList neighbours(int originator) {
    return neighbours[originator];
  }

  /** A {@link QualityPair} for each of its neighbours. */
  IntList qualities(int originator) {
    return qualities[originator];
  }

  boolean advertises(int originator, int neighbour) {
    IntList listed = neighbours[originator];
    for (int i = 0; i < listed.size(); i++) {
      if (listed.getInt(i) == neighbour) {
        return true;
      }
    }
    return false;
  }

  /** Returns whether the TC was taken. Only then may it be passed on. */
  boolean process(LqTc tc) {
    int originator = tc.originator();
    if (!neighbours[originator].isEmpty() && !admits(tc)) {
      return false;
    }
    sequences[originator] = (char) tc.sequence();
    ansns[originator] = (char) tc.ansn();
    ignored[originator] = 0;
    strangeSequences[originator] = NONE;
    expiresAt[originator] = context.now() + tc.validity();
    expiry.watch(expiresAt[originator]);
    if (TcBorders.isWhole(tc)) {
      replace(originator, tc.advertised(), tc.qualities());
    } else if (!tc.advertised().isEmpty()) {
      mergePart(tc);
    }
    return true;
  }

  private boolean admits(LqTc tc) {
    int originator = tc.originator();
    int lead = Sequence16.lead(tc.sequence(), sequences[originator]);
    int ansnLead = Sequence16.lead(tc.ansn(), ansns[originator]);
    if (lead <= 0 && lead > -SEQUENCES_BEHIND && ansnLead <= 0 && ansnLead > -ANSNS_BEHIND) {
      return lead != 0 && ignored[originator]++ >= MOST_IGNORED;
    }
    if (lead > 0 && lead <= SEQUENCES_AHEAD && ansnLead >= 0 && ansnLead < ANSNS_AHEAD) {
      return true;
    }
    // One TC with strange numbers may be a stray. A second one shows a reboot.
    if (strangeSequences[originator] == NONE) {
      strangeSequences[originator] = tc.sequence();
    }
    return strangeSequences[originator] != tc.sequence();
  }

  /**
   * olsrd spares a link whose ANSN is not older than the TC's. But a reboot sets the ANSN back, and
   * the links of the former life would stay. So a part replaces all that lies within its borders.
   */
  private void mergePart(LqTc tc) {
    IntList known = neighbours[tc.originator()];
    Int2IntAVLTreeMap merged = new Int2IntAVLTreeMap();
    for (int i = 0; i < known.size(); i++) {
      if (!TcBorders.covers(tc, known.getInt(i))) {
        merged.put(known.getInt(i), qualities[tc.originator()].getInt(i));
      }
    }
    for (int i = 0; i < tc.advertised().size(); i++) {
      merged.put(tc.advertised().getInt(i), tc.qualities().getInt(i));
    }
    replace(
        tc.originator(),
        new IntImmutableList(merged.keySet()),
        new IntImmutableList(merged.values()));
  }

  /** olsrd prices a new link before it reads its qualities, so only a second TC makes it usable. */
  private void replace(int originator, IntList addresses, IntList listedPairs) {
    IntList pairs = listedPairs;
    if (!addresses.equals(neighbours[originator])) {
      int[] priced = listedPairs.toIntArray();
      for (int i = 0; i < priced.length; i++) {
        priced[i] = advertises(originator, addresses.getInt(i)) ? priced[i] : 0;
      }
      pairs = IntList.of(priced);
    }
    if (!addresses.equals(neighbours[originator]) || !pairs.equals(qualities[originator])) {
      changed.run();
    }
    neighbours[originator] = addresses;
    qualities[originator] = pairs;
  }

  private void purge() {
    for (int originator = 0; originator < expiresAt.length; originator++) {
      if (expiresAt[originator] <= context.now()) {
        replace(originator, IntList.of(), IntList.of());
      } else {
        expiry.watch(expiresAt[originator]);
      }
    }
  }
}
