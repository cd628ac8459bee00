package dev.hoplab.internal.read;

import dev.hoplab.InputException;
import dev.hoplab.Settings;
import dev.hoplab.internal.Choices;
import dev.hoplab.internal.Text;
import dev.hoplab.internal.generate.Generators;
import dev.hoplab.internal.read.assemble.AttributeParser;
import dev.hoplab.internal.read.assemble.GraphAssembler;
import dev.hoplab.internal.read.assemble.LoadedNetwork;
import dev.hoplab.internal.read.assemble.MapWarnings;
import dev.hoplab.internal.read.assemble.NetworkCleaner;
import dev.hoplab.internal.read.graph.CoojaReader;
import dev.hoplab.internal.read.graph.DotReader;
import dev.hoplab.internal.read.graph.GexfReader;
import dev.hoplab.internal.read.graph.GmlReader;
import dev.hoplab.internal.read.graph.GpxReader;
import dev.hoplab.internal.read.graph.GraphMlReader;
import dev.hoplab.internal.read.graph.KmlReader;
import dev.hoplab.internal.read.graph.PajekReader;
import dev.hoplab.internal.read.graph.XmlCursor;
import dev.hoplab.internal.read.rows.AdjacencyListReader;
import dev.hoplab.internal.read.rows.EdgeListReader;
import dev.hoplab.internal.read.rows.K7Reader;
import dev.hoplab.internal.read.rows.MatrixReader;
import dev.hoplab.internal.read.rows.PositionsReader;
import dev.hoplab.internal.read.tree.JsonText;
import dev.hoplab.internal.read.tree.TreeReader;
import dev.hoplab.internal.read.tree.YamlText;
import dev.hoplab.internal.space.MovementTrace;
import dev.hoplab.internal.space.Propagation;
import dev.hoplab.internal.table.Advice;
import dev.hoplab.internal.table.Advice.Reading;
import dev.hoplab.internal.table.FileFormat;
import dev.hoplab.internal.table.FileNotes;
import dev.hoplab.internal.table.InputSettings;
import dev.hoplab.internal.table.TextFile;
import dev.hoplab.topology.Positions;
import dev.hoplab.topology.Topology;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Consumer;

/** Hands a network file to the reader for its format, or a description to its generator. */
public final class TopologyReader {
  private TopologyReader() {}

  /** The cleaned network. What was merged, dropped or ignored on the way is one note. */
  public static LoadedNetwork load(
      String generatorOrFile, long seed, Settings settings, Consumer<String> notes) {
    if (Generators.knows(generatorOrFile)) {
      return generate(generatorOrFile, seed, settings, notes);
    }
    Path path = TextFile.path(generatorOrFile);
    if (!Files.exists(path) && generatorOrFile.matches("[\\w-]{2,}(:[^/\\\\]*)?")) {
      throw new InputException(
          "no file or generator "
              + Text.quote(generatorOrFile)
              + Choices.nearest(generatorOrFile, Generators.FORMS)
                  .map(form -> "; the nearest generator is " + form + ", and all are: ")
                  .orElse("; the generators are: ")
              + String.join(", ", Generators.FORMS));
    }
    TextFile file = new TextFile(path, settings);
    LoadedNetwork network =
        NetworkCleaner.clean(
            Advice.read(file, text -> read(text, seed), new Plausibility(settings)),
            settings,
            file.notes());
    MapWarnings.add(network, settings, file.notes());
    file.tellRemarks(notes);
    return network;
  }

  private static LoadedNetwork generate(
      String description, long seed, Settings settings, Consumer<String> notes) {
    FileNotes remarks = new FileNotes();
    if (!settings.get(InputSettings.LINK_TYPES).isEmpty()) {
      remarks.add("input.link-types has no effect, since generated links have no types");
    }
    if (settings.get(Propagation.RANGE) > 0) {
      Propagation.noteOnOrder(settings).ifPresent(remarks::add);
    }
    LoadedNetwork network =
        NetworkCleaner.clean(
            new LoadedNetwork(Generators.generate(description, seed, settings)), settings, remarks);
    remarks.report(description, notes);
    return network;
  }

  private static LoadedNetwork read(TextFile file, long seed) {
    FileFormat format = FormatDetector.ofNetwork(file);
    GraphAssembler graph = new GraphAssembler(file, seed);
    switch (format) {
      case JSON -> new TreeReader(file, graph).read(JsonText.parse(file));
      case YAML -> new TreeReader(file, graph).read(YamlText.parse(file));
      case KML -> new KmlReader(new XmlCursor(file), graph).read();
      case GPX -> GpxReader.read(new XmlCursor(file), graph);
      case GRAPHML -> new GraphMlReader(new XmlCursor(file), graph).read();
      case GEXF -> new GexfReader(new XmlCursor(file), graph).read();
      case COOJA -> CoojaReader.read(file, new XmlCursor(file), graph);
      case GML -> new GmlReader(file, graph).read();
      case DOT -> new DotReader(file, graph).read();
      case PAJEK -> new PajekReader(file, graph).read();
      case K7 -> new K7Reader(file, graph).read();
      case EDGE_LIST -> EdgeListReader.read(file, graph);
      case POSITIONS -> new PositionsReader(file, graph).read();
      case MATRIX -> new MatrixReader(file, graph).read();
      case ADJACENCY_LIST -> new AdjacencyListReader(file, graph).read();
      case MULTILINE_ADJACENCY_LIST -> new AdjacencyListReader(file, graph).readMultiline();
      case NS2, BONNMOTION, COOJA_POSITIONS -> readStartingPositions(file, format, graph);
      case AUTO -> throw new IllegalStateException("no format was detected");
    }
    return graph.build();
  }

  private static void readStartingPositions(
      TextFile file, FileFormat format, GraphAssembler graph) {
    MovementTrace trace = MovementReader.read(file, format);
    if (!Propagation.linksByDistance(file.settings())) {
      throw Advice.suspect(
          file.error("a movement file (" + Choices.name(format) + ") needs a radio range"),
          Reading.BY_RANGE);
    }
    file.notes().add("the nodes stand where they start; give the file as --mobility to move them");
    Topology nodes = file.naming(trace::nodes);
    Positions start = nodes.positions().orElseThrow();
    for (int node = 0; node < nodes.nodeCount(); node++) {
      graph.node(nodes.name(node), Map.of());
      graph.place(nodes.name(node), new AttributeParser.Point(start.x(node), start.y(node), false));
    }
  }
}
