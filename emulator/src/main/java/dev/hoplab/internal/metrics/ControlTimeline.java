package dev.hoplab.internal.metrics;

import dev.hoplab.Time;
import dev.hoplab.emulation.Result;
import dev.hoplab.internal.radio.FrameCounters;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Control frames and their bytes, by the interval in which they were sent. */
final class ControlTimeline {
  private final Intervals intervals;
  private final LongArrayList frames = new LongArrayList();
  private final LongArrayList bytes = new LongArrayList();
  private final LongArrayList payloadBytes = new LongArrayList();
  private long length;

  ControlTimeline(Intervals intervals) {
    this.intervals = intervals;
    length = intervals.firstLength();
  }

  /** Counts what was sent in a window, which the virtual clock keeps within one interval. */
  void add(long windowStart, FrameCounters window) {
    if (window.control > 0) {
      int index = extendTo(windowStart);
      frames.elements()[index] += window.control;
      bytes.elements()[index] += window.controlBytes;
      payloadBytes.elements()[index] += window.controlPayloadBytes;
    }
  }

  /** Returns the index of the interval that has this time in it. */
  private int extendTo(long time) {
    for (; time / length >= intervals.most(); length *= 2) {
      mergePairs(frames);
      mergePairs(bytes);
      mergePairs(payloadBytes);
    }
    int index = (int) (time / length);
    frames.size(Math.max(frames.size(), index + 1));
    bytes.size(frames.size());
    payloadBytes.size(frames.size());
    return index;
  }

  private static void mergePairs(LongArrayList values) {
    values.size(values.size() + values.size() % 2);
    for (int i = 0; i < values.size() / 2; i++) {
      values.set(i, values.getLong(2 * i) + values.getLong(2 * i + 1));
    }
    values.size(values.size() / 2);
  }

  List<Result.ControlInterval> until(long now) {
    extendTo(now);
    return IntStream.range(0, frames.size())
        .filter(i -> i * length < now || frames.getLong(i) > 0)
        .mapToObj(
            i ->
                new Result.ControlInterval(
                    Time.seconds(i * length),
                    frames.getLong(i),
                    bytes.getLong(i),
                    payloadBytes.getLong(i)))
        .toList();
  }
}
