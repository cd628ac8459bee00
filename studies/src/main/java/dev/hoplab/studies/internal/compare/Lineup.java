package dev.hoplab.studies.internal.compare;

import dev.hoplab.InputException;
import dev.hoplab.Setting;
import dev.hoplab.emulation.Emulation;
import dev.hoplab.emulation.Hoplab;
import dev.hoplab.emulation.Scenario;
import dev.hoplab.internal.Choices;
import dev.hoplab.internal.Text;
import dev.hoplab.protocol.Goal;
import dev.hoplab.protocol.ProtocolProvider;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The protocols that a user asked to compare.
 *
 * @param named empty for every installed protocol that suits the radio
 * @param own protocols that were given as objects
 */
public record Lineup(List<String> named, List<Path> plugins, List<ProtocolProvider> own) {
  public static final Lineup DEFAULT = new Lineup(List.of(), List.of(), List.of());

  public static final String GOAL = "oracle.goal";

  /** It needs a program and root's rights, and takes as long as the emulated time. */
  private static final String ONLY_IF_NAMED = "daemon";

  /** Every comparison without names has had these, in any release. */
  private static final List<String> ON_EVERY_RADIO =
      List.of("pico-dv", "aodv", "polywog", "anycast-tree", "gateway", "babel", "olsr");

  /** A protocol, and how a scenario comes to run it. */
  private record Source(ProtocolProvider provider, UnaryOperator<Scenario> choose) {}

  public static String commonRadio(Scenario base) {
    return base.option("radio").orElse("ideal");
  }

  /** A folder that was begun without names goes on with the rows that it had then. */
  public Lineup resuming(List<String> stored) {
    return named.isEmpty() && stored.containsAll(ON_EVERY_RADIO)
        ? new Lineup(stored, plugins, own)
        : this;
  }

  /** The installed rows that a comparison without names has only on other radios. */
  public static List<String> leftOut(List<Entrant> entrants, String radio) {
    List<String> labels = entrants.stream().map(Entrant::label).toList();
    if (!labels.containsAll(ON_EVERY_RADIO)) {
      return List.of();
    }
    return Hoplab.protocols().stream()
        .flatMap(
            provider ->
                provider.comparisonRows(provider.defaultRadio()).stream()
                    .filter(
                        label ->
                            !provider.comparisonRows(radio).contains(label)
                                && !labels.contains(label)))
        .toList();
  }

  /** Refuses unknown names. A protocol that cannot run on the network stays, and its runs fail. */
  List<Entrant> entrants(Scenario common, Hoplab local) {
    Scenario base = filesFor(null).isEmpty() ? common : common.plugins(filesFor(null));
    Map<String, Source> sources = ownSources();
    List<String> ownNames = List.copyOf(sources.keySet());
    List<String> labels = new ArrayList<>(named);
    for (ProtocolProvider provider : Hoplab.protocols()) {
      sources.putIfAbsent(
          provider.name(), new Source(provider, each -> each.protocol(provider.name())));
      if (named.isEmpty() && !provider.name().equals(ONLY_IF_NAMED)) {
        labels.addAll(provider.comparisonRows(commonRadio(base)));
      }
    }
    ownNames.stream()
        .filter(name -> labels.stream().noneMatch(label -> protocolOf(label).equals(name)))
        .forEach(labels::add);
    if (labels.isEmpty()) {
      throw new InputException("there is no protocol to compare");
    }
    Map<String, Source> chosen = new LinkedHashMap<>();
    for (String label : labels) {
      Source source = sources.get(protocolOf(label));
      if (source == null) {
        throw Choices.unknown("protocol", protocolOf(label), List.copyOf(sources.keySet()));
      }
      if (chosen.put(label, source) != null) {
        throw new InputException("the protocol " + Text.quote(label) + " is named twice");
      }
    }
    List<Entrant> entrants = new ArrayList<>();
    chosen.forEach(
        (label, source) -> {
          Scenario scenario =
              withOwnSettings(
                  source
                      .choose
                      .apply(withoutRivalsSettings(base, source, chosen.values()))
                      .radio(commonRadio(base)),
                  label);
          for (Setting<?> setting : overruledDefaults(source.provider, base)) {
            scenario = scenario.with(setting.key(), setting.defaultText());
          }
          scenario.checkNames();
          entrants.add(onFittingRadio(label, scenario, source.provider.defaultRadio(), local));
        });
    return entrants;
  }

