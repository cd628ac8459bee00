package dev.hoplab.internal.actor.node;

import dev.hoplab.internal.PluginFailure;
import dev.hoplab.internal.dispatch.HeapReserve;
import dev.hoplab.internal.medium.EngineConfig;
import dev.hoplab.internal.medium.Fact;
import dev.hoplab.internal.medium.PacketBudget;
import dev.hoplab.internal.medium.ScheduledEvent;
import dev.hoplab.protocol.Frame;
import dev.hoplab.protocol.Message;
import dev.hoplab.topology.Topology;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Puts into words what a protocol or an application threw, and at which event. */
final class ProtocolCrash {
  private static final Logger LOG = LoggerFactory.getLogger(ProtocolCrash.class);

  /** Takes the blame off the protocol. */
  static final class InApplication extends RuntimeException {
    InApplication(String occasion, Throwable cause) {
      super(occasion, cause);
    }
  }

  private ProtocolCrash() {}

  /** {@code overrun} is given if it was the watchdog that ended the callback. */
  static Fact of(
      Throwable caught, @Nullable String overrun, ScheduledEvent event, EngineConfig config) {
    Topology topology = config.topology();
    boolean inApplication = caught instanceof InApplication;
    Throwable thrown = inApplication ? Objects.requireNonNull(caught.getCause()) : caught;
    if (thrown instanceof OutOfMemoryError error) {
      // A worker reports its own heap, and a full heap leaves no room to wait for the oracle.
      if (config.acrossJvms()) {
        throw error;
      }
      HeapReserve.require();
      return new Fact.OutOfMemory(String.valueOf(error.getMessage()));
    } else if (thrown instanceof PacketBudget.Overdrawn) {
      return PacketBudget.OVERDRAWN;
    }
    String culprit = inApplication ? "application" : "protocol";
    String occasion = inApplication ? caught.getMessage() : describe(event, topology);
    if (overrun != null) {
      return new Fact.Violated(culprit + "-hung", "on " + occasion + ": " + overrun);
    }
    LOG.debug(
        "the {} of node {} threw on {}", culprit, topology.name(event.node), occasion, thrown);
    return new Fact.Violated(
        culprit + "-threw", "on " + occasion + ": " + PluginFailure.describe(thrown));
  }

  /** The message may be the very thing that threw. */
  private static String typeOf(Message message) {
    try {
      return message.type();
    } catch (RuntimeException | StackOverflowError e) {
      return message.getClass().getSimpleName();
    }
  }

  static String describe(ScheduledEvent event, Topology topology) {
    if (event.what instanceof Frame frame) {
      return "a frame of type "
          + typeOf(frame.message())
          + " from "
          + topology.name(frame.sender());
    }
    return switch (event.kind) {
      case BOOT -> "start";
      case TIMER -> "a timer";
      case PACKET -> "a packet to send";
      case ACKNOWLEDGED -> "an acknowledgement";
      case FAILED -> "a failed frame";
      case CHANNEL -> "the channel event " + event.what.getClass().getSimpleName();
      case EXTERNAL -> "external input";
      case POWER_OFF -> "the loss of power";
      default -> "the Wi-Fi event " + event.what.getClass().getSimpleName();
    };
  }
}
