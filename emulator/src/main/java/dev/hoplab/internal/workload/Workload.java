package dev.hoplab.internal.workload;

import dev.hoplab.Time;
import dev.hoplab.internal.space.MovingLinks;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** All that is still to be done to a network: boots, packets to offer, faults, and movement. */
public final class Workload {
  private final BootSchedule boots;
  private final FlowSchedule flows;
  private final FaultSchedule faults;
  private final @Nullable Mobility mobility;
  private long nextMoveAt;

  public Workload(
      BootSchedule boots,
      List<PlannedFlow> planned,
      FaultSchedule faults,
      @Nullable Mobility mobility) {
    this.boots = boots;
    flows = new FlowSchedule(boots::timeOf);
    this.faults = faults;
    this.mobility = mobility;
    planned.forEach(flow -> flows.add(flow, null, null));
    nextMoveAt = mobility == null ? Time.NEVER : mobility.step();
  }

  public BootSchedule boots() {
    return boots;
  }

  public FlowSchedule flows() {
    return flows;
  }

  public FaultSchedule faults() {
    return faults;
  }

  /** When something is next due, leaving aside what waits for convergence. */
  public long nextAt() {
    return Math.min(Math.min(boots.nextAt(), flows.nextAt()), nextChangeAt());
  }

  /** When a move or a fault is next due. */
  public long nextChangeAt() {
    return Math.min(nextMoveAt, faults.nextAt());
  }

  /** Counts the next packet as offered, and returns its flow. */
  public FlowSchedule.FlowProgress takeNextPacket(long now, long patience) {
    return flows.takeNext(nextMoveAt != Time.NEVER || faults.anyExpected(now, patience));
  }

  /** The links that movement has changed by now. */
  public List<MovingLinks.Update> takeDueMoves(long now, MovingLinks.MoveListener listener) {
    if (mobility == null || nextMoveAt > now) {
      return List.of();
    }
    List<MovingLinks.Update> updates = mobility.links().advanceTo(nextMoveAt, listener);
    nextMoveAt =
        nextMoveAt + mobility.step() <= mobility.endsAt()
            ? nextMoveAt + mobility.step()
            : Time.NEVER;
    return updates;
  }
}
