package dev.hoplab.protocols.olsr;

import dev.hoplab.Time;
import dev.hoplab.protocol.NodeContext;
import dev.hoplab.protocol.kit.Sequence16;
import dev.hoplab.protocols.olsr.ControlMessage.Tc;
import it.unimi.dsi.fastutil.ints.IntList;
import org.jspecify.annotations.Nullable;

/**
 * The links that other nodes advertise (4.4, 9.5). The tuples of one TC lapse together, so they are
 * kept as that message's own list of addresses, which all its receivers share.
 */
final class TopologySet {
  /** The tuples of one TC. An originator has several if its set does not fit one message. */
  private static final class Advertisement {
    final IntList destinations;
    final int ansn;
    long expiresAt;
    @Nullable Advertisement next;

    Advertisement(Tc tc, long expiresAt, @Nullable Advertisement next) {
      destinations = tc.advertised();
      ansn = tc.ansn();
      this.expiresAt = expiresAt;
      this.next = next;
    }
  }

  private final NodeContext context;
  private final LinkListener listener;
  private final Runnable afterPurge;
  private final ExpiryTimer expiry;
  private final @Nullable Advertisement[] byOriginator;

  TopologySet(NodeContext context, OlsrPlan plan, LinkListener listener, Runnable afterPurge) {
    this.context = context;
    this.listener = listener;
    this.afterPurge = afterPurge;
    expiry = new ExpiryTimer(context, this::purge);
    byOriginator = new Advertisement[plan.nodes];
  }

  /** Tells {@code visitor} of each link that {@code originator} advertises, as if it were new. */
  void visitLinks(int originator, LinkListener visitor) {
    for (Advertisement each = byOriginator[originator]; each != null; each = each.next) {
      for (int i = 0; i < each.destinations.size(); i++) {
        visitor.linkAdded(originator, each.destinations.getInt(i));
      }
    }
  }

  /** Steps 2 to 4 of 9.5. */
  void process(Tc tc) {
    int originator = tc.originator();
    Advertisement known = byOriginator[originator];
    int lead = known == null ? 1 : Sequence16.lead(tc.ansn(), known.ansn);
    long validUntil = context.now() + tc.validity();
    if (lead < 0) {
      return;
    }
    expiry.watch(validUntil);
    if (lead == 0 && renew(known, tc.advertised(), validUntil)) {
      return;
    }
    Advertisement kept = lead == 0 ? known : null;
    byOriginator[originator] =
        tc.advertised().isEmpty() ? kept : new Advertisement(tc, validUntil, kept);
    for (Advertisement older = lead == 0 ? null : known; older != null; older = older.next) {
      reportRemoved(originator, older);
    }
    visitLinks(originator, listener);
  }

  private static boolean renew(
      @Nullable Advertisement first, IntList destinations, long validUntil) {
    for (Advertisement each = first; each != null; each = each.next) {
      if (each.destinations.equals(destinations)) {
        each.expiresAt = validUntil;
        return true;
      }
    }
    return false;
  }

  private void reportRemoved(int originator, Advertisement removed) {
    for (int i = 0; i < removed.destinations.size(); i++) {
      int destination = removed.destinations.getInt(i);
      if (!advertises(originator, destination)) {
        listener.linkRemoved(originator, destination);
      }
    }
  }

  private boolean advertises(int originator, int destination) {
    for (Advertisement each = byOriginator[originator]; each != null; each = each.next) {
      if (each.destinations.contains(destination)) {
        return true;
      }
    }
    return false;
  }

  private void purge() {
    long now = context.now();
    long earliest = Time.NEVER;
    for (int originator = 0; originator < byOriginator.length; originator++) {
      Advertisement before = null;
      for (Advertisement each = byOriginator[originator]; each != null; each = each.next) {
        if (each.expiresAt > now) {
          earliest = Math.min(earliest, each.expiresAt);
          before = each;
          continue;
        }
        if (before == null) {
          byOriginator[originator] = each.next;
        } else {
          before.next = each.next;
        }
        reportRemoved(originator, each);
      }
    }
    expiry.watch(earliest);
    afterPurge.run();
  }
}
