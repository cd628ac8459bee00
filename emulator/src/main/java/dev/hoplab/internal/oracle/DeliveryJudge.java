package dev.hoplab.internal.oracle;

import dev.hoplab.Time;
import dev.hoplab.internal.oracle.goal.RouteCounts;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;

/**
 * {@link Goal#DELIVERY}: each packet owes one delivery to each of its addressees, and counts in the
 * epoch in which it was offered. It needs no routes, and so no section.
 */
public final class DeliveryJudge {
  private final Consumer<RouteCounts> onChange;
  private final Set<Addressees> underWay = new HashSet<>();
  private EpochDeliveries present = new EpochDeliveries();
  private long decidedAt;

  /** It tells only of the present epoch's counts. */
  DeliveryJudge(Consumer<RouteCounts> onChange) {
    this.onChange = onChange;
  }

  void expect(Addressees packet) {
    if (packet.anyMissing()) {
      packet.epoch = present;
      present.expect(packet);
      underWay.add(packet);
    }
  }

  /** One more of its addressees has the packet. */
  public void reached(Addressees packet, long now) {
    if (!packet.anyMissing()) {
      underWay.remove(packet);
    }
    decided(packet, Objects.requireNonNull(packet.epoch).reached(packet, now), now);
  }

  public void lost(Addressees packet, long now) {
    if (underWay.remove(packet)) {
      Objects.requireNonNull(packet.epoch).lost(packet);
      decided(packet, new RouteCounts(0, packet.missing()), now);
    }
  }

  private void decided(Addressees packet, RouteCounts change, long now) {
    decidedAt = now;
    if (present.equals(packet.epoch)) {
      onChange.accept(change);
    }
  }

  void beginEpoch() {
    RouteCounts before = present.decided();
    present = new EpochDeliveries();
    onChange.accept(RouteCounts.NOTHING.minus(before));
  }

  EpochDeliveries present() {
    return present;
  }

  /** Since when no delivery has been open, or {@link Time#NEVER}. */
  public long decidedSince() {
    return underWay.isEmpty() ? decidedAt : Time.NEVER;
  }
}
