package dev.hoplab.emulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hoplab.InputException;
import dev.hoplab.Settings;
import dev.hoplab.Time;
import dev.hoplab.internal.medium.FrameFault;
import dev.hoplab.protocol.Frame;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FrameFaultsTest {
  /** Node 0 broadcasts the values 1 to 4, each at so many seconds. Gives "node:value@seconds". */
  private static List<String> heard(String radio, String faults) {
    List<String> heard = new CopyOnWriteArrayList<>();
    Scenario.defaults()
        .topology("star:3")
        .radio(radio)
        .with("medium.frame-faults", faults)
        .protocol(
            Toys.scripted(
                false,
                context -> {
                  for (int value = 1; value <= 4 && context.address() == 0; value++) {
                    context.broadcast(new Toys.Note(10, value), value * Time.SECOND);
                  }
                },
                (context, event) ->
                    heard.add(
                        context.address()
                            + ":"
                            + ((Toys.Note) ((Frame) event).message()).value()
                            + "@"
                            + context.now() / Time.SECOND)))
        .run();
    return heard;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "ideal|1.5s lose 0 1|1:1@1 1:3@3 1:4@4",
        "adhoc|1.5s lose 0 1|1:1@1 1:3@3 1:4@4",
        "csma|1.5s lose 0 1|1:1@1 1:3@3 1:4@4",
        "lora|1.5s lose 0 1|1:1@1 1:3@3 1:4@4",
        "contikimac|1.5s lose 0 1|1:1@1 1:3@3 1:4@4",
        "ideal|0s lose * 1 #3|1:1@1 1:2@2 1:4@4",
        "ideal|2s..3.5s lose 0 1 type=note|1:1@1 1:4@4",
        "ideal|0s..9s lose 0 1 type=other; 0s..9s lose 1 0|1:1@1 1:2@2 1:3@3 1:4@4",
        "ideal|0s delay 0 1 5s|1:2@2 1:3@3 1:4@4 1:1@6",
        "csma|3s duplicate 0 1 2s|1:1@1 1:2@2 1:3@3 1:4@4 1:3@5"
      })
  void aFaultHitsTheFramesThatItNamesAndNoOthers(String radio, String faults, String atNode1) {
    List<String> heard = heard(radio, faults);
    assertThat(heard).filteredOn(each -> each.startsWith("1")).containsExactly(atNode1.split(" "));
    assertThat(heard)
        .filteredOn(each -> each.startsWith("2"))
        .containsExactly("2:1@1", "2:2@2", "2:3@3", "2:4@4");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1s lose 0|is not TIME lose FROM TO",
        "1s burn 0 1|burn",
        "2s..1s lose 0 1|ends before it begins",
        "1s delay 0 1 0s|more than 0",
        "1s..2s lose 0 1 #2|if it is for one frame",
        "1s lose 0 9|'9'",
        "1s lose 1 1|not to itself"
      })
  void aSenselessOneIsRefused(String faults, String cause) {
    assertThatThrownBy(() -> heard("ideal", faults))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("medium.frame-faults", cause);
  }

  @Test
  void anyNameSurvivesBeingWritten() {
    List<FrameFault> faults =
        List.of(FrameFault.ofSpan(1, 2, FrameFault.Action.DELAY, "a; \"b\" \\", "*", "x y", 3));
    assertThat(
            Settings.DEFAULTS
                .with("medium.frame-faults", FrameFault.format(faults))
                .get(FrameFault.SETTING))
        .isEqualTo(faults);
  }

  @Test
  void oneThatCanHitNothingGetsANote() {
    Scenario scenario = Toys.scenario("chain:3", node -> node.broadcast(new Toys.Note(1, 1)));
    assertThat(
            scenario
                .with(
                    "medium.frame-faults",
                    "0s lose 0 1 type=NOTE; 0s lose 0 2; 0s lose 1 0 type=note")
                .run()
                .notes())
        .filteredOn(note -> note.contains("hit nothing"))
        .satisfiesExactly(
            note -> assertThat(note).contains("that type"),
            note -> assertThat(note).contains("no such link"));
  }
}
