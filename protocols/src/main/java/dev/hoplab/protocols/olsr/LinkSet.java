package dev.hoplab.protocols.olsr;

import dev.hoplab.Time;
import dev.hoplab.protocol.NodeContext;
import dev.hoplab.protocols.olsr.ControlMessage.Hello;
import dev.hoplab.protocols.olsr.ControlMessage.LinkGroup;
import dev.hoplab.protocols.olsr.ControlMessage.LinkType;
import it.unimi.dsi.fastutil.ints.Int2ObjectAVLTreeMap;
import java.util.Collection;
import org.jspecify.annotations.Nullable;

/** The nodes that this one hears, and whether they hear it (4.2.1, 7, 13, 14). */
final class LinkSet {
  /** A link tuple. Each time is that at which the state lapses. */
  static final class Link {
    final int neighbour;
    private int willingness;
    private long symmetricUntil;
    private long heardUntil;
    private long lostUntil;
    private long keptUntil;
    private @Nullable LinkHysteresis hysteresis;
    private long helloInterval;
    private long overdueAt = Time.NEVER;

    private Link(int neighbour) {
      this.neighbour = neighbour;
    }

    private boolean isPending() {
      return hysteresis != null && hysteresis.isPending();
    }

    /** 6.2 and 14.2. A pending link is {@code UNSPECIFIED}, and is not advertised. */
    LinkType type(long now) {
      if (now < lostUntil) {
        return LinkType.LOST;
      } else if (isPending()) {
        return LinkType.UNSPECIFIED;
      } else if (now < symmetricUntil) {
        return LinkType.SYMMETRIC;
      }
      return now < heardUntil ? LinkType.ASYMMETRIC : LinkType.LOST;
    }
  }

  private final NodeContext context;
  private final OlsrPlan plan;
  private final ExpiryTimer expiry;
  private final Int2ObjectAVLTreeMap<Link> links = new Int2ObjectAVLTreeMap<>();

  LinkSet(NodeContext context, OlsrPlan plan, ExpiryTimer expiry) {
    this.context = context;
    this.plan = plan;
    this.expiry = expiry;
  }

  /** In the order of addresses. */
  Collection<Link> links() {
    return links.values();
  }

  boolean contains(int neighbour) {
    return links.containsKey(neighbour);
  }

  boolean isSymmetric(int neighbour) {
    Link link = links.get(neighbour);
    return link != null && link.type(context.now()) == LinkType.SYMMETRIC;
  }

  /** As the last HELLO on a known link stated it. A link can turn symmetric between HELLOs. */
  int willingness(int neighbour) {
    return links.get(neighbour).willingness;
  }

  /** 7.1.1 */
  void process(Hello hello, int packetSequence) {
    long validUntil = context.now() + hello.validity();
    Link link = links.computeIfAbsent(hello.originator(), Link::new);
    link.willingness = hello.willingness();
    link.heardUntil = validUntil;
    for (LinkGroup group : hello.groups()) {
      if (!group.isValid() || !group.addresses().contains(context.address())) {
        continue;
      }
      if (group.linkType() == LinkType.LOST) {
        link.symmetricUntil = 0;
      } else if (group.linkType() != LinkType.UNSPECIFIED) {
        link.symmetricUntil = validUntil;
        link.keptUntil = validUntil + plan.neighbourHoldTime;
      }
    }
    link.keptUntil = Math.max(link.keptUntil, link.heardUntil);
    if (plan.hysteresis) {
      link.hysteresis =
          link.hysteresis == null ? new LinkHysteresis(packetSequence) : link.hysteresis;
      link.helloInterval = hello.interval();
      awaitNextPacket(link);
    }
    watch(link);
  }

  /** Any packet counts towards the quality of a link that is known (14.3). */
  void packetArrived(int neighbour, int packetSequence) {
    Link link = links.get(neighbour);
    if (link != null && link.hysteresis != null) {
      boolean wasPending = link.isPending();
      link.hysteresis.packetArrived(packetSequence, context.now());
      applyHysteresis(link, wasPending);
      awaitNextPacket(link);
      watch(link);
    }
  }

  /** Longer than 14.3 says, since a HELLO may leave on time and then wait for the channel. */
  private void awaitNextPacket(Link link) {
    link.overdueAt = context.now() + link.helloInterval + plan.maxJitter;
  }

  private void applyHysteresis(Link link, boolean wasPending) {
    if (link.isPending() != wasPending) {
      link.lostUntil =
          wasPending ? 0 : Math.min(link.keptUntil, context.now() + plan.neighbourHoldTime);
    }
  }

  /** The link layer could not reach this neighbour (13). */
  void broke(int neighbour) {
    Link link = links.get(neighbour);
    if (link != null) {
      link.lostUntil = context.now() + plan.neighbourHoldTime;
      link.keptUntil = link.lostUntil;
      watch(link);
    }
  }

  void purge() {
    links.values().removeIf(link -> link.keptUntil <= context.now());
    for (Link link : links.values()) {
      if (link.hysteresis != null && link.hysteresis.gapEndsAt() <= context.now()) {
        boolean wasPending = link.isPending();
        link.hysteresis.countPackets();
        applyHysteresis(link, wasPending);
      }
      while (link.hysteresis != null && link.overdueAt <= context.now()) {
        boolean wasPending = link.isPending();
        link.hysteresis.helloOverdue();
        link.overdueAt += link.helloInterval;
        applyHysteresis(link, wasPending);
      }
      watch(link);
    }
  }

  private void watch(Link link) {
    if (link.hysteresis != null) {
      expiry.watch(link.hysteresis.gapEndsAt());
    }
    expiry.watch(link.overdueAt);
    expiry.watch(link.symmetricUntil);
    expiry.watch(link.lostUntil);
    expiry.watch(link.keptUntil);
  }
}
