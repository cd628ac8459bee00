package dev.hoplab.bench;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.hoplab.protocol.ProtocolProvider;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PluginTest {
  private static final Path DSDV = Cli.CHECKOUT.resolve("examples/Dsdv.java");
  private static final Path FLOOD = Cli.CHECKOUT.resolve("examples/ManagedFlood.java");
  private static final Path COUNTER =
      Cli.CHECKOUT.resolve("examples/embed/src/main/java/example/ReplicatedCounter.java");

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"Dsdv", "ManagedFlood"})
  void theExamplesPassAStressTest(String name) {
    Cli.run(
            "stress --runs 40 --plugin",
            Cli.CHECKOUT.resolve("examples/" + name + ".java"),
            "--out",
            folder)
        .succeeded();
  }

  @Test
  void managedFloodingSavesRelaysAndKeepsToItsHopLimit() throws IOException {
    Path flows =
        Files.writeString(
            folder.resolve("flows.csv"), "source,target,start,count,interval\n0,*,1,20,30\n");
    JsonNode chain =
        Cli.run("run --json --topology chain:9 --plugin", FLOOD, "--flows", flows)
            .succeeded()
            .json();
    assertThat(chain.at("/traffic/broadcast").toString())
        .isEqualTo("{\"offered\":20,\"reach\":0.5}");
    assertThat(chain.at("/epochs/0/reason").asText())
        .contains("beyond the 4 that its hop limit allows");
    JsonNode dense =
        Cli.run(
                "run --json --topology complete:6 --set lora.listen=true --plugin",
                FLOOD,
                "--flows",
                flows)
            .succeeded()
            .json();
    assertThat(dense.at("/traffic/broadcast/reach").asDouble()).isEqualTo(1);
    assertThat(dense.at("/counters/relays-given-up").asInt())
        .isGreaterThan(dense.at("/counters/relays").asInt());
  }

  @Test
  void severalPluginsAllLoadAndTheirResultRunsAgain() throws IOException {
    Object[] words = {
      "run --json --topology grid:3x3 --until 60 --application-nodes 0,8 --set counter.gossip=5s"
          + " --plugin",
      DSDV,
      "--plugin",
      FLOOD,
      "--plugin",
      COUNTER
    };
    JsonNode unchosen = Cli.run(words).succeeded().json();
    assertThat(unchosen.get("protocol").asText()).isEqualTo("managed-flood");
    assertThat(unchosen.at("/scenario/application").asText()).isEqualTo("counter");
    Cli first =
        Cli.run(Stream.concat(Stream.of(words), Stream.of("--protocol dsdv")).toArray())
            .succeeded();
    assertThat(first.json().at("/counters/increments").asInt()).isEqualTo(10);
    assertThat(first.json().at("/traffic/delivered").asInt()).isGreaterThan(10);
    Path result = Files.writeString(folder.resolve("result.json"), first.out());
    assertThat(Cli.run("run --json", result).succeeded().json().get("digest"))
        .isEqualTo(first.json().get("digest"));
    assertThat(Cli.run("run --json --application none", result).succeeded().json().get("counters"))
        .isEmpty();
    assertThat(Cli.run("protocols --plugin", DSDV, "--plugin", COUNTER).out())
        .contains("dsdv.period=15s", "Application counter");
    Cli.run("run --application countr --plugin", COUNTER).refused("counter");
    Cli.run("run --application-nodes 7 --plugin", COUNTER)
        .refused("application-nodes", "unknown node");
  }

  @Test
  void theTraceIsFiltered() throws IOException {
    Path trace = folder.resolve("trace.jsonl");
    Cli.run(
            "run --protocol aodv --until 60 --trace-node 1 --trace-node 2 --trace-type log"
                + " --trace-from 0 --trace-until 0 --plugin",
            COUNTER,
            "--trace",
            trace)
        .succeeded();
    assertThat(Files.readAllLines(trace))
        .containsExactly(
            "{\"t\":0,\"node\":\"1\",\"event\":\"log\",\"text\":\"0\"}",
            "{\"t\":0,\"node\":\"2\",\"event\":\"log\",\"text\":\"0\"}");
    Cli.run("run --trace-node 1").refused("add --trace");
    assertThat(Cli.run("run --trace-type lgo,log,join,token --trace", trace).succeeded().err())
        .containsOnlyOnce("is no kind of event")
        .contains("'lgo'");
  }

  @Test
  void whatAPluginPrintsStaysOutOfTheJsonAndVerboseShowsWhereItThrew() throws Exception {
    Path noisy =
        Files.writeString(
            folder.resolve("Noisy.java"),
            """
            import dev.hoplab.protocol.*;
            public class Noisy implements ProtocolProvider {
              static { System.out.println("loading"); }
              public String name() { return "noisy"; }
              static Protocol deep(NodeContext context) { throw new IllegalStateException("at " + context.name()); }
              public Plan plan(Deployment deployment) { return Plan.of(Goal.SHORTEST, context -> deep(context)); }
            }
            """);
    Cli run = Cli.finish(Cli.process("", "run -v --json --plugin", noisy));
    assertThat(run.out()).startsWith("{");
    assertThat(run.json().at("/violations/0/detail").asText()).contains("at 0");
    assertThat(run.err()).contains("loading", "at Noisy.deep(Noisy.java:5)");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aJarRunsAsItsSourceDoesWhetherOrNotItRegistersAService(boolean registered)
      throws IOException {
    Path classes = Files.createDirectory(folder.resolve("classes"));
    Path source = Cli.CHECKOUT.resolve("examples/Gossip.java");
    runTool(
        "javac",
        "-proc:none",
        "-cp",
        System.getProperty("java.class.path"),
        "-d",
        classes.toString(),
        source.toString());
    if (registered) {
      Files.writeString(
          Files.createDirectories(classes.resolve("META-INF/services"))
              .resolve(ProtocolProvider.class.getName()),
          "Gossip\n");
    }
    Path jar = folder.resolve("gossip.jar");
    runTool("jar", "cf", jar.toString(), "-C", classes.toString(), ".");
    assertThat(Cli.run("run --json --plugin", jar).succeeded().json().get("digest"))
        .isEqualTo(Cli.run("run --json --plugin", source).succeeded().json().get("digest"));
  }

  private static void runTool(String name, String... arguments) {
    assertThat(
            java.util.spi.ToolProvider.findFirst(name)
                .orElseThrow()
                .run(System.out, System.err, arguments))
        .isZero();
  }
}
