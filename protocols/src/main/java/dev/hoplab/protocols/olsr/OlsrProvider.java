package dev.hoplab.protocols.olsr;

import dev.hoplab.Setting;
import dev.hoplab.protocol.Deployment;
import dev.hoplab.protocol.Plan;
import dev.hoplab.protocol.ProtocolProvider;
import java.util.List;
import java.util.Set;

/** Registers {@code olsr}. */
public final class OlsrProvider implements ProtocolProvider {
  @Override
  public String name() {
    return "olsr";
  }

  @Override
  public String description() {
    return "link state, flooded by multipoint relays (RFC 3626), by hops or by olsrd's ETX";
  }

  @Override
  public List<Setting<?>> settings() {
    return OlsrPlan.SETTINGS;
  }

  @Override
  public List<String> variations() {
    return List.of(
        "olsr.hysteresis=true",
        "olsr.link-feedback=true",
        "olsr.mpr-coverage=2",
        "olsr.tc-redundancy=2",
        "olsr.mtu=60",
        "olsr.metric=etx",
        "olsr.fish-eye=false");
  }

  /** Community networks run it with ETX, and on Wi-Fi. */
  @Override
  public List<String> comparisonRows(String radio) {
    return Set.of("ideal", "adhoc").contains(radio)
        ? List.of(name(), name() + ":metric=etx")
        : List.of(name());
  }

  @Override
  public Plan plan(Deployment deployment) {
    return new OlsrPlan(deployment);
  }
}
