package dev.hoplab.bench;

import dev.hoplab.Setting;
import dev.hoplab.bench.internal.io.Console;
import dev.hoplab.bench.internal.io.TopologyDescription;
import dev.hoplab.emulation.Hoplab;
import dev.hoplab.emulation.Scenario;
import dev.hoplab.internal.OutputFile;
import dev.hoplab.internal.read.TopologyReader;
import dev.hoplab.internal.read.assemble.LoadedNetwork;
import dev.hoplab.internal.space.Propagation;
import dev.hoplab.topology.Equipment;
import dev.hoplab.topology.Topologies;
import dev.hoplab.topology.Topology;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code hoplab topology}. */
@Command(description = "Describe a network, or convert it.")
final class TopologyCommand implements Callable<Integer> {
  private final Console console;

  @Parameters(paramLabel = "TOPOLOGY", description = "A file, or a generator such as grid:10x10.")
  private String name = "";

  @Option(names = "--links", paramLabel = "M", description = "measured (default) or perfect.")
  private String links = "measured";

  @Option(
      names = "--radio",
      paramLabel = "R",
      description = "For the qualities of links by gain. Default: ideal.")
  private @Nullable String radio;

  @Option(names = "--seed", paramLabel = "S", description = "For random generators. Default: 1.")
  private String seed = "1";

  @Option(names = "--json", description = "Print the figures as JSON.")
  private boolean json;

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description = "Write it as .json, .graphml, .dot or .csv.")
  private @Nullable Path out;

  @Mixin private SettingOptions settings = new SettingOptions();

  TopologyCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    Scenario scenario =
        settings.applyTo(
            Scenario.defaults().topology(name).with("links", links).with("seed", seed));
    scenario.settings().check(knownSettings());
    Topologies.Format format = out == null ? null : Topologies.formatOf(out);
    try (OutputFile file = out == null ? null : new OutputFile(out, scenario.inputFiles())) {
      LoadedNetwork loaded =
          TopologyReader.load(
              name,
              Long.parseLong(scenario.option("seed").orElseThrow()),
              scenario.settings(),
              console::note);
      boolean byGain = loaded.topology().byGain() || Propagation.isByGain(scenario.settings());
      if (byGain && radio == null) {
        console.note(
            "links by gain depend on the radio; these are those of ideal, and --radio chooses");
      }
      Topology topology =
          Hoplab.network(
              scenario.topology(loaded.topology()).radio(radio == null ? "ideal" : radio),
              console::note);
      if (out != null
          && out.toString().endsWith(".csv")
          && (topology.hasRoles()
              || Stream.of(Equipment.values()).anyMatch(topology::hasEquipment))) {
        console.note(
            "a CSV of links has no place for the nodes' own equipment or roles; the other formats"
                + " keep them");
      }
      if (file != null && format != null) {
        format.write(topology, file.writer());
        file.commit();
      }
      TopologyDescription description =
          new TopologyDescription(topology, byGain ? Map.of() : loaded.linkTypes());
      console.out().print(json ? description.json() : description.text());
    }
    return 0;
  }

  private static List<Setting<?>> knownSettings() {
    return Stream.concat(
            Hoplab.generalSettings().stream(),
            Hoplab.radios().stream().flatMap(each -> each.settings().stream()))
        .toList();
  }
}
