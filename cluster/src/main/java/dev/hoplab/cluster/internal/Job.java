package dev.hoplab.cluster.internal;

import dev.hoplab.InputException;
import dev.hoplab.application.ApplicationProvider;
import dev.hoplab.emulation.Detail;
import dev.hoplab.emulation.Fault;
import dev.hoplab.emulation.Flow;
import dev.hoplab.internal.Json;
import dev.hoplab.internal.Text;
import dev.hoplab.internal.profile.ProfileRequest;
import dev.hoplab.internal.scenario.Catalogue;
import dev.hoplab.internal.scenario.PluginLoader;
import dev.hoplab.internal.scenario.Plugins;
import dev.hoplab.internal.scenario.ScenarioFile;
import dev.hoplab.internal.scenario.ScenarioKey;
import dev.hoplab.internal.scenario.ScenarioSpec;
import dev.hoplab.internal.scenario.ScenarioText;
import dev.hoplab.internal.table.TextFile;
import dev.hoplab.protocol.ProtocolProvider;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A scenario with the content of its files, so that a worker needs no shared disk.
 *
 * @param scenario JSON that names no file
 * @param shards how many workers share the run; 0 if one has all of it
 * @param profile what a search wants to know of the run, in place of its result
 */
record Job(
    String scenario,
    List<Attachment> files,
    int shards,
    boolean allRoutes,
    @Nullable ProfileRequest profile) {
  /** The name is the client's, and is only ever used as text in results and errors. */
  record Attachment(String option, String name, String base64) {}

  private static final Set<ScenarioKey> ATTACHED =
      EnumSet.of(ScenarioKey.TOPOLOGY, ScenarioKey.FLOWS, ScenarioKey.FAULTS, ScenarioKey.MOBILITY);

  static Job of(ScenarioSpec given, int shards, Set<Detail> details) {

    ScenarioSpec scenario =
        given.with("protocol", Catalogue.protocolOf(given, Catalogue.providersFor(given)).name());
    scenario = Plugins.applicationOf(given).map(scenario::withApplication).orElse(scenario);
    List<Attachment> files = new ArrayList<>();
    for (ScenarioKey key : ScenarioKey.values()) {
      String value = scenario.option(key.text()).filter(key::namesFile).orElse(null);
      if (value != null) {
        scenario = scenario.reset(key.text());
        if (ATTACHED.contains(key)) {
          files.add(attach(key, TextFile.path(value)));
        }
      }
    }
    return new Job(
        Json.compact(ScenarioText.fields(scenario)),
        files,
        shards,
        details.contains(Detail.ALL_ROUTES),
        null);
  }

  Job asking(@Nullable ProfileRequest request) {
    return new Job(scenario, files, shards, allRoutes, request);
  }

  private static Attachment attach(ScenarioKey key, Path file) {
    return new Attachment(
        key.text(),
        file.toAbsolutePath().normalize().toString(),
        Base64.getEncoder().encodeToString(TextFile.bytes(file)));
  }

  /** Writes the files into the worker's own folder, under names of the worker's choosing. */
  ScenarioSpec unpack(Path folder, PluginLoader.Plugin offered) throws IOException {
    ScenarioSpec unpacked = ScenarioFile.parseWithoutFiles(scenario);

    List<Flow> flows = unpacked.flows();
    List<Fault> faults = unpacked.faults();
    for (Attachment file : files) {
      ScenarioKey key =
          ScenarioKey.named(file.option)
              .filter(ATTACHED::contains)
              .orElseThrow(
                  () ->
                      new InputException(
                          "a worker takes no " + Text.quote(file.option) + " from a client"));
      unpacked =
          unpacked.with(
              key.text(),
              Files.write(folder.resolve(key.text()), Base64.getDecoder().decode(file.base64))
                  .toString());
    }
    unpacked = unpacked.withFlows(flows).withFaults(faults);
    String protocol = unpacked.option("protocol").orElse("");
    unpacked =
        unpacked.withProvider(
            find(
                "protocol",
                protocol,
                offered.protocols(),
                Catalogue.installed(),
                ProtocolProvider::name));
    String application = unpacked.option("application").orElse(Plugins.NONE);
    return application.equals(Plugins.NONE)
        ? unpacked
        : unpacked.withApplication(
            find(
                "application",
                application,
                offered.applications(),
                Catalogue.installedApplications(),
                ApplicationProvider::name));
  }

  private static <T> T find(
      String kind, String name, List<T> offered, List<T> installed, Function<T, String> nameOf) {
    return Stream.concat(offered.stream(), installed.stream())
        .filter(each -> nameOf.apply(each).equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    "this worker was not started with the "
                        + kind
                        + " "
                        + Text.quote(name)
                        + "; start each with --plugin"));
  }

  /** Puts the client's names for the files in place of the worker's. */
  String withOwnNames(String text, Path folder, UnaryOperator<String> spelling) {
    String renamed = text;
    for (Attachment file : files) {
      renamed =
          renamed.replace(
              spelling.apply(folder + File.separator + file.option), spelling.apply(file.name));
    }
    return renamed;
  }

  Set<Detail> details() {
    return allRoutes ? Set.of(Detail.ALL_ROUTES) : Set.of();
  }
}
