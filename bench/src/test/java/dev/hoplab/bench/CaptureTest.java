package dev.hoplab.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Wireshark's own dissectors read the captures. */
class CaptureTest {
  @TempDir Path folder;

  private List<String> dissect(String filter, String... fields) throws Exception {
    List<String> command =
        new ArrayList<>(
            Cli.words(
                Cli.tool("tshark"),
                "-n -o ip.check_checksum:TRUE -o udp.check_checksum:TRUE -T fields -r",
                folder.resolve("run.pcap"),
                "-Y",
                new StringBuilder(filter)));
    Stream.of(fields).forEach(field -> command.addAll(List.of("-e", field)));
    return Cli.finish(new ProcessBuilder(command)).succeeded().out().lines().toList();
  }

  private Map<String, Long> countByValue(String filter, String field) throws Exception {
    return dissect(filter, field).stream()
        .collect(Collectors.groupingBy(Function.identity(), Collectors.counting()));
  }

  private JsonNode capture(Object options) {
    return Cli.run("run --json --pcap", folder.resolve("run.pcap"), options)
        .succeeded()
        .json()
        .get("frames");
  }

  @Test
  void aodvHasEveryFieldAndNothingMalformed() throws Exception {
    JsonNode frames =
        capture(
                "--protocol aodv --topology grid:4x4 --loss 0.3 --set aodv.hello=true --set"
                    + " aodv.rrep-ack=true")
            .get("byType");
    Map<String, Long> types = countByValue("aodv", "aodv.type");
    assertThat(types)
        .containsOnly(
            entry("1", frames.get("rreq").asLong()),
            entry("2", frames.get("rrep").asLong() + frames.get("hello").asLong()),
            entry("3", frames.get("rerr").asLong()),
            entry("4", frames.get("rrep-ack").asLong()));
    assertThat(dissect("_ws.malformed || _ws.expert.severity >= warning", "frame.number"))
        .isEmpty();
    capture(Cli.CHECKOUT.resolve("examples/range-race.conf"));
    List<String> requests =
        dissect(
            "aodv.type == 1",
            "ip.ttl",
            "aodv.flags.rreq_unknown",
            "aodv.hopcount",
            "aodv.rreq_id",
            "aodv.dest_ip",
            "aodv.orig_ip",
            "aodv.orig_seqno",
            "frame.time_epoch");
    assertThat(requests.get(0)).startsWith("1\t1\t0\t1\t10.0.0.1\t10.0.0.4\t2\t1.00");
  }

