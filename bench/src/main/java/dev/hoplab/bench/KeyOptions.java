package dev.hoplab.bench;

import dev.hoplab.emulation.Hoplab;
import dev.hoplab.emulation.Scenario;
import dev.hoplab.internal.table.TextFile;
import dev.hoplab.protocol.ProtocolProvider;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Spec;

/** The options that take a value and set the scenario key of their name. */
final class KeyOptions {
  private static final List<List<String>> OPTIONS =
      List.of(
          List.of("topology", "T", "A file, or a generator such as grid:10x10. Default: pico5."),
          List.of("protocol", "P", protocolNames() + ". Default: the first."),
          List.of(
              "radio",
              "R",
              Hoplab.radios().stream().map(Hoplab.RadioInfo::name).collect(Collectors.joining(", "))
                  + ". Default: the protocol's own, which 'hoplab protocols' shows."),
          List.of("links", "M", "measured (default), or perfect: every link two-way and lossless."),
          List.of("loss", "P", "A further chance of losing each transmission at each receiver."),
          List.of("root", "NAME", "The root, sink or gateway. Default: the first node."),
          List.of("flows", "F", "A CSV file, or random:N."),
          List.of("faults", "F", "A CSV file."),
          List.of("mobility", "M", "random-waypoint, or a movement file."),
          List.of(
              "until",
              "D",
              "Emulated time to stop at, such as 90s. Default: when the run ends by itself."),
          List.of("seed", "S", "Default: 1."),
          List.of(
              "threads",
              "N",
              "Shards of the network, each with a thread. Under the virtual clock it never changes"
                  + " a result. Default: automatic."),
          List.of("clock", "C", "virtual (default) or real."),
          List.of("speed", "X", "Emulated seconds per real second, under the real clock."),
          List.of(
              "plugin",
              "FILE",
              "Your own protocol or application, in a jar or one .java file; repeatable."),
          List.of(
              "application",
              "NAME",
              "The application to run, or none. Default: that of the last plug-in with one."),
          List.of("application-nodes", "A,B", "The nodes that run the application. Default: all."),
          List.of("cluster", "HOST:PORT", "Run on the workers of that cluster."));

  /** Each use of these adds to the others. Of any other option, the last counts. */
  private static final Set<String> REPEATABLE = Set.of("plugin", "application-nodes");

  private final Map<String, OptionSpec> specs = new LinkedHashMap<>();

  private final Set<String> leftOut;

  KeyOptions(String... leftOut) {
    this.leftOut = Set.of(leftOut);
  }

  private static String protocolNames() {
    return Hoplab.protocols().stream()
        .map(ProtocolProvider::name)
        .collect(Collectors.joining(", "));
  }

  @Spec
  void declare(CommandSpec mixin) {
    for (List<String> option :
        OPTIONS.stream().filter(each -> !leftOut.contains(each.get(0))).toList()) {
      specs.computeIfAbsent(
          option.get(0),
          key -> {
            OptionSpec spec =
                OptionSpec.builder("--" + key)
                    .paramLabel(option.get(1))
                    .description(option.get(2))
                    .type(REPEATABLE.contains(key) ? String[].class : String.class)
                    .build();
            mixin.addOption(spec);
            return spec;
          });
    }
  }

  Scenario applyTo(Scenario base) {
    Scenario scenario = base;
    for (Map.Entry<String, OptionSpec> option : specs.entrySet()) {
      String key = option.getKey();
      Object given = option.getValue().getValue();
      if (given instanceof String value) {
        scenario = scenario.with(key, value);
      } else if (given instanceof String[] values) {
        scenario =
            key.equals("plugin")
                ? scenario.plugins(Stream.of(values).map(TextFile::path).toList())
                : scenario.with(key, String.join(",", values));
      }
    }
    return scenario;
  }
}
