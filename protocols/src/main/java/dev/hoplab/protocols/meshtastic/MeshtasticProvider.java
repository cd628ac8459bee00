package dev.hoplab.protocols.meshtastic;

import dev.hoplab.Setting;
import dev.hoplab.protocol.Deployment;
import dev.hoplab.protocol.Plan;
import dev.hoplab.protocol.ProtocolProvider;
import java.util.List;
import java.util.Map;

/** Registers {@code meshtastic}. */
public final class MeshtasticProvider implements ProtocolProvider {
  @Override
  public String name() {
    return "meshtastic";
  }

  @Override
  public String description() {
    return "Meshtastic's managed flood, with next hops for direct messages";
  }

  @Override
  public List<Setting<?>> settings() {
    return MeshtasticPlan.SETTINGS;
  }

  @Override
  public List<String> variations() {
    return List.of(
        "meshtastic.hop-limit=7",
        "meshtastic.want-ack=false",
        "meshtastic.next-hops=false",
        "meshtastic.role=router",
        "meshtastic.role=router-late",
        "meshtastic.router-share=0.3",
        "lora.preset=short-fast",
        "lora.listen=false",
        "lora.duty-cycle=0.1");
  }

  @Override
  public String defaultRadio() {
    return "lora";
  }

  @Override
  public Map<String, String> radioDefaults() {
    return Map.of("lora.preset", "long-fast", "lora.listen", "true");
  }

  /** Its waits are made for LoRa's slots and signal-to-noise ratios. */
  @Override
  public List<String> comparisonRows(String radio) {
    return radio.equals("lora") ? List.of(name()) : List.of();
  }

  @Override
  public Plan plan(Deployment deployment) {
    return new MeshtasticPlan(deployment);
  }
}
