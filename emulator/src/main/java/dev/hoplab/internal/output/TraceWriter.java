package dev.hoplab.internal.output;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.hoplab.emulation.Event;
import dev.hoplab.internal.Choices;
import dev.hoplab.internal.Json;
import dev.hoplab.internal.Numbers;
import dev.hoplab.protocol.Message;
import dev.hoplab.protocol.Packet;
import dev.hoplab.topology.Topology;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.stream.Stream;

/** Streams events as JSON Lines. */
public final class TraceWriter {
  private static final Map<Class<? extends Event>, String> NAMES =
      Map.ofEntries(
          Map.entry(Event.Sent.class, "tx"),
          Map.entry(Event.Received.class, "rx"),
          Map.entry(Event.Retried.class, "retry"),
          Map.entry(Event.Lost.class, "lost"),
          Map.entry(Event.Missed.class, "missed"),
          Map.entry(Event.AckLost.class, "ack-lost"),
          Map.entry(Event.Delivered.class, "deliver"),
          Map.entry(Event.Dropped.class, "drop"),
          Map.entry(Event.RouteChanged.class, "route"),
          Map.entry(Event.Faulted.class, "fault"),
          Map.entry(Event.LinkChanged.class, "link"),
          Map.entry(Event.Logged.class, "log"));

  /** What a trace holds. */
  public static final List<Class<? extends Event>> EVENTS =
      Stream.concat(NAMES.keySet().stream(), Stream.of(Event.Wifi.class)).toList();

  private final Topology topology;
  private final BiPredicate<Event, String> filter;
  private final JsonGenerator json;

  private final SortedMap<Integer, Integer> joined = new TreeMap<>();

  public TraceWriter(Topology topology, BiPredicate<Event, String> filter, Writer out)
      throws IOException {
    this.filter = filter;
    this.topology = topology;
    json = Json.generator(out);
    json.setRootValueSeparator(null);
  }

  public void write(Event event) {
    String name = nameOf(event);
    if (!filter.test(event, name)) {
      return;
    }
    try {
      json.writeStartObject();
      json.writeFieldName("t");
      json.writeNumber(Numbers.seconds(event.time()));
      name("node", event.node());
      json.writeStringField("event", name);
      details(event);
      json.writeEndObject();
      json.writeRaw('\n');
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static boolean isEventName(String name) {
    return NAMES.containsValue(name)
        || Stream.of(Event.Wifi.Step.values()).map(Choices::name).anyMatch(name::equals);
  }

  private static String nameOf(Event event) {
    return event instanceof Event.Wifi wifi
        ? Choices.name(wifi.step())
        : Objects.requireNonNull(NAMES.get(event.getClass()));
  }

  private void details(Event event) throws IOException {
    if (event instanceof Event.Sent sent) {
      frame(sent.peer(), sent.message());
    } else if (event instanceof Event.Received received) {
      frame(received.peer(), received.message());
    } else if (event instanceof Event.Retried retried) {
      frameHead(retried.peer(), retried.message());
      json.writeNumberField("attempt", retried.attempt());
    } else if (event instanceof Event.Unheard unheard) {
      frameHead(unheard.peer(), unheard.message());
      json.writeStringField("reason", Choices.name(unheard.reason()));
      if (unheard.with() >= 0) {
        name("with", unheard.with());
      }
    } else if (event instanceof Event.Delivered delivered) {
      packet(delivered.packet());
    } else if (event instanceof Event.Dropped dropped) {
      packet(dropped.packet());
      json.writeStringField("reason", dropped.reason());
    } else if (event instanceof Event.RouteChanged route) {
      name("destination", route.destination());
      name("nextHop", route.nextHop());
      json.writeObjectField("hops", route.nextHop() < 0 ? null : route.hops());
      if (!route.path().isEmpty()) {
        json.writeArrayFieldStart("path");
        for (int hop : route.path()) {
          json.writeString(topology.name(hop));
        }
        json.writeEndArray();
      }
    } else if (event instanceof Event.Faulted fault) {
      json.writeStringField("action", Choices.name(fault.fault().action()));
      name("peer", fault.peer());
    } else if (event instanceof Event.LinkChanged link) {
      name("peer", link.peer());
      json.writeNumberField("quality", link.quality());
      json.writeNumberField("reverseQuality", link.reverseQuality());
    } else if (event instanceof Event.Logged logged) {
      json.writeStringField("text", logged.text());
    } else if (event instanceof Event.Wifi wifi) {
      wifi(wifi);
    }
  }

  private void wifi(Event.Wifi wifi) throws IOException {
    if (wifi.peer() >= 0) {
      name("peer", wifi.peer());
      joined.compute(
          wifi.node(),
          (station, before) -> wifi.step() == Event.Wifi.Step.JOIN ? wifi.peer() : null);
    }
  }

  private void frame(int peer, Message message) throws IOException {
    frameHead(peer, message);
    json.writeFieldName("fields");
    MessageFields.write(json, message);
  }

  private void frameHead(int peer, Message message) throws IOException {
    json.writeStringField("type", message.type());
    name("peer", peer);
    json.writeNumberField("bytes", message.length());
    Packet packet = message.packet();
    if (packet != null) {
      json.writeNumberField("packet", packet.id());
    }
  }

  private void packet(Packet packet) throws IOException {
    json.writeNumberField("packet", packet.id());
    name("source", packet.source());
  }

  private void name(String field, int node) throws IOException {
    json.writeStringField(field, node < 0 ? null : topology.name(node));
  }

  /** The end of the recording ends the joins that are open, so that every join has its leave. */
  public void finish(long now) throws IOException {
    new TreeMap<>(joined)
        .forEach(
            (station, peer) -> write(new Event.Wifi(now, station, Event.Wifi.Step.LEAVE, peer)));
    json.close();
  }
}
