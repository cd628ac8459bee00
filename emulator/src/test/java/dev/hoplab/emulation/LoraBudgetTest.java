package dev.hoplab.emulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.within;

import dev.hoplab.Time;
import java.util.List;
import java.util.LongSummaryStatistics;
import org.junit.jupiter.api.Test;

class LoraBudgetTest {
  private final RadioLog log = new RadioLog("lora");

  private Scenario sending(int frames, long gap) {
    return log.scenario(
            "chain:2",
            RadioLog.repeat(0, 0, frames, gap, node -> node.broadcast(new Toys.Note(40, 0))))
        .with("lora.preset", "long-fast")
        .with("lora.duty-cycle", "0.01")
        .with("lora.duty-window", "1h")
        .with("lora.queue", "1000");
  }

  @Test
  void aBurstGoesAtOnceAndNoHourHasMoreThanItsBudget() {
    sending(300, 7 * Time.SECOND).run();
    List<Long> ends = log.arrivals(1, 0);
    long airtime = ends.get(0) - 2 * Time.MILLISECOND;
    assertThat(Time.seconds(airtime))
        .as("16 symbols of preamble and 48 more")
        .isCloseTo(68.25 * 2048 / 250_000, within(1e-9));
    assertThat(ends).hasSize(300);
    assertThat(ends.get(60)).isLessThan(421 * Time.SECOND);
    LongSummaryStatistics hours =
        ends.stream()
            .mapToLong(
                last ->
                    ends.stream()
                        .filter(end -> end <= last)
                        .mapToLong(end -> Math.max(0, Math.min(airtime, end - (last - Time.HOUR))))
                        .sum())
            .summaryStatistics();
    assertThat(hours.getMax()).isBetween(36 * Time.SECOND - 2 * Time.MILLISECOND, 36 * Time.SECOND);
  }

  @Test
  void aFrameThatIsLongerThanTheWholeBudgetIsRefused() {
    assertThat(sending(2, 0).with("lora.duty-window", "10s").run().frames().refused())
        .containsOnly(entry("frame-too-large", 2L));
  }
}
