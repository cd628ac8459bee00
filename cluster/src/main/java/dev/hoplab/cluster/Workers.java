package dev.hoplab.cluster;

import dev.hoplab.cluster.internal.Client;
import dev.hoplab.emulation.Hoplab;
import dev.hoplab.internal.run.Internals;
import org.jspecify.annotations.Nullable;

/** A cluster as a client sees it. */
public final class Workers {
  private Workers() {}

  /**
   * Joins the cluster of the worker at {@code HOST:PORT}. A run is then spread over all workers,
   * and {@link Hoplab#runAll} gives them whole runs. Closing it leaves the cluster.
   *
   * @param tls null only for a cluster on loopback that has no TLS
   * @throws dev.hoplab.InputException within seconds, if the cluster cannot be reached or refuses
   */
  public static Hoplab connect(String hostAndPort, @Nullable Tls tls) {
    return Internals.create(Hoplab.class, new Client(hostAndPort, tls));
  }
}
