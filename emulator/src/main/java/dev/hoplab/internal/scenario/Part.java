package dev.hoplab.internal.scenario;

/**
 * What of a run is in this JVM.
 *
 * @param jvms how many share the nodes; 0 if this one has them all
 * @param forClient whether another JVM asked for it, and so may not reach beyond the run
 */
public record Part(int jvms, boolean forClient) {
  public static final Part WHOLE = new Part(0, false);

  /** The JVM that spreads a run keeps the oracle and no nodes. */
  double shareOfNodes() {
    return jvms == 0 ? 1 : forClient ? 1.0 / jvms : 0;
  }

  boolean hasOracle() {
    return jvms == 0 || !forClient;
  }
}
