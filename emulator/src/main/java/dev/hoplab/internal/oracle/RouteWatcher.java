package dev.hoplab.internal.oracle;

import dev.hoplab.emulation.RouteState;
import java.util.List;

/** Follows the state of routes through a run, as a playback does. */
public interface RouteWatcher {
  /**
   * Told at the end of an instant, and again if more happens in it.
   *
   * @param share of all routes that are right, as the result's timeline has it
   * @param routes includes each watched route whose entry or state has changed
   */
  void instantEnded(long time, double share, List<RouteState> routes);
}
