package dev.hoplab.internal.actor.control;

import dev.hoplab.internal.medium.Horizon;
import dev.hoplab.internal.medium.ShardReport;
import dev.hoplab.internal.medium.Window;
import java.util.List;

/**
 * Decides how far the network may go, and learns what it did. Only {@link ControllerActor} calls
 * it.
 */
public interface Controller {
  /** What to do next. */
  sealed interface Step {}

  /**
   * Play this window, and then further ones up to the horizon.
   *
   * @param backlogRoom stop once more than this many further receptions and timers are pending
   */
  record Grant(Window first, Horizon horizon, long backlogRoom) implements Step, ClockActor.Input {}

  /** Ask again: the real clock has not come far enough. */
  record Wait() implements Step {}

  record Pause() implements Step {}

  /**
   * All that was played has been taken in. The network's next event is at {@code nextAt}, or {@link
   * Time#NEVER} if it is silent.
   */
  Step next(long nextAt);

  /**
   * Takes in one window of several shards, or several windows of one. The shards may be further by
   * now. Returns whether they should go on.
   */
  boolean absorb(List<ShardReport> reports);
}
