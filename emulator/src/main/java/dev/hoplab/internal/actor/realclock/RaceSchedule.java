package dev.hoplab.internal.actor.realclock;

import dev.hoplab.internal.medium.ShardMap;
import dev.hoplab.internal.table.TextFile;
import java.util.List;
import java.util.OptionalInt;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;

/**
 * The order in which each shard of the Medium took things under the real clock. Every race is
 * decided there, so following the same order again gives each node the same events at the same
 * times.
 */
public final class RaceSchedule {
  private static final String HEADING = "hoplab-schedule 1";
  private static final String NEXT_SHARD = "next-shard";

  private final List<ShardSchedule> shards = new CopyOnWriteArrayList<>();
  private final AtomicBoolean abandoned = new AtomicBoolean();
  private final boolean recording;
  private OptionalInt replayedShards = OptionalInt.empty();

  public RaceSchedule(boolean recording) {
    this.recording = recording;
  }

  public void replay(TextFile file) {
    List<String> lines = file.text().lines().map(String::strip).toList();
    if (lines.isEmpty() || !lines.get(0).equals(HEADING)) {
      throw file.error(1, "this is not a schedule that hoplab recorded");
    }
    ShardSchedule shard = of(0);
    for (int i = 1; i < lines.size(); i++) {
      String line = lines.get(i);
      if (line.equals(NEXT_SHARD) && shards.size() < ShardMap.MOST_SHARDS) {
        shard = of(shards.size());
      } else if (!line.isEmpty()) {
        ShardSchedule reading = shard;
        file.atLine(i + 1L, () -> reading.read(line));
      }
    }
    replayedShards = OptionalInt.of(shards.size());
  }

  /** A replay needs as many shards as the recording had. */
  public OptionalInt replayedShards() {
    return replayedShards;
  }

  public synchronized ShardSchedule of(int shard) {
    while (shards.size() <= shard) {
      shards.add(new ShardSchedule(recording, abandoned));
    }
    return shards.get(shard);
  }

  boolean isReplaying() {
    return replayedShards.isPresent() && shards.stream().anyMatch(ShardSchedule::isReplaying);
  }

  public boolean wasAbandoned() {
    return replayedShards.isPresent() && abandoned.get();
  }

  public String text() {
    return shards.stream()
        .map(ShardSchedule::text)
        .collect(Collectors.joining(NEXT_SHARD + "\n", HEADING + "\n", ""));
  }
}
