package dev.hoplab.internal.read.graph;

import dev.hoplab.internal.Limits;
import dev.hoplab.internal.Text;
import dev.hoplab.internal.read.assemble.Direction;
import dev.hoplab.internal.read.assemble.GraphAssembler;
import dev.hoplab.internal.read.dump.Dump;
import dev.hoplab.internal.table.TextFile;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Graphviz DOT: edge chains, subgraphs as ends, default attributes and ports. */
public final class DotReader {
  private static final int HEAP_PER_STRICT_EDGE = 300;

  private record Edge(String source, String target, Map<String, String> values, int line) {}

  private final TextFile file;
  private final GraphAssembler graph;
  private final Tokenizer tokens;
  private final Optional<Dump> dump;
  private boolean directed;
  private boolean strict;

  /** A strict graph has one edge for each pair, whose attributes later statements overwrite. */
  private final Map<String, Edge> strictEdges = new LinkedHashMap<>();

  public DotReader(TextFile file, GraphAssembler graph) {
    this.file = file;
    this.graph = graph;
    tokens = new Tokenizer(file, true);
    dump = Dump.ofDot(file, graph);
  }

  public void read() {
    graph.nodesNeedNoListing();
    strict = tokens.skip("strict");
    directed = tokens.is("digraph");
    tokens.value();
    block(Map.of());
    if (!tokens.atEnd() && !tokens.skip(";")) {
      throw tokens.unexpected("the end of the file after one graph");
    }
    strictEdges.values().forEach(edge -> file.atLine(edge.line, () -> add(edge)));
    file.atLine(tokens.line(), () -> dump.ifPresent(Dump::finish));
  }

  /** Reads a graph's or subgraph's optional name and body, and returns the nodes in it. */
  private Set<String> block(Map<String, String> outerEdgeDefaults) {
    String name = tokens.is("{") ? "" : tokens.value();
    tokens.expect("{");
    Map<String, String> edgeDefaults = new HashMap<>(outerEdgeDefaults);
    Set<String> members = new LinkedHashSet<>();
    while (!tokens.skip("}")) {
      int line = tokens.line();
      if (tokens.skip("edge")) {
        edgeDefaults.putAll(attributeLists());
        edgeDefaults.keySet().removeIf(key -> !key.equals("dir") && !graph.knows(key));
      } else if (tokens.skip("graph")) {
        Map<String, String> values = attributeLists();
        file.atLine(line, () -> graph.graphAttributes(values));
      } else if (tokens.skip("node")) {
        attributeLists();
      } else if (!tokens.skip(";") && !tokens.skip(",")) {
        statement(line, edgeDefaults, members);
      }
    }
    if (name.startsWith("cluster_")) {
      file.atLine(tokens.line(), () -> dump.ifPresent(program -> program.cluster(name, members)));
    }
    return members;
  }

  private void statement(int line, Map<String, String> edgeDefaults, Set<String> members) {
    boolean subgraph = tokens.is("subgraph") || tokens.is("{");
    List<Set<String>> chain = new ArrayList<>(List.of(end(edgeDefaults)));
    if (!subgraph && tokens.skip("=")) {
      Map<String, String> setting = Map.of(Text.key(chain.get(0).iterator().next()), value());
      file.atLine(line, () -> graph.graphAttributes(setting));
      return;
    }
    while (tokens.skip("--") || tokens.skip("->")) {
      chain.add(end(edgeDefaults));
    }
    Map<String, String> own = attributeLists();
    chain.forEach(members::addAll);
    file.atLine(
        line,
        () -> {
          if (chain.size() == 1 && !subgraph) {
            chain
                .get(0)
                .forEach(
                    node ->
                        dump.ifPresentOrElse(
                            program -> program.node(node, own), () -> graph.node(node, own)));
          }

          for (int i = 1; i < chain.size(); i++) {
            link(chain.get(i - 1), chain.get(i), edgeDefaults, own, line);
          }
        });
  }

  private void link(
      Set<String> sources,
      Set<String> targets,
      Map<String, String> defaults,
      Map<String, String> own,
      int line) {
    if (sources.size() > 1 && targets.size() > 1) {
      Limits.requireNetwork(
          sources.size() + targets.size(), (double) sources.size() * targets.size());
    }
    for (String source : sources) {
      for (String target : targets) {
        Edge edge = new Edge(source, target, new HashMap<>(defaults), line);
        if (strict) {
          edge = sameEdgeAs(edge);
        }
        edge.values.putAll(own);
        if (!strict) {
          add(edge);
        }
      }
    }
  }

  private Edge sameEdgeAs(Edge edge) {
    int from = graph.number(edge.source);
    int to = graph.number(edge.target);
    Limits.requireHeap(
        (double) HEAP_PER_STRICT_EDGE * strictEdges.size(), "a strict graph of this size");
    return strictEdges.computeIfAbsent(
        directed || from < to ? from + " " + to : to + " " + from, ends -> edge);
  }

  private void add(Edge edge) {
    if (dump.isPresent()) {
      dump.get().arrow(edge.source, edge.target, edge.values);
      return;
    }
    String arrow = edge.values.getOrDefault("dir", "forward");
    boolean oneWay = directed && !arrow.equals("both") && !arrow.equals("none");
    boolean backwards = oneWay && arrow.equals("back");
    graph.link(
        backwards ? edge.target : edge.source,
        backwards ? edge.source : edge.target,
        edge.values,
        Direction.oneWayIf(oneWay));
  }

  private Set<String> end(Map<String, String> edgeDefaults) {
    if (tokens.skip("subgraph") || tokens.is("{")) {
      return block(edgeDefaults);
    }
    Set<String> nodes = new LinkedHashSet<>();
    do {
      nodes.add(value());
      while (tokens.skip(":")) {
        tokens.value();
      }
    } while (tokens.skip(","));
    return nodes;
  }

  private Map<String, String> attributeLists() {
    Map<String, String> values = new HashMap<>();
    while (tokens.skip("[")) {
      while (!tokens.skip("]")) {
        if (!tokens.skip(",") && !tokens.skip(";")) {
          values.put(Text.key(value()), tokens.skip("=") ? value() : "true");
        }
      }
    }
    return values;
  }

  private String value() {
    StringBuilder value = new StringBuilder(tokens.value());
    while (tokens.skip("+")) {
      value.append(tokens.value());
    }
    return value.toString();
  }
}
