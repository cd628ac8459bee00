package dev.hoplab.protocols.rpl;

import dev.hoplab.Setting;
import dev.hoplab.protocol.Deployment;
import dev.hoplab.protocol.Plan;
import dev.hoplab.protocol.ProtocolProvider;
import java.util.List;
import java.util.Set;

/** Registers {@code rpl}. */
public final class RplProvider implements ProtocolProvider {
  @Override
  public String name() {
    return "rpl";
  }

  @Override
  public String description() {
    return "RFC 6550, the standard tree for sensor networks, as Contiki-NG has it";
  }

  @Override
  public List<Setting<?>> settings() {
    return RplPlan.SETTINGS;
  }

  @Override
  public List<String> variations() {
    return List.of(
        "rpl.mode=storing",
        "rpl.objective=of0",
        "rpl.dio-redundancy=2",
        "rpl.route-lifetime=5m",
        "rpl.global-repair=20m");
  }

  /** It is made for 802.15.4, and measures links by their acknowledgements. */
  @Override
  public List<String> comparisonRows(String radio) {
    return Set.of("ideal", "csma", "contikimac").contains(radio) ? List.of(name()) : List.of();
  }

  @Override
  public Plan plan(Deployment deployment) {
    return new RplPlan(deployment);
  }
}
