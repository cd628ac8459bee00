package dev.hoplab.protocols.pico;

import dev.hoplab.Setting;
import dev.hoplab.protocol.Deployment;
import dev.hoplab.protocol.Plan;
import dev.hoplab.protocol.ProtocolProvider;
import java.util.List;

/** Registers {@code pico-dv}. */
public final class PicoProvider implements ProtocolProvider {
  @Override
  public String name() {
    return "pico-dv";
  }

  @Override
  public String description() {
    return "distance vector over one Wi-Fi radio, as on a mesh of Pico W boards";
  }

  @Override
  public String defaultRadio() {
    return "wifi";
  }

  @Override
  public List<Setting<?>> settings() {
    return PicoPlan.SETTINGS;
  }

  @Override
  public List<String> variations() {
    return List.of(
        "wifi.radios=2",
        "pico-dv.queue=4",
        "pico-dv.hold=2s",
        "pico-dv.poisoned-reverse=false",
        "pico-dv.metric=rtt",
        "pico-dv.metric=rssi");
  }

  @Override
  public Plan plan(Deployment deployment) {
    return new PicoPlan(deployment);
  }
}
