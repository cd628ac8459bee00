package dev.hoplab.internal.scenario;

import dev.hoplab.InputException;
import dev.hoplab.Setting;
import dev.hoplab.protocol.Deployment;
import dev.hoplab.protocol.Plan;
import dev.hoplab.protocol.ProtocolProvider;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What the nodes of a run are flashed with.
 *
 * @param providers the scenario's protocol, and then any that has claimed some of its nodes
 */
record DeployedPlan(Plan plan, List<ProtocolProvider> providers) {
  static DeployedPlan of(
      ProtocolProvider chosen, List<ProtocolProvider> all, Deployment deployment) {
    Plan plan = ProviderCheck.of(chosen).answer("plan", () -> chosen.plan(deployment));
    try {
      ProviderCheck.of(chosen).requireSound(plan);
      for (ProtocolProvider other : all) {
        Optional<Plan> mixed =
            other.name().equals(chosen.name())
                ? Optional.empty()
                : ProviderCheck.of(other)
                    .answer("planAmong", () -> other.planAmong(plan, deployment));
        if (mixed.isPresent()) {
          ProviderCheck.of(other).requireSound(mixed.get());
          return new DeployedPlan(mixed.get(), List.of(chosen, other));
        }
      }
    } catch (InputException e) {
      plan.close();
      throw e;
    }
    return new DeployedPlan(plan, List.of(chosen));
  }

  /** The protocol whose plan this is. */
  String name() {
    return providers.get(providers.size() - 1).name();
  }

  Stream<Setting<?>> settings() {
    return providers.stream().flatMap(provider -> provider.settings().stream());
  }
}
