package dev.hoplab.internal.scenario;

import dev.hoplab.Setting;
import dev.hoplab.internal.engine.Disturbance;
import dev.hoplab.internal.radio.RadioKind;
import dev.hoplab.protocol.ProtocolProvider;
import dev.hoplab.topology.Topologies;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.ServiceLoader;
import java.util.stream.Stream;

/** Every protocol and every setting that there is. */
public final class Catalogue {
  private Catalogue() {}

  public static List<ProtocolProvider> installed() {
    ClassLoader context = Thread.currentThread().getContextClassLoader();
    List<ProtocolProvider> found =
        providers(context == null ? Catalogue.class.getClassLoader() : context);
    return found.isEmpty() ? providers(Catalogue.class.getClassLoader()) : found;
  }

  static List<ProtocolProvider> providers(ClassLoader loader) {
    List<ProtocolProvider> found = new ArrayList<>();
    ServiceLoader.load(ProtocolProvider.class, loader).forEach(found::add);
    return found;
  }

  /** The settings that belong to no protocol and no radio. */
  public static List<Setting<?>> general() {
    return Stream.of(
            Topologies.settings(),
            Flows.SETTINGS,
            Churn.SETTINGS,
            Mobility.SETTINGS,
            Disturbance.SETTINGS,
            Setup.SETTINGS)
        .flatMap(List::stream)
        .toList();
  }

  public static List<Setting<?>> settings(List<ProtocolProvider> protocols) {
    List<Setting<?>> all = new ArrayList<>(general());
    Arrays.stream(RadioKind.values()).forEach(radio -> all.addAll(radio.settings()));
    protocols.forEach(protocol -> all.addAll(protocol.settings()));
    return all;
  }
}
