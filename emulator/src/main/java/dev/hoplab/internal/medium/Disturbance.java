package dev.hoplab.internal.medium;

import dev.hoplab.Setting;
import dev.hoplab.Settings;
import java.util.List;

/** What stress tests do to a run beyond loss. */
public record Disturbance(
    double delayChance,
    long delayMax,
    double duplicateChance,
    List<FrameFault> frameFaults,
    long stallMax,
    boolean reversed) {

  private static final Setting<Double> DELAY_CHANCE =
      Setting.number(
          "medium.delay-chance",
          0,
          0,
          1,
          "chance that a frame is held up, so that others overtake it");
  public static final Setting<Long> DELAY_MAX =
      Setting.duration(
          "medium.delay-max", "50ms", 1, "longest delay of a held or duplicated frame");
  private static final Setting<Double> DUPLICATE_CHANCE =
      Setting.number(
          "medium.duplicate-chance",
          0,
          0,
          1,
          "chance that a frame arrives a second time, unless a copy is on its link already");
  private static final Setting<Long> STALL_MAX =
      Setting.duration(
          "medium.stall-max",
          "0s",
          "real clock: longest wall time for which a node's thread stalls now and then");
  public static final Setting<Boolean> REVERSED =
      Setting.flag(
          "medium.reverse-turns",
          false,
          "give nodes their turns in the opposite order, which must change nothing");
  private static final Setting<Integer> SPLIT_EVERY =
      Setting.integer(
          "medium.split-every", 0, 0, 1_000_000_000, "does nothing; stored scenarios may name it");

  public static final List<Setting<?>> SETTINGS =
      List.of(
          DELAY_CHANCE,
          DELAY_MAX,
          DUPLICATE_CHANCE,
          FrameFault.SETTING,
          STALL_MAX,
          REVERSED,
          SPLIT_EVERY);

  public static Disturbance of(Settings settings) {
    return new Disturbance(
        settings.get(DELAY_CHANCE),
        settings.get(DELAY_MAX),
        settings.get(DUPLICATE_CHANCE),
        settings.get(FrameFault.SETTING),
        settings.get(STALL_MAX),
        settings.get(REVERSED));
  }

  public boolean leavesFramesToChance() {
    return delayChance > 0 || duplicateChance > 0;
  }

  /** Whether a frame or its copy may reach a node later than its radio got it. */
  public boolean holdsFrames() {
    return delayChance > 0 || duplicatesFrames() || hasFault(FrameFault.Action.DELAY);
  }

  public boolean duplicatesFrames() {
    return duplicateChance > 0 || hasFault(FrameFault.Action.DUPLICATE);
  }

  private boolean hasFault(FrameFault.Action action) {
    return frameFaults.stream().anyMatch(fault -> fault.action() == action);
  }
}
