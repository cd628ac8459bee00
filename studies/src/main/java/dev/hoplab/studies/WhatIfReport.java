package dev.hoplab.studies;

import dev.hoplab.internal.graph.TopologyCopies;
import dev.hoplab.studies.internal.report.HtmlPage;
import dev.hoplab.studies.internal.report.NodeLayout;
import dev.hoplab.studies.internal.whatif.WhatIfDesign;
import dev.hoplab.topology.Topology;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A what-if's page: the ranking on a map and in a table. */
final class WhatIfReport {
  /**
   * What {@code what-if.js} draws. Nodes go by their places in {@code names}.
   *
   * @param placed whether {@code places} are true positions
   * @param places x and y of each node in turn
   * @param links both ends of each two-way link in turn
   */
  record Page(
      String headline,
      String setUp,
      boolean adds,
      List<String> caveats,
      List<String> legend,
      List<String> headings,
      List<Row> rows,
      List<String> names,
      boolean placed,
      List<Integer> places,
      List<Integer> links) {}

  /**
   * One case.
   *
   * @param ends its node, or the two of its link
   * @param effect the change in delivery; if {@code noisy}, along the safest paths
   */
  record Row(
      List<String> cells,
      List<Integer> ends,
      boolean measured,
      double effect,
      boolean noisy,
      List<Integer> affected,
      List<Integer> neighbours,
      String remark,
      String command) {}

  private WhatIfReport() {}

  static String page(WhatIfDesign design, WhatIfResult result) {
    Topology network = design.premise().network();
    Topology places = design.allPlaces();
    WhatIfTable table = new WhatIfTable(result);
    List<Integer> links = new ArrayList<>();
    TopologyCopies.forEachLink(
        network,
        (node, arc) -> {
          if (network.isTwoWay(arc)) {
            links.addAll(List.of(node, network.target(arc)));
          }
        });
    List<Row> rows = new ArrayList<>();
    for (WhatIfResult.Case each : result.cases()) {
      rows.add(
          new Row(
              table.cells(rows.size()),
              Stream.concat(Stream.of(each.node()), Stream.ofNullable(each.peer()))
                  .map(places::node)
                  .toList(),
              each.measured(),
              each.deliveryEffect(),
              each.withinNoise().contains(WhatIfResult.Case.DELIVERY),
              each.affectedNodes().stream().map(places::node).toList(),
              each.neighbours().stream().map(places::node).toList(),
              Stream.concat(
                      each.peer() == null
                          ? places.label(places.node(each.node())).stream()
                          : Stream.empty(),
                      Stream.ofNullable(each.remark()))
                  .collect(Collectors.joining("; ")),
              WhatIfText.explainCommand(each)));
    }
    return HtmlPage.of(
        "what-if.html",
        new Page(
            WhatIfText.headline(result),
            WhatIfText.setUp(result),
            result.adds(),
            result.caveats(),
            table.legend(),
            table.headings(),
            rows,
            IntStream.range(0, places.nodeCount()).mapToObj(places::name).toList(),
            NodeLayout.hasPositions(places),
            NodeLayout.of(places),
            links),
        "what-if.js");
  }
}
