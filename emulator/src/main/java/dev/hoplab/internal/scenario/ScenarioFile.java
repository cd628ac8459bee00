package dev.hoplab.internal.scenario;

import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigList;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigParseOptions;
import com.typesafe.config.ConfigSyntax;
import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueType;
import dev.hoplab.InputException;
import dev.hoplab.Setting;
import dev.hoplab.Settings;
import dev.hoplab.emulation.Fault;
import dev.hoplab.emulation.Flow;
import dev.hoplab.internal.Choices;
import dev.hoplab.internal.Json;
import dev.hoplab.internal.Text;
import dev.hoplab.internal.table.Column;
import dev.hoplab.internal.table.TextFile;
import dev.hoplab.internal.table.Values;
import dev.hoplab.internal.workload.FaultTable;
import dev.hoplab.internal.workload.FlowTable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads a scenario file: the options of {@code hoplab run} as keys, and settings. */
public final class ScenarioFile {
  private final Path file;
  private ScenarioSpec scenario = ScenarioSpec.DEFAULTS;

  /** Where each setting was written, to say so if it turns out to be wrong. */
  private final Map<String, String> places = new TreeMap<>();

  private ScenarioFile(Path file) {
    this.file = file;
  }

  public static ScenarioSpec read(Path file) {
    return new ScenarioFile(file).build(Hocon.read(file));
  }

  /** Empty unless the file is a stored result. */
  public static Optional<String> digestIn(Path file) {
    ConfigObject root = Hocon.read(file);
    return root.get("scenario") instanceof ConfigObject
        ? Optional.ofNullable(root.get("digest")).map(digest -> String.valueOf(digest.unwrapped()))
        : Optional.empty();
  }

  public static ScenarioSpec parse(String text, Path folder) {
    Path pretended = folder.resolve("scenario");
    return new ScenarioFile(pretended).build(Hocon.parse(text, pretended));
  }

  /** For a scenario from a stranger: plain JSON, which can include nothing, that names no file. */
  public static ScenarioSpec parseWithoutFiles(String json) {
    Path pretended = Path.of("scenario");
    ScenarioSpec scenario =
        new ScenarioFile(pretended)
            .build(
                ConfigFactory.parseString(
                        json,
                        ConfigParseOptions.defaults()
                            .setSyntax(ConfigSyntax.JSON)
                            .setOriginDescription(pretended.toString()))
                    .root());
    for (ScenarioKey key : ScenarioKey.values()) {
      if (scenario.option(key.text()).filter(key::namesFile).isPresent()) {
        throw new InputException("a worker opens no path that a client names, as in " + key.text());
      }
    }
    return scenario;
  }

  private ScenarioSpec build(ConfigObject root) {
    ConfigObject keys =
        root.get("scenario") instanceof ConfigObject inResult && root.containsKey("digest")
            ? inResult
            : root;
    new TreeMap<>(keys).forEach((key, value) -> at(value, () -> take(key, value)));
    checkSettings();
    return scenario;
  }

  /** A plug-in's settings are known only once it is loaded, so those wait for the run. */
  private void checkSettings() {
    List<Setting<?>> known =
        Catalogue.settings(Catalogue.installed(), Catalogue.installedApplications());
    Set<String> groups =
        known.stream().map(setting -> groupOf(setting.key())).collect(Collectors.toSet());
    scenario
        .settings()
        .given()
        .forEach(
            (key, value) -> {
              boolean ofOwnProtocol =
                  !groups.contains(groupOf(key))
                      && (scenario.option("plugin").isPresent()
                          || scenario.option("protocol").equals(Optional.of(groupOf(key)))
                          || scenario.option("application").equals(Optional.of(groupOf(key))));
              try {
                if (!ofOwnProtocol) {
                  Settings.DEFAULTS.with(key, value).check(known);
                }
              } catch (InputException e) {
                throw e.at(places.getOrDefault(key, file.toString()));
              }
            });
  }

  private static String groupOf(String key) {
    return key.replaceFirst("(?s)\\..*", "");
  }

  private void at(ConfigValue value, Runnable step) {
    try {
      step.run();
    } catch (InputException e) {
      throw String.valueOf(e.getMessage()).startsWith(Hocon.fileOf(value.origin()))
          ? e
          : e.at(Hocon.place(value.origin()));
    } catch (ConfigException e) {
      throw Hocon.explain(e, file);
    }
  }

  private void take(String name, ConfigValue value) {
    ScenarioKey key = ScenarioKey.named(name).orElse(null);
    if (value.valueType() == ConfigValueType.NULL) {
      return;
    }
    if (key == ScenarioKey.TOPOLOGY && value instanceof ConfigObject inline) {
      scenario = scenario.withNetwork(InlineTopology.read(inline));
    } else if (value instanceof ConfigList rows
        && (key == ScenarioKey.FLOWS || key == ScenarioKey.FAULTS)) {
      takeRows(key, rows);
    } else if (value instanceof ConfigList rows && key == ScenarioKey.STEPS) {
      takeSteps(rows);
    } else if (value instanceof ConfigList items && key != null && key.takesList()) {
      scenario = scenario.with(key, items.stream().map(item -> optionText(key, item)).toList());
    } else if (name.equals("set") && value instanceof ConfigList pairs) {
      pairs.forEach(pair -> at(pair, () -> takePair(pair)));
    } else if (value instanceof ConfigObject || name.contains(".")) {
      takeSettings(name.equals("set") ? "" : name, value);
    } else if (key == null) {
      throw Choices.unknown(
          "key",
          name,
          Stream.concat(Choices.names(ScenarioKey.class).stream(), Stream.of("set")).toList());
    } else {
      takeOption(key, value);
    }
  }

