package dev.hoplab.bench;

import dev.hoplab.InputException;
import dev.hoplab.emulation.Scenario;
import dev.hoplab.internal.Text;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** {@code --set} and its one shorthand. */
final class SettingOptions {
  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description = "Any setting; 'hoplab protocols' lists them.")
  private List<String> pairs = new ArrayList<>();

  @Option(
      names = "--range",
      paramLabel = "METRES",
      description = "Radio range, to make links from positions.")
  private @Nullable String range;

  Scenario applyTo(Scenario base) {
    Scenario scenario = range == null ? base : base.with("range", range);
    for (String pair : pairs) {
      int equals = pair.indexOf('=');
      if (equals < 1) {
        throw new InputException("--set takes KEY=VALUE, not " + Text.quote(pair));
      }
      scenario = scenario.with(pair.substring(0, equals).strip(), pair.substring(equals + 1));
    }
    return scenario;
  }
}
