package dev.hoplab.topology;

import dev.hoplab.InputException;
import dev.hoplab.Setting;
import dev.hoplab.Settings;
import dev.hoplab.internal.generate.Generators;
import dev.hoplab.internal.read.TopologyReader;
import dev.hoplab.internal.space.Propagation;
import dev.hoplab.internal.table.InputSettings;
import dev.hoplab.internal.write.DotWriter;
import dev.hoplab.internal.write.EdgeListWriter;
import dev.hoplab.internal.write.GraphMlWriter;
import dev.hoplab.internal.write.JsonGraphWriter;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Where networks come from and go to: generators and files. */
public final class Topologies {
  private Topologies() {}

  /** A generated network, such as {@code grid:10x10}, or a file, with seed 1 and no settings. */
  public static Topology load(String generatorOrFile) {
    return load(generatorOrFile, 1, Settings.DEFAULTS, note -> {});
  }

  /**
   * A generated network or a file, whose format is told from its content. Links by gain need a
   * radio, and so a scenario.
   *
   * @param notes is told what was merged, dropped or ignored
   * @throws InputException with the file, line and cause
   */
  public static Topology load(
      String generatorOrFile, long seed, Settings settings, Consumer<String> notes) {
    return TopologyReader.load(generatorOrFile, seed, settings, notes).topology();
  }

  /** Whether this names a generator, such as {@code grid:10x10}, and not a file. */
  public static boolean isGenerator(String generatorOrFile) {
    return Generators.knows(generatorOrFile);
  }

  /**
   * What writes a network in the format of a file name's ending: json, graphml, dot or csv.
   *
   * @throws InputException for any other ending
   */
  public static Format formatOf(Path file) {
    String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
    return switch (name.substring(name.lastIndexOf('.') + 1)) {
      case "json" -> JsonGraphWriter::write;
      case "graphml", "xml" -> GraphMlWriter::write;
      case "dot", "gv" -> DotWriter::write;
      case "csv" -> EdgeListWriter::write;
      default ->
          throw new InputException(
              file + ": cannot tell the format; end the name in .json, .graphml, .dot or .csv");
    };
  }

  /** The settings that shape how networks are read and generated. */
  public static List<Setting<?>> settings() {
    return Stream.of(
            InputSettings.ALL, Propagation.SETTINGS, List.<Setting<?>>of(Generators.RACE_QUALITY))
        .flatMap(List::stream)
        .toList();
  }

  /** Writes a network so that it reads back the same. */
  @FunctionalInterface
  public interface Format {
    void write(Topology topology, Writer out) throws IOException;
  }
}
