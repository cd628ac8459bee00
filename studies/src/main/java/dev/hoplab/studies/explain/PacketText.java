package dev.hoplab.studies.explain;

import static dev.hoplab.studies.explain.Sentences.item;
import static dev.hoplab.studies.explain.Sentences.paragraph;
import static dev.hoplab.studies.explain.Sentences.time;

import dev.hoplab.emulation.LossReason;
import dev.hoplab.internal.Choices;
import dev.hoplab.internal.Format;
import dev.hoplab.internal.Text;
import dev.hoplab.studies.explain.PacketExplanation.Hop;
import dev.hoplab.studies.explain.PacketExplanation.Try;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;

/** The answer for one packet, for a person. */
final class PacketText {
  private static final int HOPS_SHOWN = 40;
  private static final int NODES_SHOWN = 8;

  private PacketText() {}

  static String of(PacketExplanation packet) {
    List<Hop> hops = packet.hops();
    int omitted = Math.max(0, hops.size() - HOPS_SHOWN);
    int half = omitted == 0 ? hops.size() : HOPS_SHOWN / 2;
    return packet.run().heading()
        + paragraph(
            "Packet "
                + packet.packet()
                + " from "
                + packet.source()
                + " to "
                + (packet.target() == null ? "all nodes" : packet.target())
                + " set out at "
                + time(packet.offeredAt())
                + ". "
                + fate(packet)
                + (hops.isEmpty() ? " No frame carried it." : ""))
        + (hops.isEmpty() ? "" : "\n")
        + hops(hops.subList(0, half))
        + (omitted == 0
            ? ""
            : paragraph("... " + Text.count(omitted, "more frame") + ", which --json lists"))
        + hops(hops.subList(half + omitted, hops.size()));
  }

  private static String fate(PacketExplanation packet) {
    Double end = packet.endedAt();
    String reason = packet.reason();
    String reached =
        packet.target() == null
            ? "It reached " + Text.count(packet.deliveries(), "node") + ". "
            : "";
    if (end == null) {
      return reached + "It was still under way when the run ended.";
    }
    String beyond = packet.beyondHopLimit();
    return reached
        + (beyond == null ? "" : "It could not have arrived: " + beyond + ". ")
        + (reason == null
            ? "It was delivered after " + Format.seconds(end - packet.offeredAt()) + "."
            : "It was given up at "
                + time(end)
                + place(packet)
                + ": "
                + Sentences.loss(reason)
                + ".");
  }

  private static String place(PacketExplanation packet) {
    return packet.droppedTowards() == null
        ? ", at node " + packet.droppedAt()
        : ". Its copies got as far as node "
            + packet.droppedAt()
            + ", on the way to "
            + packet.droppedTowards();
  }

  private static String hops(List<Hop> hops) {
    return hops.stream().map(PacketText::hop).collect(Collectors.joining());
  }

  private static String hop(Hop hop) {
    Double queued = hop.queued();
    String failure = hop.failure();
    List<String> waits = new ArrayList<>();
    if (hop.held() > 0) {
      waits.add("held " + Format.seconds(hop.held()));
    }
    if (queued != null && queued > 0) {
      waits.add("queued " + Format.seconds(queued));
    }
    return paragraph(
            time(hop.t())
                + ": "
                + hop.node()
                + (hop.peer() == null
                    ? " broadcast " + hop.type()
                    : " sent " + hop.type() + " to " + hop.peer())
                + (waits.isEmpty() ? "" : " (" + String.join(", ", waits) + ")"))
        + (hop.peer() == null ? receivers(hop.tries()) : tries(hop.tries()))
        + (failure == null ? "" : item("the radio gave up: " + Sentences.loss(failure)));
  }

  private static String tries(List<Try> tries) {
    return tries.stream()
        .map(
            each ->
                item(
                    (tries.size() == 1
                            ? ""
                            : "try " + each.attempt() + " at " + time(each.t()) + ": ")
                        + outcome(each)))
        .collect(Collectors.joining());
  }

  private static String receivers(List<Try> tries) {
    return tries.stream()
        .collect(
            Collectors.groupingBy(
                PacketText::outcome,
                LinkedHashMap::new,
                Collectors.mapping(Try::receiver, Collectors.toList())))
        .entrySet()
        .stream()
        .map(
            each ->
                item("at " + Sentences.some(each.getValue(), NODES_SHOWN) + ": " + each.getKey()))
        .collect(Collectors.joining());
  }

  private static String outcome(Try attempt) {
    LossReason reason = attempt.reason();
    String why =
        reason == null
            ? ""
            : " ("
                + Sentences.loss(Choices.name(reason))
                + (attempt.with() == null ? "" : " with " + attempt.with())
                + ")";
    return switch (attempt.outcome()) {
      case RECEIVED -> "received";
      case LOST -> "lost" + why;
      case ACK_LOST -> "received, but the acknowledgement was lost" + why;
      case UNANSWERED -> "no answer";
      case UNFINISHED -> "not finished";
    };
  }
}
