package dev.hoplab.internal.scenario;

import dev.hoplab.Settings;
import dev.hoplab.application.ApplicationProvider;
import dev.hoplab.emulation.Fault;
import dev.hoplab.emulation.Flow;
import dev.hoplab.internal.space.Propagation;
import dev.hoplab.internal.table.TextFile;
import dev.hoplab.protocol.ProtocolProvider;
import dev.hoplab.topology.Topology;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What a user asked for, unread and unchecked against any network: the value inside a Scenario. */
public record ScenarioSpec(
    Map<ScenarioKey, String> options,
    Settings settings,
    List<Flow> flows,
    List<Fault> faults,
    @Nullable Topology network,
    @Nullable ProtocolProvider provider,
    @Nullable ApplicationProvider application) {
  public static final ScenarioSpec DEFAULTS =
      new ScenarioSpec(Map.of(), Settings.DEFAULTS, List.of(), List.of(), null, null, null);

  /** Sets an option, or else a setting. */
  public ScenarioSpec with(String key, String value) {
    ScenarioKey option = ScenarioKey.named(key).orElse(null);
    if (option == null || option == ScenarioKey.RANGE) {
      Settings changed = settings.with(option == null ? key : Propagation.RANGE.key(), value);
      return new ScenarioSpec(options, changed, flows, faults, network, provider, application);
    }
    Map<ScenarioKey, String> changed = new HashMap<>(options);
    changed.put(option, option.check(value));
    boolean sameProvider =
        option != ScenarioKey.PROTOCOL || (provider != null && provider.name().equals(value));
    return new ScenarioSpec(
        changed,
        settings,
        option == ScenarioKey.FLOWS ? List.of() : flows,
        option == ScenarioKey.FAULTS ? List.of() : faults,
        option == ScenarioKey.TOPOLOGY ? null : network,
        sameProvider ? provider : null,
        option == ScenarioKey.APPLICATION
                && application != null
                && !application.name().equals(value)
            ? null
            : application);
  }

  public ScenarioSpec withNetwork(Topology given) {
    return new ScenarioSpec(
        without(ScenarioKey.TOPOLOGY), settings, flows, faults, given, provider, application);
  }

  public ScenarioSpec withProvider(ProtocolProvider given) {
    return new ScenarioSpec(
        with("protocol", given.name()).options,
        settings,
        flows,
        faults,
        network,
        given,
        application);
  }

  public ScenarioSpec withApplication(ApplicationProvider given) {
    return new ScenarioSpec(
        with("application", given.name()).options,
        settings,
        flows,
        faults,
        network,
        provider,
        given);
  }

  /** Sets an option that takes a list. The last line break tells a name with a comma from two. */
  public ScenarioSpec with(ScenarioKey key, List<String> values) {
    return values.isEmpty()
        ? reset(key.text())
        : with(
            key.text(),
            String.join("\n", values)
                + (key != ScenarioKey.PLUGIN && values.get(0).contains(",") ? "\n" : ""));
  }

  public List<String> values(ScenarioKey key) {
    return Optional.ofNullable(options.get(key)).map(key::split).orElse(List.of());
  }

  public ScenarioSpec withFlows(List<Flow> given) {
    return new ScenarioSpec(
        options, settings, List.copyOf(given), faults, network, provider, application);
  }

  public ScenarioSpec withFaults(List<Fault> given) {
    return new ScenarioSpec(
        options, settings, flows, List.copyOf(given), network, provider, application);
  }

  /** Puts an option or a setting back to its default. */
  public ScenarioSpec reset(String key) {
    Settings kept = settings;
    if (settings.given().containsKey(key)) {
      kept = Settings.DEFAULTS;
      for (Map.Entry<String, String> given : settings.given().entrySet()) {
        kept = given.getKey().equals(key) ? kept : kept.with(given.getKey(), given.getValue());
      }
    }
    return new ScenarioSpec(
        ScenarioKey.named(key).map(this::without).orElse(options),
        kept,
        flows,
        faults,
        network,
        provider,
        key.equals(ScenarioKey.APPLICATION.text()) ? null : application);
  }

  private Map<ScenarioKey, String> without(ScenarioKey key) {
    Map<ScenarioKey, String> kept = new HashMap<>(options);
    kept.remove(key);
    return kept;
  }

  public Optional<String> option(String key) {
    return ScenarioKey.named(key).map(options::get);
  }

  public List<Path> inputFiles() {
    return new TreeMap<>(options)
        .entrySet().stream()
            .filter(
                option ->
                    !option.getKey().isOutput() && option.getKey().namesFile(option.getValue()))
            .flatMap(option -> values(option.getKey()).stream())
            .map(TextFile::path)
            .toList();
  }
}
