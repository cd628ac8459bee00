package dev.hoplab.internal.read.graph;

import dev.hoplab.InputException;
import dev.hoplab.internal.Limits;
import dev.hoplab.internal.Numbers;
import dev.hoplab.internal.Text;
import dev.hoplab.internal.read.assemble.AttributeParser;
import dev.hoplab.internal.read.assemble.GraphAssembler;
import dev.hoplab.internal.read.graph.XmlCursor.Element;
import dev.hoplab.internal.space.Propagation;
import dev.hoplab.internal.space.SpatialIndex;
import dev.hoplab.internal.table.Advice;
import dev.hoplab.internal.table.Advice.Reading;
import dev.hoplab.internal.table.TextFile;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Cooja simulations, with motes beside their types or inside them. */
public final class CoojaReader {
  private final Element medium;
  private final GraphAssembler graph;
  private final List<String> names = new ArrayList<>();
  private final List<double[]> places = new ArrayList<>();

  private CoojaReader(Element medium, GraphAssembler graph) {
    this.medium = medium;
    this.graph = graph;
  }

  public static void read(TextFile file, XmlCursor xml, GraphAssembler graph) {
    // Plug-ins have <mote> elements too, so only the simulation is searched.
    Element simulation =
        xml.element()
            .find("simulation")
            .findFirst()
            .orElseThrow(() -> file.error("the Cooja file has no <simulation>"));
    Element medium =
        simulation
            .find("radiomedium")
            .findFirst()
            .orElseThrow(
                () -> file.error(simulation.line(), "the simulation has no <radiomedium>"));
    CoojaReader reader = new CoojaReader(medium, graph);
    simulation.find("mote").forEach(mote -> file.atLine(mote.line(), () -> reader.mote(mote)));
    file.atLine(medium.line(), () -> reader.links(file));
  }

  private void mote(Element mote) {
    String name = mote.textOf("id").orElse(String.valueOf(names.size() + 1));
    double[] place = {coordinate(mote, "x"), coordinate(mote, "y"), coordinate(mote, "z")};
    names.add(name);
    places.add(place);
    graph.node(name, Map.of("z", Double.toString(place[2])));
    graph.place(name, new AttributeParser.Point(place[0], place[1], false));
  }

  private static double coordinate(Element mote, String axis) {
    String text =
        mote.find("pos")
            .findFirst()
            .map(pos -> pos.attributes().get(axis))
            .or(() -> mote.textOf(axis))
            .or(() -> axis.equals("z") ? Optional.of("0") : Optional.empty())
            .orElseThrow(() -> new InputException("a mote has no position"));
    return Numbers.decimal(text, -1e9, 1e9);
  }

  private void links(TextFile file) {
    if (medium.text().contains("DirectedGraphMedium")) {
      Set<String> motes = new HashSet<>(names);
      medium.find("edge").forEach(edge -> directedEdge(edge, motes));
    } else if (medium.text().contains("UDGM") || !Propagation.linksByDistance(file.settings())) {
      linkByDistance(
          CoojaMedium.of(medium, file.notes())
              .orElseThrow(
                  () ->
                      Advice.suspect(
                          new InputException(
                              "the links of the radio medium "
                                  + Text.quote(medium.text())
                                  + " cannot be worked out from this file"),
                          Reading.BY_RANGE)));
    } else {
      file.notes().add("--range links the motes, in place of the file's radio medium");
    }
  }

  /** The oldest files name a mote by its kind and its id, as in "Sky 1". */
  private static String moteNamed(String written, Set<String> motes) {
    String id = written.substring(Math.max(written.lastIndexOf(' '), written.lastIndexOf('=')) + 1);
    if (!motes.contains(id)) {
      throw new InputException(
          "an <edge> names " + Text.quote(written) + ", which is no mote of the simulation");
    }
    return id;
  }

  private void linkByDistance(CoojaMedium model) {
    Optional<String> interference = medium.textOf("interference_range");
    (medium.text().contains("UDGM") ? interference.or(() -> Optional.of("100")) : interference)
        .ifPresent(range -> graph.graphAttributes(Map.of("interferencerange", range)));
    SpatialIndex index =
        new SpatialIndex(
            places.stream().mapToDouble(place -> place[0]).toArray(),
            places.stream().mapToDouble(place -> place[1]).toArray(),
            model.range());
    Limits.requireNetwork(names.size(), index.fewestPairs());
    for (int a = 0; a < names.size(); a++) {
      for (int b : index.near(a)) {
        double distance =
            StrictMath.hypot(index.distance(a, b), places.get(a)[2] - places.get(b)[2]);
        if (a < b && distance <= model.range()) {
          double quality = model.quality().applyAsDouble(distance);
          // Beyond the unit disk, a medium has no list of links that a quality of 0 could be on.
          if (quality > 0 || medium.text().contains("UDGM")) {
            graph.link(names.get(a), names.get(b), quality, quality);
          }
        }
      }
    }
  }

  private void directedEdge(Element edge, Set<String> motes) {
    Optional<String> source = edge.textOf("source").or(() -> edge.textOf("src"));
    Optional<String> target = edge.textOf("radio").or(() -> edge.textOf("dest"));
    if (source.isEmpty() || target.isEmpty()) {
      throw new InputException("an <edge> lacks its source or its destination");
    }
    graph.link(
        moteNamed(source.get(), motes),
        moteNamed(target.get(), motes),
        Numbers.decimal(edge.textOf("ratio").orElse("1"), 0, 1),
        0);
  }
}
