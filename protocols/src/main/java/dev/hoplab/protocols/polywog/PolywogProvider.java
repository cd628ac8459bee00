package dev.hoplab.protocols.polywog;

import dev.hoplab.Setting;
import dev.hoplab.protocol.Deployment;
import dev.hoplab.protocol.Plan;
import dev.hoplab.protocol.ProtocolProvider;
import java.util.List;

/** Registers {@code polywog}. */
public final class PolywogProvider implements ProtocolProvider {
  @Override
  public String name() {
    return "polywog";
  }

  @Override
  public String description() {
    return "periodic distance tables, with terminals and a network monitor";
  }

  @Override
  public List<Setting<?>> settings() {
    return PolywogPlan.SETTINGS;
  }

  @Override
  public List<String> variations() {
    return List.of("polywog.period=10s", "polywog.retries=0");
  }

  @Override
  public Plan plan(Deployment deployment) {
    return new PolywogPlan(deployment);
  }
}
