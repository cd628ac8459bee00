package dev.hoplab.internal.radio.registry;

import dev.hoplab.Setting;
import dev.hoplab.Settings;
import dev.hoplab.internal.Choices;
import dev.hoplab.internal.radio.RadioModel;
import dev.hoplab.internal.radio.adhoc.AdhocModel;
import dev.hoplab.internal.radio.contikimac.ContikiMacModel;
import dev.hoplab.internal.radio.csma.CsmaModel;
import dev.hoplab.internal.radio.csma.RetryLimits;
import dev.hoplab.internal.radio.ideal.IdealRadio;
import dev.hoplab.internal.radio.lora.LoraModel;
import dev.hoplab.internal.radio.wifi.WifiModel;
import dev.hoplab.topology.Topology;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The radios that {@code --radio} names. A new one needs only its constant here. */
public enum RadioKind {
  IDEAL(
      "1 ms per hop, no airtime and no collisions",
      IdealRadio.Model.SETTINGS,
      (settings, nodes, moving) -> new IdealRadio.Model(settings)),
  WIFI(
      "a Pico W: an access point or a station, never both",
      WifiModel.SETTINGS,
      (settings, nodes, moving) -> new WifiModel(settings)),
  ADHOC(
      "IEEE 802.11 without access points: contention, hidden terminals, acknowledgements",
      AdhocModel.SETTINGS,
      (settings, nodes, moving) -> new AdhocModel(settings)),
  CSMA(
      "IEEE 802.15.4: a shared channel with carrier sense and collisions",
      CsmaModel.SETTINGS,
      (settings, nodes, moving) -> new CsmaModel(settings, RetryLimits.IEEE, nodes, moving)),
  CONTIKIMAC(
      "csma, asleep but for short channel checks",
      Stream.concat(CsmaModel.SETTINGS.stream(), ContikiMacModel.SETTINGS.stream()).toList(),
      (settings, nodes, moving) ->
          new ContikiMacModel(
              settings, new CsmaModel(settings, RetryLimits.CONTIKI, nodes, moving))),
  LORA(
      "slow and long frames, without acknowledgements",
      LoraModel.SETTINGS,
      (settings, nodes, moving) -> new LoraModel(settings));

  private interface Factory {
    RadioModel create(Settings settings, Topology nodes, boolean moving);
  }

  private final String description;

  @SuppressWarnings("ImmutableEnumChecker") // Each is an unmodifiable list.
  private final List<Setting<?>> settings;

  @SuppressWarnings("ImmutableEnumChecker") // None has any state.
  private final Factory factory;

  RadioKind(String description, List<Setting<?>> settings, Factory factory) {
    this.description = description;
    this.settings = settings;
    this.factory = factory;
  }

  public String description() {
    return description;
  }

  /** Every setting that shapes this radio; contikimac shares those of csma. */
  public List<Setting<?>> settings() {
    return settings;
  }

  public RadioModel model(Settings given, Topology nodes, boolean moving) {
    return factory.create(given, nodes, moving);
  }

  /** The names of those that carry broadcasts, as "a, b or c". */
  public static String withBroadcast() {
    return Stream.of(values())
        .filter(kind -> kind != WIFI)
        .map(Choices::name)
        .collect(Collectors.joining(", "))
        .replaceFirst(", ([^,]*)$", " or $1");
  }
}
