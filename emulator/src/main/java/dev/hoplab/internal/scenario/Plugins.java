package dev.hoplab.internal.scenario;

import dev.hoplab.InputException;
import dev.hoplab.application.ApplicationProvider;
import dev.hoplab.internal.Choices;
import dev.hoplab.internal.Text;
import dev.hoplab.internal.medium.DeployedApplication;
import dev.hoplab.internal.medium.PacketBudget;
import dev.hoplab.internal.table.TextFile;
import dev.hoplab.protocol.ProtocolProvider;
import dev.hoplab.topology.Topology;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The code that a scenario can name: what it was given as objects, its plug-ins, and what is
 * installed.
 */
public final class Plugins {
  /** As the name of the application, keeps that of a plug-in from running. */
  public static final String NONE = "none";

  private Plugins() {}

  /** The last comes first, since a later option overrides an earlier one. */
  static List<PluginLoader.Plugin> of(ScenarioSpec scenario) {
    List<PluginLoader.Plugin> plugins = new ArrayList<>();
    scenario
        .values(ScenarioKey.PLUGIN)
        .forEach(file -> plugins.add(0, PluginLoader.load(TextFile.path(file))));
    return plugins;
  }

  static List<ProtocolProvider> protocols(ScenarioSpec scenario) {
    return of(scenario).stream().flatMap(plugin -> plugin.protocols().stream()).toList();
  }

  private static List<ApplicationProvider> applications(ScenarioSpec scenario) {
    return of(scenario).stream().flatMap(plugin -> plugin.applications().stream()).toList();
  }

  /** A scenario's own come first, so that they can stand in for an installed one. */
  static List<ApplicationProvider> applicationsFor(ScenarioSpec scenario) {
    return Stream.of(
            Stream.ofNullable(scenario.application()).toList(),
            applications(scenario),
            Catalogue.installedApplications())
        .flatMap(List::stream)
        .toList();
  }

  /** The application that a scenario names, or else that of a plug-in. */
  public static Optional<ApplicationProvider> applicationOf(ScenarioSpec scenario) {
    String name = scenario.option(ScenarioKey.APPLICATION.text()).orElse(null);
    if (name == null) {
      return applications(scenario).stream().findFirst();
    } else if (name.equals(NONE) && scenario.application() == null) {
      return Optional.empty();
    }
    requireCode(
        scenario,
        "application",
        name,
        scenario.application() != null
            || applications(scenario).stream().anyMatch(each -> each.name().equals(name)));
    List<ApplicationProvider> known = applicationsFor(scenario);
    return Optional.of(
        known.stream()
            .filter(each -> each.name().equals(name))
            .findFirst()
            .orElseThrow(
                () ->
                    Choices.unknown(
                        "application",
                        name,
                        Stream.concat(
                                known.stream().map(ApplicationProvider::name), Stream.of(NONE))
                            .distinct()
                            .toList())));
  }

  /** An installed one of the same name is other code, and must not stand in for it in silence. */
  static void requireCode(ScenarioSpec scenario, String kind, String name, boolean given) {
    if (!given && scenario.values(ScenarioKey.FROM_JAVA).contains(name)) {
      throw new InputException(
          "this run cannot be repeated from its scenario alone: its "
              + kind
              + " "
              + Text.quote(name)
              + " was given as a Java object; give it again with --plugin, or with Scenario."
              + kind);
    }
  }

  /** The names of the objects that no file and no installed library would bring back. */
  static List<String> onlyInJava(ScenarioSpec given) {
    ProtocolProvider protocol = given.provider();
    ApplicationProvider application = given.application();
    List<String> names = new ArrayList<>();
    if (protocol != null && lacks(protocol, protocols(given), Catalogue.installed())) {
      names.add(protocol.name());
    }
    if (application != null
        && lacks(application, applications(given), Catalogue.installedApplications())) {
      names.add(application.name());
    }
    return names;
  }

  private static boolean lacks(Object provider, List<?> loaded, List<?> installed) {
    return Stream.concat(loaded.stream(), installed.stream())
        .noneMatch(each -> each.getClass().getName().equals(provider.getClass().getName()));
  }

  /** Puts the scenario's application, if it has one, on the nodes that it names. */
  static @Nullable DeployedApplication deploy(ScenarioSpec scenario, Topology topology, int root) {
    List<String> names = scenario.values(ScenarioKey.APPLICATION_NODES);
    ApplicationProvider provider = applicationOf(scenario).orElse(null);
    if (provider == null) {
      if (!names.isEmpty() && scenario.option(ScenarioKey.APPLICATION.text()).isEmpty()) {
        throw new InputException(
            "application-nodes needs an application; add --plugin or --application");
      }
      return null;
    }
    try {
      IntStream nodes =
          names.isEmpty()
              ? IntStream.range(0, topology.nodeCount())
              : names.stream().mapToInt(topology::node).distinct().sorted();
      int[] addresses = nodes.toArray();
      PacketBudget budget =
          new PacketBudget(scenario.settings().get(OracleSettings.BACKLOG), addresses.length);
      return new DeployedApplication(provider, addresses, scenario.settings(), root, budget);
    } catch (InputException e) {
      throw e.at(ScenarioKey.APPLICATION_NODES.text());
    }
  }
}
