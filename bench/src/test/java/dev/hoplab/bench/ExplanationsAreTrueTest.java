package dev.hoplab.bench;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.hoplab.Rng;
import dev.hoplab.Time;
import dev.hoplab.emulation.Emulation;
import dev.hoplab.emulation.Hoplab;
import dev.hoplab.emulation.Recorder;
import dev.hoplab.emulation.Result;
import dev.hoplab.emulation.RouteCause;
import dev.hoplab.emulation.Scenario;
import dev.hoplab.studies.explain.Explainer;
import dev.hoplab.studies.explain.FaultImpact;
import dev.hoplab.studies.explain.PacketExplanation;
import dev.hoplab.studies.explain.RouteExplanation;
import dev.hoplab.studies.explain.RunExplanation;
import dev.hoplab.topology.Topology;
import java.io.IOException;
import java.io.StringWriter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds explanations against the trace of the same run, with loss, faults and movement. */
class ExplanationsAreTrueTest {
  private static final Hoplab HOPLAB = Hoplab.start();
  private static final int NODES = 10;
  private static final int SEEDS = Integer.getInteger("hoplab.seeds", 1);

  private List<JsonNode> trace;
  private Topology topology;
  private Result result;

  @AfterAll
  static void stop() {
    HOPLAB.close();
  }

  @ParameterizedTest
  @CsvSource({
    "babel, ideal, 60, mobility=random-waypoint",
    "olsr, adhoc, 40, adhoc.rts=true",
    "aodv, csma, 20, mobility=random-waypoint",
    "aodv, contikimac, 40, loss=0.1",
    "rpl, csma, 200, loss=0.2",
    "pico-dv, wifi, 900, pico-dv.variant=repaired",
    "meshtastic, lora, 200, loss=0.3"
  })
  void theyAgreeWithTheTrace(String protocol, String radio, int until, String more)
      throws IOException {
    for (int seed = 1; seed <= SEEDS; seed++) {
      Scenario scenario =
          Scenario.defaults()
              .protocol(protocol)
              .radio(radio)
              .seed(seed)
              .until(Duration.ofSeconds(until));
      for (String word :
          "topology=geometric:%d:degree=4 loss=0.25 flows=random:4 churn.count=4 churn.of=both churn.start=%d churn.interval=%d churn.downtime=%d %s"
              .formatted(NODES, until / 2, until / 10, until / 5, more)
              .split(" ")) {
        scenario = scenario.with(word.split("=", 2)[0], word.split("=", 2)[1]);
      }
      record(scenario);
      Explainer explainer = Explainer.of(scenario);
      Rng random = new Rng(seed, "test", 0);
      RunExplanation whole = explainer.causes(HOPLAB);
      checkWhole(whole, scenario);
      for (int i = 0; i < 4 && !protocol.equals("meshtastic"); i++) {
        Explainer then =
            explainer.at(Duration.ofMillis(random.between(500L * until, 1000L * until - 1)));
        RunExplanation.Cause cause =
            then.causes(HOPLAB).causes().stream().skip(i % 2).findFirst().orElse(null);
        RouteExplanation route =
            cause == null
                ? then.route(HOPLAB, "" + (1 + random.nextInt(NODES - 1)), "0")
                : then.route(HOPLAB, cause.source(), cause.destination());
        assertThat(cause == null || route.reason() == cause.reason()).isTrue();
        checkPath(route);
        checkHistory(route);
      }
      Stream.concat(
              whole.losses().stream().limit(3).map(RunExplanation.Loss::packet),
              Stream.of(0L).filter(first -> whole.packets() > 0))
          .forEach(packet -> checkPacket(explainer.packet(HOPLAB, packet)));
    }
  }

  private void record(Scenario scenario) throws IOException {
    StringWriter lines = new StringWriter();
    try (Emulation emulation = HOPLAB.open(scenario)) {
      Recorder recorder = Recorder.trace(emulation, lines);
      result = emulation.finish();
      recorder.close();
      topology = emulation.topology();
    }
    trace =
        new ObjectMapper()
            .readerFor(JsonNode.class)
            .<JsonNode>readValues(lines.toString())
            .readAll();
  }

  private Stream<JsonNode> events(String kind) {
    return trace.stream().filter(event -> text(event, "event").equals(kind));
  }

  private static String text(JsonNode event, String field) {
    return event.path(field).isNull() ? null : event.path(field).asText();
  }

  private boolean has(String kind, double t, String node, String field, String value) {
    return events(kind)
        .anyMatch(
            event ->
                Math.abs(event.get("t").asDouble() - t) < 1e-9
                    && node.equals(text(event, "node"))
                    && Objects.equals(value, text(event, field)));
  }

  private void checkWhole(RunExplanation whole, Scenario scenario) {
    assertThat(whole.run().digest()).isEqualTo(result.digest());
    assertThat(whole.losses().stream().mapToLong(RunExplanation.Loss::packets).sum())
        .isEqualTo(result.traffic().dropped().values().stream().mapToLong(Long::longValue).sum());
    Result.Epoch last = result.epochs().get(result.epochs().size() - 1);
    if (!last.converged() && !whole.causes().isEmpty()) {
      assertThat(last.reason()).startsWith(whole.causes().get(0).text());
    }
    FaultImpact fault = whole.fault();
    if (fault != null
        && fault.lowestShare() != null
        && !whole.goal().matches("on-demand|delivery")) {
      try (Emulation again = HOPLAB.open(scenario)) {
        again.advance(Duration.ofNanos(Time.ofSeconds(fault.worstAt()) + 1));
        assertThat(again.routesCorrect()).isEqualTo(fault.lowestShare());
        assertThat(again.causes().stream().map(RouteCause::routes))
            .isEqualTo(fault.causes().stream().map(RunExplanation.Cause::routes).toList());
      }
    }
    assertThat(whole.toText()).isNotEmpty();
  }

