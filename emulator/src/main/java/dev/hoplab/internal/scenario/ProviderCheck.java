package dev.hoplab.internal.scenario;

import dev.hoplab.InputException;
import dev.hoplab.Time;
import dev.hoplab.application.ApplicationProvider;
import dev.hoplab.internal.PluginFailure;
import dev.hoplab.protocol.Plan;
import dev.hoplab.protocol.ProtocolProvider;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Asks a user's provider and its plan everything once, so that one that throws or gives a senseless
 * answer is refused by name, and the emulator can trust the answers from then on.
 */
final class ProviderCheck {
  private static final Logger LOG = LoggerFactory.getLogger(ProviderCheck.class);

  private final String culprit;
  private final boolean builtIn;

  private ProviderCheck(String kind, Object provider) {
    String name = provider.getClass().getName();
    String file = PluginFailure.fileOf(provider).orElse(null);
    culprit = "the " + (file != null ? file : kind + " " + name);
    builtIn = file == null && name.startsWith("dev.hoplab.");
  }

  static ProviderCheck of(ProtocolProvider provider) {
    return new ProviderCheck("protocol", provider);
  }

  static void require(ProtocolProvider provider) {
    ProviderCheck check = of(provider);
    check.name(provider::name);
    check.answer("description", provider::description);
    check.list("settings", provider::settings);
    check.list("variations", provider::variations);
    check.answer("defaultRadio", provider::defaultRadio);
    check.answer("radioDefaults", provider::radioDefaults);
  }

  static void require(ApplicationProvider provider) {
    ProviderCheck check = new ProviderCheck("application", provider);
    check.name(provider::name);
    check.answer("description", provider::description);
    check.list("settings", provider::settings);
  }

  void requireSound(Plan plan) {
    if (builtIn) {
      return;
    }
    answer("goal", plan::goal);
    answer("codec", plan::codec).ifPresent(codec -> answer("framing", codec::framing));
    answer("resends", plan::resends);
    range("settleTime", plan::settleTime, 0, Time.LIMIT);
    range("patience", plan::patience, 0, Long.MAX_VALUE);
    range("flowInterval", plan::flowInterval, 1, Time.LIMIT);
    range("bytesPerNode", plan::bytesPerNode, 0, Long.MAX_VALUE / 2);
    range("maxHops", plan::maxHops, 0, Integer.MAX_VALUE);
    range("maxPacketBytes", plan::maxPacketBytes, 0, Integer.MAX_VALUE);
    answer("usesAccessPoints", plan::usesAccessPoints);
    answer("controlsChannel", plan::controlsChannel);
    answer("fallsSilent", plan::fallsSilent);
    answer("recovers", plan::recovers);
    answer("loopFree", plan::loopFree);
    answer("announcesRouting", plan::announcesRouting);
    answer("claimsIds", plan::claimsIds);
    answer("carriesBroadcasts", plan::carriesBroadcasts);
    if (answer("runsInRealTime", plan::runsInRealTime)) {
      list("notes", plan::notes);
    }
  }

  /** A refusal of its own passes, and so does the failure of built-in code, which is a bug. */
  <T> T answer(String method, Supplier<@Nullable T> call) {
    T answer;
    try {
      answer = call.get();
    } catch (InputException | OutOfMemoryError e) {
      throw e;
    } catch (Throwable thrown) {
      if (builtIn) {
        throw thrown;
      }
      LOG.debug("{} threw in {}()", culprit, method, thrown);
      throw new InputException(failed(method, "threw " + PluginFailure.describe(thrown)), thrown);
    }
    if (answer == null) {
      throw new InputException(failed(method, "returned null"));
    }
    return answer;
  }

  private void name(Supplier<@Nullable String> call) {
    if (answer("name", call).isBlank()) {
      throw new InputException(failed("name", "returned a blank name"));
    }
  }

  private void list(String method, Supplier<@Nullable List<?>> call) {
    if (answer(method, call).stream().anyMatch(Objects::isNull)) {
      throw new InputException(failed(method, "returned a list with null in it"));
    }
  }

  private void range(String method, Supplier<@Nullable Number> call, long least, long most) {
    long value = answer(method, call).longValue();
    if (value < least || value > most) {
      String bound = value < least ? "less than " + least : "more than " + most;
      throw new InputException(failed(method, "returned " + value + ", which is " + bound));
    }
  }

  private String failed(String method, String how) {
    return culprit + " failed: " + method + "() " + how;
  }
}
