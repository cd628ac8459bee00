package dev.hoplab.protocols.gateway;

import dev.hoplab.Setting;
import dev.hoplab.protocol.Deployment;
import dev.hoplab.protocol.Plan;
import dev.hoplab.protocol.ProtocolProvider;
import java.util.List;

/** Registers {@code gateway}. */
public final class GatewayProvider implements ProtocolProvider {
  @Override
  public String name() {
    return "gateway";
  }

  @Override
  public String description() {
    return "routes computed at the gateway of a sensor network";
  }

  @Override
  public List<Setting<?>> settings() {
    return GatewayPlan.SETTINGS;
  }

  @Override
  public List<String> variations() {
    return List.of(
        "gateway.fallback=rssi", "gateway.fallback=last-heard", "gateway.neighbour-memory=1");
  }

  @Override
  public Plan plan(Deployment deployment) {
    return new GatewayPlan(deployment);
  }
}
