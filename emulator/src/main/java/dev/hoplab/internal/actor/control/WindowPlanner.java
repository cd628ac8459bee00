package dev.hoplab.internal.actor.control;

import dev.hoplab.Time;
import dev.hoplab.internal.medium.ShardReport;
import dev.hoplab.internal.medium.Window;
import java.util.List;

/** Decides what the network does next, and learns what it did. Only the clock calls it. */
public interface WindowPlanner {
  /** What to do next. */
  sealed interface Step {}

  record Play(Window window) implements Step {}

  /** Ask again: the real clock has not come far enough. */
  record Wait() implements Step {}

  record Pause() implements Step {}

  /** The network's next event is at {@code nextAt}, or {@link Time#NEVER} if it is silent. */
  Step next(long nextAt);

  /** The reports of a window, from the shards that had anything to do in it. */
  void absorb(List<ShardReport> reports);
}
