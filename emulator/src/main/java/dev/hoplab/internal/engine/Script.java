package dev.hoplab.internal.engine;

import dev.hoplab.Time;
import java.util.List;

/** Decides what the network does next, and learns what it did. Only the conductor calls it. */
public interface Script {
  /** What to do next. */
  sealed interface Cue {}

  record Play(Window window) implements Cue {}

  /** Ask again: the real clock has not come far enough. */
  record Wait() implements Cue {}

  record Pause() implements Cue {}

  /** The network's next event is at {@code nextAt}, or {@link Time#NEVER} if it is silent. */
  Cue next(long nextAt);

  /** The reports of a window, from the shards that had anything to do in it. */
  void absorb(List<Report> reports);
}
