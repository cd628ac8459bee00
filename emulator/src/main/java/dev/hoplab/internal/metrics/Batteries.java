package dev.hoplab.internal.metrics;

import dev.hoplab.Time;
import dev.hoplab.internal.medium.ShardReport;
import dev.hoplab.internal.radio.energy.PowerSupply;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Finds the moment at which each battery is empty. A node's radio is read when its charge could
 * first be gone, at the highest current, so a battery that is far from empty costs nothing.
 */
public final class Batteries {
  /** A charge that would not last this long at the highest current is none. */
  private static final long RESOLUTION = Time.MICROSECOND;

  private record Reading(long time, int node) {}

  private final @Nullable PowerSupply supply;
  private final PriorityQueue<Reading> due =
      new PriorityQueue<>(Comparator.comparingLong(Reading::time).thenComparingInt(Reading::node));

  /** Those that were down at their last reading, and so have none due. */
  private final BitSet resting = new BitSet();

  final Map<Integer, Long> diedAt = new HashMap<>();
  final Map<Integer, ShardReport.RadioTime> atDrawStart = new HashMap<>();

  /** From when the draw that gives the lifetimes is measured. */
  long drawStart;

  private boolean drawStartRead;
  private boolean asked;

  Batteries(@Nullable PowerSupply supply, Optional<Long> givenDrawStart) {
    drawStart = givenDrawStart.orElse(Time.NEVER);
    drawStartRead = supply == null || supply.onBattery().findAny().isEmpty();
    this.supply = supply;
    if (supply != null) {
      supply
          .onBattery()
          .forEach(
              node -> plan(node, 0, timeLeft(supply, new ShardReport.RadioTime(node, 0, 0, 0, 0))));
    }
  }

  /** In mA times nanoseconds. */
  static double chargeLeft(PowerSupply supply, ShardReport.RadioTime radio) {
    return supply.battery(radio.node()) * Time.HOUR - radio.charge(supply.currents());
  }

  private static double timeLeft(PowerSupply supply, ShardReport.RadioTime radio) {
    return chargeLeft(supply, radio) / supply.currents().highest();
  }

  private void plan(int node, long now, double timeLeft) {
    due.add(
        new Reading(now + (long) Math.max(RESOLUTION, Math.min(2.0 * Time.LIMIT, timeLeft)), node));
  }

  /** When a radio must next be read, before anything else of that instant happens. */
  public long nextAt() {
    long reading =
        due.isEmpty() || due.element().time > Time.LIMIT ? Time.NEVER : due.element().time;
    return drawStartRead ? reading : Math.min(reading, drawStart);
  }

  /** Whether lifetimes still wait for the time from which the draw is measured. */
  public boolean awaitSettling() {
    return drawStart == Time.NEVER && !drawStartRead;
  }

  public void settled(long now) {
    drawStart = now;
  }

  private boolean readsAll(long now) {
    return !drawStartRead && drawStart <= now;
  }

  /** The nodes whose radios are to be read now. */
  public List<Integer> takeDue(long now) {
    asked = true;
    List<Integer> nodes = new ArrayList<>();
    while (!due.isEmpty() && (readsAll(now) || due.element().time <= now)) {
      nodes.add(due.remove().node);
    }
    if (readsAll(now)) {
      resting.stream().forEach(nodes::add);
      resting.clear();
    }
    return nodes;
  }

  public boolean awaitReadings() {
    return asked;
  }

  /** Takes the readings that were asked for, and gives the nodes that die now. */
  public List<Integer> takeIn(List<ShardReport.RadioTime> readings, long now, IntPredicate isUp) {
    List<Integer> dying = new ArrayList<>();
    for (ShardReport.RadioTime radio : readings) {
      double left = timeLeft(Objects.requireNonNull(supply), radio);
      if (readsAll(now)) {
        atDrawStart.put(radio.node(), radio);
      }
      if (!isUp.test(radio.node())) {
        resting.set(radio.node());
      } else if (left < RESOLUTION) {
        diedAt.put(radio.node(), now);
        dying.add(radio.node());
      } else {
        plan(radio.node(), now, left);
      }
    }
    asked = false;
    drawStartRead |= drawStart <= now;
    Collections.sort(dying);
    return dying;
  }

  public void switchedOn(int node, long now) {
    if (resting.get(node)) {
      resting.clear(node);
      plan(node, now, 0);
    }
  }
}
