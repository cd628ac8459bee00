package dev.hoplab.bench;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** An unknown name is answered with a known one only if that is close. */
class SuggestionsTest {
  @ParameterizedTest
  @CsvSource({
    "run --protocol aodb, did you mean aodv?",
    "run --protocol oslr, did you mean olsr?",
    "run --protocol pico, did you mean pico-dv?",
    "run --protocol babeld, did you mean babel?",
    "run --radio lroa, did you mean lora?",
    "run --set babel.helo-interval=1, nearest is babel.hello-interval",
    "run --set bable.hello-interval=1, nearest is babel.hello-interval",
    "run --set babel-hello-interval=1, nearest is babel.hello-interval",
    "run --set babel.hello=1, nearest is babel.hello-interval",
    "run --set aodv.safe-restart=true, nearest is babel.safe-restart",
    "run --set backlog=1, nearest is check.backlog",
    "run --topology gird:30x30, nearest generator is grid:",
    "run --topolgy pico5, nearest is --topology",
    "swep, nearest is sweep"
  })
  void aSlipGetsItsSuggestion(String command, String suggestion) {
    assertThat(Cli.run(command).err()).contains(suggestion);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "run --protocol ospf",
        "run --protocol dsr",
        "run --radio zigbee",
        "run --set weather.humidity=1",
        "run --set babel.colour=1",
        "run --topology hypercube:4",
        "run --banana",
        "frobnicate"
      })
  void aStrangerGetsNone(String command) {
    Cli refused = Cli.run(command);
    assertThat(refused.status()).isEqualTo(2);
    assertThat(refused.err()).doesNotContain("did you mean", "nearest");
  }
}
