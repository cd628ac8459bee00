package dev.hoplab.studies.internal.whatif;

import dev.hoplab.Time;
import dev.hoplab.emulation.Flow;
import dev.hoplab.internal.Json;
import dev.hoplab.internal.JsonRecords;
import dev.hoplab.internal.Text;
import dev.hoplab.studies.internal.Feedback;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The times of every run, in whole seconds from power-on.
 *
 * @param flowsAt when the flows begin
 * @param changeAt when the fault happens, and the measured window opens
 * @param neverReady whether the network was waited for in vain
 */
public record Timing(long flowsAt, long changeAt, long endsAt, boolean neverReady) {
  /** The flows are silent for this part of the window, so that their last packets can arrive. */
  private static final int SILENT_PART = 10;

  private static final String MARK = " timing=";

  /** What a folder was begun with. A real clock, or a later release, would not find it again. */
  static Optional<Timing> in(String identity) {
    Matcher stored = Pattern.compile(MARK + "(\\{[^}]*\\})").matcher(identity);
    return stored.find()
        ? Optional.of(JsonRecords.read(stored.group(1), Timing.class))
        : Optional.empty();
  }

  String identity() {
    return MARK + Json.compact(this);
  }

  public long window() {
    return endsAt - changeAt;
  }

  /** The draw is measured after the repair, as far as the window allows. */
  long drawFrom() {
    return changeAt + window() / 2;
  }

  /** The flows of every run. Random ones send throughout, and listed ones as they were given. */
  List<Flow> flows(Premise premise, Feedback listener) {
    long change = changeAt * Time.SECOND;
    List<Flow> flows = new ArrayList<>();
    int moved = 0;
    for (Flow flow : premise.listedFlows) {
      Flow timed =
          untilSilence(
              flow,
              flow.start() == Flow.CONVERGED ? flowsAt * Time.SECOND : flow.start(),
              flow.count());
      boolean measured =
          timed.start() < silentFrom()
              && timed.start() + (timed.count() - 1) * timed.interval() >= change;
      flows.add(measured ? timed : untilSilence(flow, change, flow.count()));
      moved += measured ? 0 : 1;
    }
    if (moved > 0) {
      listener.note(
          "moved "
              + Text.count(moved, "flow")
              + " to begin at "
              + changeAt
              + " s, since only packets from then until "
              + endsAt
              + " s are measured");
    }
    premise.randomFlows.forEach(
        drawn ->
            flows.add(
                untilSilence(
                    drawn.flow(), flowsAt * Time.SECOND + drawn.offset(), Integer.MAX_VALUE)));
    return List.copyOf(flows);
  }

  private long silentFrom() {
    return endsAt * Time.SECOND - window() * Time.SECOND / SILENT_PART;
  }

  private Flow untilSilence(Flow flow, long start, int most) {
    long fitting = flow.interval() == 0 ? most : (silentFrom() - start - 1) / flow.interval() + 1;
    return new Flow(
        flow.source(),
        flow.target(),
        start,
        (int) Math.max(1, Math.min(most, fitting)),
        flow.interval(),
        flow.bytes());
  }
}