  @ParameterizedTest
  @ValueSource(strings = {"mac", "address"})
  void babelHasEveryTlvAndNothingMalformed(String routerId) throws Exception {
    JsonNode frames =
        capture(
                "--protocol babel --topology grid:4x4 --loss 0.2 --flows random:2 --until 300s"
                    + " --set churn.count=3 --set churn.start=30 --set babel.router-id="
                    + routerId)
            .get("byType");
    List<String> packets = dissect("babel", "babel.message.type");
    assertThat(packets).hasSize(frames.get("babel").asInt());
    assertThat(packets.stream().flatMap(types -> Stream.of(types.split(","))).distinct())
        .containsExactlyInAnyOrder("2", "3", "4", "5", "6", "8", "9", "10");
    assertThat(
            dissect(
                "_ws.malformed || _ws.expert.severity >= warning || udp.checksum.status != 1",
                "frame.number"))
        .isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"ideal", "csma"})
  void olsrHasBothMessagesEveryLinkCodeAndNothingMalformed(String radio) throws Exception {
    JsonNode frames =
        capture(
                "--protocol olsr --topology grid:4x4 --loss 0.2 --flows random:2 --until 90s --set"
                    + " churn.count=3 --set churn.start=30 --radio "
                    + radio)
            .get("byType");
    List<String> packets = dissect("olsr", "olsr.message_type");
    assertThat(packets).hasSize(frames.get("olsr").asInt()).contains("1", "2", "1,2");
    assertThat(
            dissect("olsr.link_type", "olsr.link_type").stream()
                .flatMap(codes -> Stream.of(codes.split(",")))
                .distinct())
        .containsExactlyInAnyOrder("1", "3", "6", "10");
    assertThat(
            dissect(
                "frame.number == 1", "olsr.vtime", "olsr.htime", "olsr.willingness", "olsr.ttl"))
        .containsExactly("6\t2\t3\t1");
    assertThat(dissect("_ws.malformed || _ws.expert.severity >= warning", "frame.number"))
        .isEmpty();
  }

  @ParameterizedTest
  @ValueSource(ints = {1500, 60})
  void olsrWithEtxShowsItsLinkQualitiesAndNothingMalformed(int mtu) throws Exception {
    Path links = folder.resolve("links.csv");
    Files.writeString(links, "source,target,quality,reverse_quality\na,b,1,0.5\nb,c,1,1\n");
    JsonNode frames =
        capture(
                "--protocol olsr --set olsr.metric=etx --until 300s --set olsr.mtu="
                    + mtu
                    + " --topology "
                    + links)
            .get("byType");
    List<String> packets = dissect("olsr", "olsr.message_type");
    assertThat(packets).hasSize(frames.get("olsr").asInt());
    assertThat(packets.stream().flatMap(types -> Stream.of(types.split(","))).distinct())
        .containsExactlyInAnyOrder("201", "202");
    List<String[]> saidByA =
        dissect(
                "ip.src == 10.0.0.1 && frame.time_relative > 60 && all olsr.message_type == 201",
                "olsr.vtime",
                "olsr.lq",
                "olsr.nlq")
            .stream()
            .map(line -> line.split("\t"))
            .toList();
    assertThat(saidByA)
        .isNotEmpty()
        .allMatch(each -> each[0].equals("20") && each[2].equals("255"));
    assertThat(saidByA.stream().mapToInt(each -> Integer.parseInt(each[1])).average().orElseThrow())
        .isBetween(0.4 * 255, 0.6 * 255);
    assertThat(dissect("_ws.malformed || _ws.expert.severity >= warning", "frame.number"))
        .isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"non-storing", "storing"})
  void rplHasEveryMessageItsHeadersAndFragmentsAndNothingMalformed(String mode) throws Exception {
    JsonNode frames =
        capture(
                "--protocol rpl --topology grid:3x3 --radio csma --flows random:4 --set"
                    + " random-flows.bytes=200 --set random-flows.count=2 --set rpl.mode="
                    + mode)
            .get("byType");
    Map<String, Long> codes =
        countByValue("icmpv6.type == 155 && icmpv6.checksum.status == 1", "icmpv6.code");
    assertThat(codes)
        .containsOnly(
            entry("0", frames.get("dis").asLong()), entry("1", frames.get("dio").asLong()),
            entry("2", frames.get("dao").asLong()), entry("3", frames.get("dao-ack").asLong()));
    assertThat(
            dissect(
                "udp.checksum.status == 1",
                "udp.length",
                "ipv6.routing.type",
                "ipv6.opt.rpl.flag.o"))
        .contains("208\t\t0", mode.equals("storing") ? "208\t\t1" : "208\t3\t");
    assertThat(dissect("_ws.malformed", "frame.number")).isEmpty();
    // Like Contiki-NG, the root puts its route into another node's packet, and opens no tunnel.
    assertThat(dissect("_ws.expert.severity >= warning", "_ws.expert.message"))
        .isSubsetOf("Source address must not appear in the source route list");
  }

  @Test
  void picoDvIsItsTextOnPort4444() throws Exception {
    capture("");
    List<String> payloads = dissect("udp.dstport == 4444", "udp.payload");
    assertThat(payloads).hasSize(38);
    assertThat(new String(HexFormat.of().parseHex(payloads.get(0)), StandardCharsets.US_ASCII))
        .matches("token;-1;0;10\\.0\\.0\\.1;0;\\d+;1");
  }

  @ParameterizedTest
  @ValueSource(strings = {"polywog", "anycast-tree", "gateway"})
  void theOthersAreFramesOfTheExperimentalType(String protocol) throws Exception {
    int sent =
        capture("--topology grid:4x4 --flows random:3 --protocol " + protocol).get("sent").asInt();
    assertThat(dissect("eth.type == 0x88b5 && data && !_ws.malformed", "eth.src")).hasSize(sent);
  }
}
