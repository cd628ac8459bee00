package dev.hoplab.internal.table;

/** The formats of network and movement files, as {@code input.format} names them. */
public enum FileFormat {
  AUTO,
  JSON,
  GRAPHML,
  GEXF,
  GML,
  DOT,
  COOJA,
  PAJEK,
  K7,
  EDGE_LIST,
  POSITIONS,
  MATRIX,
  ADJACENCY_LIST,
  MULTILINE_ADJACENCY_LIST,
  NS2,
  BONNMOTION,
  COOJA_POSITIONS,
  YAML,
  KML,
  GPX;

  public boolean isMovement() {
    return this == NS2 || this == BONNMOTION || this == COOJA_POSITIONS;
  }
}
