package dev.hoplab.protocols.anycast;

import dev.hoplab.Setting;
import dev.hoplab.protocol.Deployment;
import dev.hoplab.protocol.Plan;
import dev.hoplab.protocol.ProtocolProvider;
import java.util.List;

/** Registers {@code anycast-tree}. */
public final class AnycastProvider implements ProtocolProvider {
  @Override
  public String name() {
    return "anycast-tree";
  }

  @Override
  public String description() {
    return "any node to any node, over a collection tree for Contiki motes";
  }

  @Override
  public List<Setting<?>> settings() {
    return AnycastPlan.SETTINGS;
  }

  @Override
  public List<String> variations() {
    return List.of("anycast-tree.metric=lqi", "anycast-tree.piggyback=10s");
  }

  @Override
  public Plan plan(Deployment deployment) {
    return new AnycastPlan(deployment);
  }
}
