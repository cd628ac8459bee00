package dev.hoplab.studies.internal.figure;

import dev.hoplab.emulation.Result;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** How much of a LoRa channel the nodes found in use, and used themselves. */
final class ChannelFigures {
  private ChannelFigures() {}

  static List<Figure> all() {
    Function<Result.NodeRadio, @Nullable Double> busy = Result.NodeRadio::channelBusy;
    Function<Result.NodeRadio, @Nullable Double> own =
        radio -> radio.channelBusy() == null ? null : radio.transmitting();
    return List.of(
        of("meanChannelBusy", "Busy channel at a node", busy, DoubleSummaryStatistics::getAverage)
            .said("Channel", "busy {} of the run on average"),
        of(
                "highestChannelBusy",
                "Busy channel at the worst node",
                busy,
                DoubleSummaryStatistics::getMax)
            .said("Channel", ", {} at most"),
        of("meanAirtime", "Own airtime of a node", own, DoubleSummaryStatistics::getAverage)
            .said("Channel", "; a node sends for {} on average"),
        of("highestAirtime", "Own airtime of the worst node", own, DoubleSummaryStatistics::getMax)
            .said("Channel", ", {} at most"));
  }

  private static Figure of(
      String key,
      String title,
      Function<Result.NodeRadio, @Nullable Double> share,
      ToDoubleFunction<DoubleSummaryStatistics> summary) {
    return Figure.of(
            key,
            title,
            Unit.SHARE,
            result -> {
              DoubleSummaryStatistics shares =
                  result.radios().stream()
                      .map(share)
                      .filter(Objects::nonNull)
                      .mapToDouble(Double::doubleValue)
                      .summaryStatistics();
              return shares.getCount() == 0 ? null : summary.applyAsDouble(shares);
            })
        .over(Figure.Span.WHOLE_RUN)
        .absentIf("the radio is not lora")
        .compared();
  }
}
