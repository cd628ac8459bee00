package dev.hoplab.studies.internal.report;

import dev.hoplab.emulation.Emulation;
import dev.hoplab.emulation.Recorder;
import dev.hoplab.emulation.Result;
import dev.hoplab.emulation.Scenario;
import dev.hoplab.internal.Choices;
import dev.hoplab.internal.Text;
import dev.hoplab.studies.internal.text.ShellCommands;
import dev.hoplab.studies.internal.text.Wording;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The page of {@code --report}, which is written when this is closed. */
public final class RunReport implements Recorder {
  private static final int MOST_EPOCHS = 200;

  /** Thinning leaves a timeline more points than this. */
  private static final int SURELY_WHOLE = 150;

  private record Mark(
      double time, String cause, @Nullable Double convergedAt, Map<String, Double> reachedAt) {}

  private record Data(
      String title,
      String verdict,
      boolean good,
      List<String> why,
      String protocol,
      String goal,
      double endedAt,
      Map<String, String> figures,
      List<List<String>> epochs,
      List<Mark> marks,
      List<Curves.Point> routes,
      List<Curves.Point> delivery,
      List<Curves.Point> control,
      Map<String, Long> frames,
      Result.Latency latency,
      Result.Latency discovery,
      String command,
      List<String> omissions,
      PlaybackRecorder.@Nullable Data playback) {}

  private final Emulation emulation;
  private final Scenario given;
  private final Writer out;
  private final @Nullable PlaybackRecorder playback;

  public RunReport(Emulation emulation, Scenario given, Writer out) {
    this.emulation = emulation;
    this.given = given;
    this.out = out;
    playback =
        emulation.topology().nodeCount() <= PlaybackRecorder.MOST_NODES
            ? new PlaybackRecorder(emulation)
            : null;
  }

  @Override
  public void close() throws IOException {
    Result result = emulation.result();
    PlaybackRecorder.Data played =
        playback == null ? null : playback.data(result, emulation.causes());
    List<Result.Epoch> epochs = result.epochs().stream().limit(MOST_EPOCHS).toList();
    String verdict =
        result.violations().isEmpty() ? Wording.verdict(result) : "stopped by a violation";
    out.write(
        HtmlPage.of(
            "run.html",
            new Data(
                Wording.title(result),
                verdict,
                result.converged() && result.violations().isEmpty(),
                why(result),
                result.protocol(),
                Choices.name(emulation.goal()),
                result.endedAt(),
                Wording.figures(result),
                Stream.concat(
                        Stream.of(Wording.EPOCH_HEADINGS), epochs.stream().map(Wording::epoch))
                    .toList(),
                epochs.stream().map(RunReport::mark).toList(),
                Curves.routes(result),
                Curves.delivery(result),
                Curves.control(result),
                result.frames().byType(),
                result.traffic().latency(),
                result.discoveries().latency(),
                ShellCommands.command(
                    "run", given.reset("report").reset("trace").reset("tables").reset("pcap"), ""),
                omissions(result),
                played),
            "guide.js",
            "history.js",
            "routes.js",
            "map.js",
            "inspector.js",
            "player.js",
            "timelines.js",
            "run.js"));
    out.flush();
  }

  private static Mark mark(Result.Epoch epoch) {
    Double time = epoch.timeToConvergence();
    Map<String, Double> reachedAt = new LinkedHashMap<>();
    epoch
        .timeTo()
        .forEach(
            (percent, after) -> {
              if (after != null) {
                reachedAt.put(percent, epoch.startedAt() + after);
              }
            });
    return new Mark(
        epoch.startedAt(),
        epoch.cause(),
        time == null ? null : epoch.startedAt() + time,
        reachedAt);
  }

  private static List<String> why(Result result) {
    return Stream.of(
            result.violations().stream().map(Wording::violation),
            Wording.reasons(result).stream(),
            result.notes().stream())
        .flatMap(Function.identity())
        .toList();
  }

  private List<String> omissions(Result result) {
    List<String> omissions =
        new ArrayList<>(
            playback == null
                ? List.of(
                    "There is no playback above "
                        + Text.count(PlaybackRecorder.MOST_NODES, "node")
                        + ".")
                : playback.omissions(result));

    if (result.timeline().size() > SURELY_WHOLE) {
      omissions.add(
          "The curve of right routes may leave out small changes. It has every epoch's low, and may"
              + " show a short dip as longer than it was.");
    }
    if (result.epochs().size() > MOST_EPOCHS) {
      omissions.add(
          "Only the first "
              + MOST_EPOCHS
              + " of "
              + Text.count(result.epochs().size(), "epoch")
              + " are listed and marked.");
    }
    return omissions;
  }
}
