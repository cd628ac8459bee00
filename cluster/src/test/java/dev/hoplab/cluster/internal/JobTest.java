package dev.hoplab.cluster.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hoplab.internal.scenario.PluginLoader;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a client that does not play by the rules could send. */
class JobTest {
  private static final PluginLoader.Plugin NOTHING = new PluginLoader.Plugin(List.of(), List.of());

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "topology",
        "flows",
        "faults",
        "mobility",
        "plugin",
        "replay",
        "trace",
        "tables",
        "pcap",
        "report"
      })
  void aWorkerOpensNoPathThatAClientNames(String key) {
    for (String json : List.of("{\"%s\": \"some/file\"}", "{\"set\": {\"%s\": \"some/file\"}}")) {
      assertThatThrownBy(
              () -> new Job(json.formatted(key), List.of(), 0, false, null).unpack(folder, NOTHING))
          .hasMessageContaining("opens no path");
    }
  }

  @Test
  void aWorkerTakesNoCodeAndNoInclude() {
    Job code =
        new Job("{}", List.of(new Job.Attachment("plugin", "Evil.java", "")), 0, false, null);
    assertThatThrownBy(() -> code.unpack(folder, NOTHING)).hasMessageContaining("takes no");
    assertThatThrownBy(
            () ->
                new Job("include \"other.conf\"", List.of(), 0, false, null)
                    .unpack(folder, NOTHING))
        .hasMessageContaining("JSON");
    assertThat(folder).isEmptyDirectory();
  }
}