  /** Walks through the routes, links and faults that the trace has up to that time. */
  private void checkPath(RouteExplanation route) {
    Map<String, JsonNode> entries = new HashMap<>();
    Map<List<String>, Double> qualities = new HashMap<>();
    Map<String, String> power = new HashMap<>();
    trace.stream()
        .takeWhile(event -> event.get("t").asDouble() <= route.t())
        .forEach(
            event -> {
              String node = text(event, "node");
              if (route.destination().equals(text(event, "destination"))) {
                entries.put(node, event);
              } else if (event.has("quality")) {
                qualities.put(List.of(node, text(event, "peer")), event.get("quality").asDouble());
                qualities.put(
                    List.of(text(event, "peer"), node), event.get("reverseQuality").asDouble());
              } else if (text(event, "action").startsWith("node-")) {
                power.put(node, text(event, "action"));
              }
            });
    List<String> path = new ArrayList<>(List.of(route.source()));
    List<String> ahead = new ArrayList<>();
    for (String node = route.source(); !node.equals(route.destination()); path.add(node)) {
      JsonNode entry = entries.get(node);
      if (ahead.isEmpty() && entry != null && entry.has("path")) {
        entry.get("path").forEach(hop -> ahead.add(hop.asText()));
      }
      boolean carried = !ahead.isEmpty();
      String next = carried ? ahead.remove(0) : entry == null ? null : text(entry, "nextHop");
      if (next == null
          || "node-down".equals(power.get(next))
          || quality(qualities, node, next) * quality(qualities, next, node) == 0
          || (!carried && path.contains(next))) {
        break;
      }
      node = next;
    }
    assertThat(route.path()).isEqualTo(path);
    assertThat(route.arrives()).isEqualTo(path.contains(route.destination()));
  }

  private double quality(Map<List<String>, Double> changed, String from, String to) {
    return changed.getOrDefault(
        List.of(from, to), topology.qualityBetween(topology.node(from), topology.node(to)));
  }

  private void checkHistory(RouteExplanation route) {
    RouteExplanation.Entry entry = route.entry();
    if (entry != null && !entry.byDefault()) {
      assertThat(has("route", entry.t(), entry.node(), "nextHop", entry.nextHop()))
          .as("%s", entry)
          .isTrue();
    }
    String node = entry == null ? null : entry.node();
    double time = entry == null ? 0 : entry.t();
    for (RouteExplanation.Frame frame : route.history()) {
      assertThat(frame.node()).isEqualTo(node);
      assertThat(frame.t()).isLessThanOrEqualTo(time);
      assertThat(has("rx", frame.t(), frame.node(), "peer", frame.peer())).as("%s", frame).isTrue();
      assertThat(has("tx", frame.sentAt(), frame.peer(), "type", frame.type()))
          .as("%s", frame)
          .isTrue();
      node = frame.peer();
      time = frame.sentAt();
    }
    assertThat(route.origin() == null ? null : route.origin().node()).isEqualTo(node);
    assertThat(route.toText()).isNotEmpty();
  }

  private long count(String kind, PacketExplanation packet) {
    return events(kind).filter(event -> event.path("packet").asLong(-1) == packet.packet()).count();
  }

  private void checkPacket(PacketExplanation packet) {
    assertThat(packet.delivered()).isEqualTo(count("deliver", packet) > 0);
    assertThat(packet.hops()).hasSize((int) count("tx", packet));
    List<PacketExplanation.Try> tries =
        packet.hops().stream().flatMap(hop -> hop.tries().stream()).toList();
    assertThat(tries).filteredOn(each -> each.attempt() > 1).hasSize((int) count("retry", packet));
    for (PacketExplanation.Hop hop : packet.hops()) {
      boolean arrived =
          hop.tries().stream().anyMatch(each -> each.outcome().name().matches("RECEIVED|ACK_LOST"));
      assertThat(
              !arrived
                  || events("rx")
                      .anyMatch(
                          event ->
                              event.path("packet").asLong(-1) == packet.packet()
                                  && hop.node().equals(text(event, "peer"))))
          .isTrue();
    }
    assertThat(
            tries.stream()
                .filter(each -> each.outcome().name().matches("RECEIVED|ACK_LOST"))
                .count())
        .isGreaterThanOrEqualTo(count("rx", packet));
    tries.stream()
        .filter(each -> each.with() != null && each.outcome() == PacketExplanation.Outcome.LOST)
        .forEach(
            each ->
                assertThat(trace)
                    .anyMatch(
                        event ->
                            each.receiver().equals(text(event, "node"))
                                && each.with().equals(text(event, "with"))
                                && event.path("packet").asLong(-1) == packet.packet()));
    assertThat(packet.toText()).isNotEmpty();
  }
}
