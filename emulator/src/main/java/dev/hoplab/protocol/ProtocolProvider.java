package dev.hoplab.protocol;

import dev.hoplab.Setting;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;

/** A protocol as users name it. Found by {@link ServiceLoader}, or given to a scenario directly. */
public interface ProtocolProvider {
  /** The value of {@code --protocol}: lower-case letters, digits and hyphens. */
  String name();

  /** One line for {@code hoplab protocols}. */
  default String description() {
    return "";
  }

  /** Each key starts with the protocol's name and a dot. */
  default List<Setting<?>> settings() {
    return List.of();
  }

  /** Settings as {@code KEY=VALUE} that stress tests switch on at random, alone and together. */
  default List<String> variations() {
    return List.of();
  }

  /**
   * Its rows in a comparison on this radio that names no protocols: its name, perhaps with settings
   * as in {@code olsr:metric=etx}. With none, the comparison says that it was left out.
   */
  default List<String> comparisonRows(String radio) {
    return List.of(name());
  }

  /** The name of the radio that it runs on unless the scenario names one. */
  default String defaultRadio() {
    return "ideal";
  }

  /**
   * Its own defaults for radios' settings, by key. Each applies on a radio that has the setting,
   * unless the scenario gives it.
   */
  default Map<String, String> radioDefaults() {
    return Map.of();
  }

  /**
   * Prepares one run.
   *
   * @throws dev.hoplab.InputException if the protocol cannot run as it is deployed
   */
  Plan plan(Deployment deployment);

  /**
   * Prepares a run of another protocol in which this one's settings claim some of the nodes.
   *
   * @param others the plan for the remaining nodes, which the returned one has to close
   * @return empty if the settings claim no node
   */
  default Optional<Plan> planAmong(Plan others, Deployment deployment) {
    return Optional.empty();
  }
}
