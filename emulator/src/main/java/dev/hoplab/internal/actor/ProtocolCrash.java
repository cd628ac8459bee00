package dev.hoplab.internal.actor;

import dev.hoplab.internal.medium.Fact;
import dev.hoplab.internal.medium.ScheduledEvent;
import dev.hoplab.protocol.Frame;
import dev.hoplab.topology.Topology;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Puts into words what a protocol or an application threw, and at which event. */
final class ProtocolCrash {
  private static final Logger LOG = LoggerFactory.getLogger(ProtocolCrash.class);

  private static final List<String> NOT_THE_AUTHORS =
      List.of("java.", "jdk.", "akka.", "scala.", "dev.hoplab.internal.");

  /** Takes the blame off the protocol. */
  static final class InApplication extends RuntimeException {
    InApplication(String occasion, Throwable cause) {
      super(occasion, cause);
    }
  }

  private ProtocolCrash() {}

  static Fact.Violated of(Throwable thrown, ScheduledEvent event, Topology topology) {
    String node = topology.name(event.node);
    return thrown instanceof InApplication wrapper
        ? of("application", node, wrapper.getMessage(), Objects.requireNonNull(wrapper.getCause()))
        : of("protocol", node, describe(event, topology), thrown);
  }

  private static Fact.Violated of(
      String culprit, String node, @Nullable String occasion, Throwable thrown) {
    if (thrown instanceof OutOfMemoryError error) {
      throw error;
    }
    String place =
        Arrays.stream(thrown.getStackTrace())
            .filter(frame -> NOT_THE_AUTHORS.stream().noneMatch(frame.getClassName()::startsWith))
            .findFirst()
            .map(frame -> " (" + frame.getFileName() + ":" + frame.getLineNumber() + ")")
            .orElse("");
    LOG.debug("the {} of node {} threw on {}", culprit, node, occasion, thrown);
    return new Fact.Violated(culprit + "-threw", "on " + occasion + ": " + thrown + place);
  }

  private static String describe(ScheduledEvent event, Topology topology) {
    if (event.what instanceof Frame frame) {
      return "a frame of type " + frame.message().type() + " from " + topology.name(frame.sender());
    }
    return switch (event.kind) {
      case BOOT -> "start";
      case TIMER -> "a timer";
      case PACKET -> "a packet to send";
      case ACKNOWLEDGED -> "an acknowledgement";
      case FAILED -> "a failed frame";
      case EXTERNAL -> "external input";
      case POWER_OFF -> "the loss of power";
      default -> "the Wi-Fi event " + event.what.getClass().getSimpleName();
    };
  }
}