  private void takeOption(ScenarioKey key, ConfigValue value) {
    scenario = scenario.with(key.text(), optionText(key, value));
  }

  private static String optionText(ScenarioKey key, ConfigValue value) {
    String text = scalar(value);
    return key.namesFile(text) && !text.isBlank()
        ? Path.of(Hocon.fileOf(value.origin())).resolveSibling(TextFile.path(text)).toString()
        : text;
  }

  private void takeSteps(ConfigList rows) {
    List<RecordedCall> calls = new ArrayList<>();
    rows.forEach(
        row -> at(row, () -> calls.add(RecordedCalls.row(row.atKey("step").getConfig("step")))));
    scenario = RecordedCalls.put(scenario, calls);
  }

  private void takeRows(ScenarioKey key, ConfigList rows) {
    List<Flow> flows = new ArrayList<>();
    List<Fault> faults = new ArrayList<>();
    Values values = new Values(Settings.DEFAULTS, ',');
    for (ConfigValue row : rows) {
      at(
          row,
          () -> {
            if (!(row instanceof ConfigObject object)) {
              takeOption(key, row);
              return;
            }
            requireKeys(
                object,
                (key == ScenarioKey.FLOWS ? FlowTable.SCHEMA : FaultTable.SCHEMA)
                    .columns().stream().map(Column::name).toList());
            if (key == ScenarioKey.FLOWS) {
              flows.add(FlowTable.row(column -> cell(object, column), values));
            } else {
              faults.add(FaultTable.row(column -> cell(object, column), values));
            }
          });
    }
    scenario = key == ScenarioKey.FLOWS ? scenario.withFlows(flows) : scenario.withFaults(faults);
  }

  static String cell(ConfigObject row, Column column) {
    ConfigValue value = row.get(column.name());
    if (value == null && column.required()) {
      throw new InputException("the row has no " + column.name());
    }
    return value == null ? "" : scalar(value);
  }

  static void requireKeys(ConfigObject object, List<String> known) {
    for (String key : new TreeSet<>(object.keySet())) {
      if (!known.contains(key)) {
        throw Choices.unknown("key", key, known);
      }
    }
  }

  private void takePair(ConfigValue pair) {
    String[] parts = scalar(pair).split("=", 2);
    if (parts.length < 2) {
      throw new InputException(Text.quote(parts[0]) + " is not KEY=VALUE");
    }
    set(parts[0].strip(), parts[1], pair);
  }

  private void takeSettings(String prefix, ConfigValue value) {
    if (value instanceof ConfigObject object) {
      new TreeMap<>(object)
          .forEach(
              (key, inner) ->
                  at(
                      inner,
                      () -> takeSettings(prefix.isEmpty() ? key : prefix + "." + key, inner)));
    } else if (value instanceof ConfigList
        && isSetting(prefix, setting -> setting.defaultText().equals("[]"))) {
      // It takes JSON. Joining by commas would lose rows, and the commas within an item.
      set(prefix, Json.compact(asWritten(value)), value);
    } else if (value.valueType() == ConfigValueType.STRING
        && !scalar(value).isEmpty()
        && isSetting(prefix, Setting::isPath)) {
      set(prefix, besideItsFile(scalar(value), value), value);
    } else if (value instanceof ConfigList list) {
      set(prefix, list.stream().map(ScenarioFile::scalar).collect(Collectors.joining(",")), value);
    } else {
      set(prefix, scalar(value), value);
    }
  }

  private static String besideItsFile(String path, ConfigValue source) {
    return Path.of(Hocon.fileOf(source.origin())).resolveSibling(TextFile.path(path)).toString();
  }

  private static boolean isSetting(String key, Predicate<Setting<?>> kind) {
    return Catalogue.settings(Catalogue.installed(), List.of()).stream()
        .anyMatch(setting -> setting.key().equals(key) && kind.test(setting));
  }

  /** With numbers as text, so that 007 and 0.50 stay what they were. */
  private static Object asWritten(ConfigValue value) {
    if (value instanceof ConfigObject object) {
      Map<String, Object> fields = new TreeMap<>();
      object.forEach((key, inner) -> fields.put(key, asWritten(inner)));
      return fields;
    }
    return value instanceof ConfigList list
        ? list.stream().map(ScenarioFile::asWritten).toList()
        : scalar(value);
  }

  private void set(String key, String text, ConfigValue source) {
    places.put(key, Hocon.place(source.origin()));
    scenario = scenario.with(key, text);
  }

  private static String scalar(ConfigValue value) {
    return value.atKey("value").getString("value");
  }
}
