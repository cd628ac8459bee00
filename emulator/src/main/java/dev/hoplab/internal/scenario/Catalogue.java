package dev.hoplab.internal.scenario;

import dev.hoplab.Setting;
import dev.hoplab.application.ApplicationProvider;
import dev.hoplab.internal.Choices;
import dev.hoplab.internal.medium.Checks;
import dev.hoplab.internal.medium.Disturbance;
import dev.hoplab.internal.radio.LinkModel;
import dev.hoplab.internal.radio.energy.PowerSupply;
import dev.hoplab.internal.radio.gain.LinkBudget;
import dev.hoplab.internal.radio.registry.RadioKind;
import dev.hoplab.internal.radio.wired.WiredModel;
import dev.hoplab.internal.workload.BootSchedule;
import dev.hoplab.internal.workload.Churn;
import dev.hoplab.internal.workload.Mobility;
import dev.hoplab.internal.workload.RandomFlows;
import dev.hoplab.protocol.ProtocolProvider;
import dev.hoplab.topology.Topologies;
import java.lang.ref.SoftReference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.stream.Stream;

/** Every protocol and every setting that there is. */
public final class Catalogue {
  private Catalogue() {}

  /**
   * The providers that one class loader has. Searching its class path is a tenth of a small run.
   */
  private record Installed(
      ClassLoader loader,
      List<ServiceLoader.Provider<ProtocolProvider>> protocols,
      List<ServiceLoader.Provider<ApplicationProvider>> applications) {
    static Installed in(ClassLoader loader) {
      return new Installed(
          loader,
          search(ProtocolProvider.class, loader),
          search(ApplicationProvider.class, loader));
    }

    private static <T> List<ServiceLoader.Provider<T>> search(Class<T> kind, ClassLoader loader) {
      ClassLoader own = Catalogue.class.getClassLoader();
      List<ServiceLoader.Provider<T>> found = ServiceLoader.load(kind, loader).stream().toList();
      return found.isEmpty() && !loader.equals(own) ? search(kind, own) : found;
    }
  }

  /** Soft, so that it keeps no caller's class loader from being unloaded. */
  private static volatile SoftReference<Installed> latest = new SoftReference<>(null);

  public static List<ProtocolProvider> installed() {
    return create(onClassPath().protocols);
  }

  public static List<ApplicationProvider> installedApplications() {
    return create(onClassPath().applications);
  }

  private static Installed onClassPath() {
    ClassLoader loader =
        Objects.requireNonNullElse(
            Thread.currentThread().getContextClassLoader(), Catalogue.class.getClassLoader());
    Installed known = latest.get();
    if (known == null || !known.loader.equals(loader)) {
      known = Installed.in(loader);
      latest = new SoftReference<>(known);
    }
    return known;
  }

  private static <T> List<T> create(List<ServiceLoader.Provider<T>> providers) {
    List<T> made = new ArrayList<>();
    providers.forEach(provider -> made.add(provider.get()));
    return made;
  }

  static <T> List<T> providers(Class<T> kind, ClassLoader loader) {
    List<T> found = new ArrayList<>();
    ServiceLoader.load(kind, loader).forEach(found::add);
    return found;
  }

  /** The settings that belong to no protocol and no radio. */
  public static List<Setting<?>> general() {
    return Stream.of(
            Topologies.settings(),
            List.<Setting<?>>of(StartingNetwork.SEED),
            RandomFlows.SETTINGS,
            BootSchedule.SETTINGS,
            Churn.SETTINGS,
            Mobility.SETTINGS,
            LinkModel.SETTINGS,
            LinkBudget.SETTINGS,
            List.<Setting<?>>of(WiredModel.DELAY),
            PowerSupply.SETTINGS,
            Disturbance.SETTINGS,
            Checks.SETTINGS,
            OracleSettings.SETTINGS,
            SurveySettings.ALL)
        .flatMap(List::stream)
        .toList();
  }

  public static List<Setting<?>> settings(
      List<ProtocolProvider> protocols, List<ApplicationProvider> applications) {
    List<Setting<?>> all = new ArrayList<>(general());
    Arrays.stream(RadioKind.values()).forEach(radio -> all.addAll(radio.settings()));
    protocols.forEach(protocol -> all.addAll(protocol.settings()));
    applications.forEach(application -> all.addAll(application.settings()));
    return all;
  }

  /** A scenario's own protocols come first, so that they can stand in for an installed one. */
  public static List<ProtocolProvider> providersFor(ScenarioSpec scenario) {
    List<ProtocolProvider> providers = new ArrayList<>();
    Optional.ofNullable(scenario.provider()).ifPresent(providers::add);
    providers.forEach(ProviderCheck::require);
    Optional.ofNullable(scenario.application()).ifPresent(ProviderCheck::require);
    providers.addAll(Plugins.protocols(scenario));
    providers.addAll(installed());
    return providers;
  }

  /** The protocol that a scenario names, once its settings have been found to be known. */
  public static ProtocolProvider protocolOf(
      ScenarioSpec scenario, List<ProtocolProvider> providers) {
    List<String> plugged =
        Plugins.protocols(scenario).stream().map(ProtocolProvider::name).toList();
    String name =
        scenario.option("protocol").orElse(plugged.isEmpty() ? "pico-dv" : plugged.get(0));
    Plugins.requireCode(
        scenario, "protocol", name, scenario.provider() != null || plugged.contains(name));
    ProtocolProvider provider =
        providers.stream()
            .filter(each -> each.name().equals(name))
            .findFirst()
            .orElseThrow(
                () ->
                    Choices.unknown(
                        "protocol",
                        name,
                        providers.stream().map(ProtocolProvider::name).distinct().toList()));
    Plugins.applicationOf(scenario);
    scenario.settings().check(settings(providers, Plugins.applicationsFor(scenario)));
    return provider;
  }
}
