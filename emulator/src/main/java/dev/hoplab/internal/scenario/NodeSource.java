package dev.hoplab.internal.scenario;

import dev.hoplab.Setting;
import dev.hoplab.Settings;
import dev.hoplab.internal.generate.Generators;
import dev.hoplab.internal.read.MovementReader;
import dev.hoplab.internal.space.LinkRule;
import dev.hoplab.internal.space.MovementTrace;
import dev.hoplab.internal.space.RandomWaypoint;
import dev.hoplab.internal.table.InputSettings;
import dev.hoplab.internal.table.TextFile;
import dev.hoplab.internal.workload.Mobility;
import dev.hoplab.topology.Topologies;
import dev.hoplab.topology.Topology;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A scenario's nodes as its files give them, and how they move. */
final class NodeSource {
  private record MovementFile(TextFile text, MovementTrace trace) {}

  private final ScenarioSpec scenario;
  private final long seed;
  private final long until;
  private final Consumer<String> notes;
  private final @Nullable MovementFile file;
  private final Topology nodes;

  NodeSource(ScenarioSpec scenario, long seed, long until, Consumer<String> notes) {
    this.scenario = scenario;
    this.seed = seed;
    this.until = until;
    this.notes = notes;
    String name = scenario.option("mobility").orElse(Mobility.RANDOM_WAYPOINT);
    if (name.equals(Mobility.RANDOM_WAYPOINT)) {
      file = null;
      nodes = load(scenario, seed, notes);
      return;
    }
    TextFile text = new TextFile(TextFile.path(name), scenario.settings());
    MovementTrace trace = MovementReader.read(text);
    file = new MovementFile(text, trace);
    if (scenario.option("topology").equals(Optional.of(name))) {
      nodes = text.naming(trace::nodes);
      if (scenario.settings().get(InputSettings.COMPONENT) != InputSettings.Component.ALL) {
        text.notes().add("input.component has no effect on a movement file's nodes");
      }
    } else {
      // A format of movement is meant for the movement file alone.
      boolean forMovement = scenario.settings().get(InputSettings.FORMAT).isMovement();
      nodes =
          load(forMovement ? scenario.reset(InputSettings.FORMAT.key()) : scenario, seed, notes);
    }
  }

  private static Topology load(ScenarioSpec scenario, long seed, Consumer<String> notes) {
    return Optional.ofNullable(scenario.network())
        .orElseGet(
            () ->
                Topologies.load(
                    scenario.option("topology").orElseThrow(), seed, scenario.settings(), notes));
  }

  Topology nodes() {
    return nodes;
  }

  boolean moves() {
    return scenario.option("mobility").isPresent();
  }

  /** For moving nodes whose links go by quality. */
  LinkRule rangeRule() {
    Supplier<LinkRule> rule = () -> Mobility.byRange(nodes, scenario.settings(), seed);
    if (file == null) {
      Mobility.requirePositions(nodes);
    }
    return file == null ? rule.get() : file.text.naming(rule);
  }

  Mobility mobility(LinkRule rule, boolean perfect) {
    Mobility mobility;
    if (file == null) {
      mobility = Mobility.randomWaypoint(nodes, withArea(), seed, rule, perfect, until);
    } else {
      MovementFile followed = file;
      mobility =
          followed.text.naming(
              () -> Mobility.following(followed.trace, followed.text, nodes, rule, perfect));
      followed.text.tellRemarks(notes);
    }
    if (Stream.of(InputSettings.MIN_QUALITY, InputSettings.LINK_TYPES)
        .map(Setting::key)
        .anyMatch(key -> scenario.settings().given().containsKey(key))) {
      notes.accept(
          "input.min-quality and input.link-types do not apply to the links of moving nodes");
    }
    return mobility;
  }

  /** The area over which the nodes were scattered is also where they walk, unless one is set. */
  private Settings withArea() {
    Settings settings = scenario.settings();
    return scenario
        .option("topology")
        .flatMap(Generators::waypointArea)
        .filter(area -> settings.get(RandomWaypoint.AREA).isEmpty())
        .map(area -> settings.with(RandomWaypoint.AREA.key(), area))
        .orElse(settings);
  }
}
