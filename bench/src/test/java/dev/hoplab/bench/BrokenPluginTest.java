package dev.hoplab.bench;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A plug-in's mistake is told as the plug-in's, wherever hoplab calls it. */
class BrokenPluginTest {
  private static final String SOURCE =
      """
      import dev.hoplab.*; import dev.hoplab.protocol.*; import java.util.*;
      public class Broken implements ProtocolProvider {
        static <T> T boom() { throw new IllegalStateException("my mistake"); }
        static int deep() { return deep() + 1; }
        public String name() { return "broken"; }
        static class Note implements Message {
          boolean sent;
          public String type() { return "note"; }
          public int length() { return 1; }
        }
        static class Bytes implements Codec {
          public byte[] encode(Message m, int from, int to) { return new byte[1]; }
          public Message decode(byte[] bytes, Packet packet) { return new Note(); }
        }
        static class Sound implements Plan {
          public Goal goal() { return Goal.SHORTEST; }
          Note note() { return new Note(); }
          public Protocol create(NodeContext c) { return new Protocol() {
            public void start() { Note note = note(); c.broadcast(note); note.sent = true; }
            public void receive(Frame frame) {}
            public void send(Packet packet) {}
          }; }
        }
        %s
      }
      """;

  private static final String SOUND = " public Plan plan(Deployment d) { return new Sound(); }";

  @TempDir Path folder;

  private Path withMembers(String members) throws IOException {
    String all = members.contains("Plan plan(") ? members : members + SOUND;
    return Files.writeString(folder.resolve("Broken.java"), SOURCE.formatted(all));
  }

  private Path withPlan(String members) throws IOException {
    return withMembers(
        "public Plan plan(Deployment d) { return new Sound() { " + members + " }; }");
  }

  private static void assertBlamed(Cli run, String cause) {
    assertThat(run.status()).as(run.err()).isEqualTo(2);
    assertThat(run.err()).contains("Broken.java failed", cause).hasLineCount(1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          public Plan plan(Deployment d) { return boom(); } | my mistake (Broken.java:3)
          public Plan plan(Deployment d) { return null; } | plan() returned null
          public Plan plan(Deployment d) { deep(); return null; } | StackOverflowError
          public List<Setting<?>> settings() { return null; } | settings() returned null
          public String defaultRadio() { return boom(); } | defaultRadio() threw
          public Broken() { boom(); } | my mistake (Broken.java:3)
          static { boom(); } | my mistake (Broken.java:3)
          static { deep(); } | StackOverflowError
          """)
  void aProviderThatFailsIsNamed(String members, String cause) throws IOException {
    assertBlamed(Cli.run("run --plugin", withMembers(members)), cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          public Goal goal() { return null; } | goal() returned null
          public long settleTime() { return -1; } | settleTime() returned -1
          public boolean relays(int node) { return boom(); } | relays() threw
          public int linkCost(double rssi) { return deep(); } | StackOverflowError (Broken.java:4)
          Note note() { return new Note() { public Packet packet() { return sent ? boom() : null; } }; } | packet() threw
          """)
  void aPlanOrMessageThatFailsOutsideACallbackIsNamed(String members, String cause)
      throws IOException {
    assertBlamed(Cli.run("run --plugin", withPlan(members)), cause);
  }

  @ParameterizedTest
  @CsvSource({"null, encode() returned null", "boom(), encode() threw"})
  void aCodecThatFailsInACaptureIsNamed(String bytes, String cause) throws IOException {
    Path plugin =
        withPlan(
            "public Optional<Codec> codec() { return Optional.of(new Bytes() {"
                + " public byte[] encode(Message m, int from, int to) { return "
                + bytes
                + "; } }); }");
    assertBlamed(Cli.run("run --plugin", plugin, "--pcap", folder.resolve("out.pcap")), cause);
  }

  @Test
  void aPlanThatCreatesNoProtocolIsAViolation() throws IOException {
    Path plugin = withPlan("public Protocol create(NodeContext c) { return null; }");
    JsonNode violation = Cli.run("run --json --plugin", plugin).json().at("/violations/0");
    assertThat(violation.get("detail").asText()).contains("create() returned null");
  }

  @Test
  void aComparisonRunsItsOtherRows() throws IOException {
    Path plugin = withMembers("public Plan plan(Deployment d) { return boom(); }");
    Cli compared =
        Cli.run(
            "compare --topology chain:3 --protocols aodv,broken --seeds 1 --plugin",
            plugin,
            "--out",
            folder.resolve("out"));
    assertThat(compared.out()).containsPattern("aodv .* 100 ");
    assertThat(compared.out() + compared.err()).contains("my mistake").doesNotContain("a bug in");
  }
}
