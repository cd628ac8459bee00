package dev.hoplab.internal.medium;

import dev.hoplab.Setting;
import dev.hoplab.Settings;
import java.util.List;

/**
 * The checks that the actors make on themselves and on protocols.
 *
 * @param medium whether the Medium's invariants and the codec are checked, which is too dear to be
 *     always on
 * @param callbackTime the wall time for which a callback may run; 0 is for ever
 */
public record Checks(boolean medium, long callbackTime) {
  public static final Setting<Boolean> MEDIUM =
      Setting.flag(
          "check.medium",
          false,
          "check the Medium's invariants, and that each message survives its codec");
  private static final Setting<Long> CALLBACK_TIME =
      Setting.duration(
          "check.callback-time",
          "10s",
          "real time after which a callback that has not returned ends the run; 0 is never");

  public static final List<Setting<?>> SETTINGS = List.of(MEDIUM, CALLBACK_TIME);

  public static Checks of(Settings settings) {
    return new Checks(settings.get(MEDIUM), settings.get(CALLBACK_TIME));
  }
}