  /**
   * The radio's settings for which a protocol has defaults of its own. All rows share one radio.
   */
  public static List<Setting<?>> overruledDefaults(ProtocolProvider provider, Scenario base) {
    return Hoplab.radios().stream()
        .filter(radio -> radio.name().equals(commonRadio(base)))
        .flatMap(radio -> radio.settings().stream())
        .filter(
            setting ->
                provider.radioDefaults().containsKey(setting.key())
                    && !base.settings().given().containsKey(setting.key()))
        .toList();
  }

  private Map<String, Source> ownSources() {
    Stream<Source> fromFiles =
        plugins.stream()
            .flatMap(
                file ->
                    Hoplab.plugin(file).stream()
                        .map(
                            provider ->
                                new Source(
                                    provider,
                                    each ->
                                        each.plugins(filesFor(file)).protocol(provider.name()))));
    Map<String, Source> sources = new LinkedHashMap<>();
    for (Source source :
        Stream.concat(
                fromFiles,
                own.stream().map(provider -> new Source(provider, each -> each.protocol(provider))))
            .toList()) {
      if (sources.put(source.provider.name(), source) != null) {
        throw new InputException(
            "two of your protocols are called " + Text.quote(source.provider.name()));
      }
    }
    return sources;
  }

  /** An application runs in all rows or in none, so every row gets the files that have one. */
  private List<Path> filesFor(@Nullable Path ownProtocol) {
    return plugins.stream()
        .filter(file -> file.equals(ownProtocol) || !Hoplab.pluginApplications(file).isEmpty())
        .toList();
  }

  private static String protocolOf(String label) {
    return label.replaceFirst("(?s):.*", "");
  }

  /** A row knows nothing of another row's plug-in, and would refuse its settings. */
  private static Scenario withoutRivalsSettings(
      Scenario base, Source source, Collection<Source> all) {
    Scenario scenario = base;
    for (Source rival : all) {
      for (Setting<?> setting :
          rival.equals(source) ? List.<Setting<?>>of() : rival.provider.settings()) {
        scenario = scenario.reset(setting.key());
      }
    }
    return scenario;
  }

  /** Each key is the protocol's own, so that no row can change the network. */
  private static Scenario withOwnSettings(Scenario common, String label) {
    Scenario scenario = common;
    for (String pair : Stream.of(label.split(":", -1)).skip(1).toList()) {
      String[] parts = pair.split("=", 2);
      if (parts.length < 2) {
        throw new InputException(
            "a protocol's settings follow it as in aodv:hello=true, not " + Text.quote(label));
      }
      String prefix = protocolOf(label) + ".";
      scenario =
          scenario.with(parts[0].startsWith(prefix) ? parts[0] : prefix + parts[0], parts[1]);
    }
    return scenario;
  }

  private static Entrant onFittingRadio(
      String label, Scenario scenario, String usualRadio, Hoplab local) {
    String otherRadio =
        "needs the radio "
            + usualRadio
            + (goesByGain(scenario) ? ", whose links by gain are not the others'" : "");
    try {
      return opened(label, scenario, "", local);
    } catch (InputException refusal) {
      try {
        return opened(label, scenario.radio(usualRadio), otherRadio, local);
      } catch (InputException again) {
        // Its runs fail and so bring the refusal into its row, unless a cluster has room for them.
        boolean sameCause = Objects.equals(refusal.getMessage(), again.getMessage());
        return new Entrant(
            label,
            judgedByArrival(sameCause ? scenario : scenario.radio(usualRadio)),
            sameCause ? "" : otherRadio,
            false,
            Goal.ARRIVING);
      }
    }
  }

  private static boolean goesByGain(Scenario scenario) {
    try {
      return Hoplab.network(scenario, note -> {}).hasRssi();
    } catch (InputException toldByItsRuns) {
      return false;
    }
  }

  private static Entrant opened(String label, Scenario scenario, String otherRadio, Hoplab local) {
    try (Emulation emulation = local.open(scenario.reset(GOAL), Set.of())) {
      Goal own = emulation.goal();
      boolean realTime = emulation.scenario().option("clock").equals(Optional.of("real"));
      Scenario judged = own.needsTraffic() ? scenario : judgedByArrival(scenario);
      return new Entrant(
          label, realTime ? judged.reset("cluster") : judged, otherRadio, realTime, own);
    }
  }

  /** Protocols aim at different paths, but all at ones that arrive. A user may ask for more. */
  private static Scenario judgedByArrival(Scenario scenario) {
    return scenario.settings().given().containsKey(GOAL)
        ? scenario
        : scenario.with(GOAL, "arriving");
  }
}
