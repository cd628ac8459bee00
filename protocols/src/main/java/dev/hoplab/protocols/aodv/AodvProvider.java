package dev.hoplab.protocols.aodv;

import dev.hoplab.Setting;
import dev.hoplab.protocol.Deployment;
import dev.hoplab.protocol.Plan;
import dev.hoplab.protocol.ProtocolProvider;
import java.util.List;

/** Registers {@code aodv}. */
public final class AodvProvider implements ProtocolProvider {
  @Override
  public String name() {
    return "aodv";
  }

  @Override
  public String description() {
    return "routes on demand (RFC 3561)";
  }

  @Override
  public List<Setting<?>> settings() {
    return AodvPlan.SETTINGS;
  }

  @Override
  public List<String> variations() {
    return List.of(
        "aodv.hello=true",
        "aodv.local-repair=true",
        "aodv.gratuitous=true",
        "aodv.destination-only=true",
        "aodv.rrep-ack=true",
        "aodv.buffer=2");
  }

  @Override
  public Plan plan(Deployment deployment) {
    return new AodvPlan(deployment);
  }
}
