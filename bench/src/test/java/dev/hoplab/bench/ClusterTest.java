package dev.hoplab.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hoplab.InputException;
import dev.hoplab.cluster.Workers;
import dev.hoplab.emulation.Emulation;
import dev.hoplab.emulation.Hoplab;
import dev.hoplab.emulation.Result;
import dev.hoplab.emulation.Scenario;
import dev.hoplab.topology.TopologyBuilder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Workers are JVMs of their own, on loopback. The tests share them, and the kills come last. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class ClusterTest {
  private static final String HEAP = "-Xmx110m";
  private static final List<Process> WORKERS = new ArrayList<>();
  private static String address;

  @TempDir Path folder;

  private static String start(ProcessBuilder worker) throws IOException {
    Process process = worker.start();
    WORKERS.add(process);
    return Cli.addressOf(process);
  }

  private static String join() throws IOException {
    return start(Cli.process(HEAP, "worker --port 0 --join " + address));
  }

  @BeforeAll
  static void found() throws IOException {
    address = start(Cli.process(HEAP, "worker --port 0"));
    join();
    join();
  }

  @AfterAll
  static void stop() {
    WORKERS.forEach(Process::destroyForcibly);
  }

  private static String outsideHost(Result result) {
    return result.toJson().replaceFirst("(?s)\"host\".*", "");
  }

  @Test
  @Order(1)
  @Tag("slow")
  void aRunAcrossJvmsEqualsTheRunInOne() throws IOException {
    Path large = folder.resolve("large.json");
    Cli.run("topology geometric:5000 --out", large).succeeded();
    assertThat(Files.size(large)).isGreaterThan(500_000);
    Scenario aodv =
        Scenario.defaults()
            .protocol("aodv")
            .with("flows", "random:2")
            .with("random-flows.count", "2");
    List<Scenario> scenarios =
        List.of(
            Scenario.defaults().with("check.medium", "true"),
            aodv.topology(large.toString()),
            aodv.topology("grid:3x3").radio("contikimac").loss(0.1),
            aodv.topology(
                    new TopologyBuilder(3)
                        .link(0, 1)
                        .wire(0, 1)
                        .position(0, 0, 0)
                        .position(1, 900, 0)
                        .position(2, 1200, 0)
                        .build())
                .radio("adhoc")
                .with("propagation.model", "two-ray")
                .with("phy.fading", "rayleigh")
                .with("mobility", "random-waypoint")
                .with("energy.battery", "0.02")
                .until(Duration.ofSeconds(3)),
            Scenario.read(Cli.CHECKOUT.resolve("examples/gateway.conf"))
                .until(Duration.ofSeconds(30)),
            Scenario.read(Cli.CHECKOUT.resolve("examples/walkers.conf"))
                .until(Duration.ofSeconds(2)));
    try (Hoplab cluster = Workers.connect(address, null)) {
      for (Scenario scenario : scenarios) {
        Result spread = cluster.run(scenario);
        assertThat(spread.host().threads()).isEqualTo(3);
        assertThat(outsideHost(spread)).isEqualTo(outsideHost(scenario.run()));
      }
      Scenario plugin = Scenario.defaults().with("plugin", "src/test/plugins/Planted.java");
      assertThatThrownBy(() -> cluster.run(plugin))
          .hasMessageContaining("not started with the protocol");
      assertThatThrownBy(
              () ->
                  cluster.run(
                      Scenario.defaults()
                          .protocol("polywog")
                          .with("polywog.monitor", "127.0.0.1:9")))
          .hasMessageContaining("cannot be used on a cluster");
    }
  }

  @Test
  @Order(2)
  @Tag("slow")
  void aNetworkThatIsTooLargeForOneHeapFitsInThree() throws Exception {
    Path flows =
        Files.writeString(
            folder.resolve("flows.csv"), "source,target,start,count,interval\n60000,60005,0,1,1\n");
    String run = "run --json --protocol aodv --topology grid:370x370 --flows " + flows;
    Cli.finish(Cli.process(HEAP, run)).refused("heap");
    assertThat(
            Cli.finish(Cli.process(HEAP, run, "--cluster " + address))
                .succeeded()
                .json()
                .get("digest"))
        .isEqualTo(Cli.run(run).json().get("digest"));
  }

  /** The oracle's 6.25 bytes for each pair are more than one heap has. */
  @Test
  @Order(2)
  @Tag("slow")
  void routesThatAreTooManyForOneHeapFitInThree() throws Exception {
    String run = "run --json --topology grid:68x68 --protocol gateway --until 50ms";
    Cli.finish(Cli.process(HEAP, run)).refused("all-pairs", "heap");
    Result spread =
        Result.fromJson(
            Cli.finish(Cli.process("-Xmx60m", run, "--cluster " + address)).succeeded().out());
    assertThat(spread.routesCorrect()).isPositive();
    assertThat(outsideHost(spread)).isEqualTo(outsideHost(Result.fromJson(Cli.run(run).out())));
  }

  @Test
  @Order(2)
  @Tag("slow")
  void aSweepNeedsRoomOnTheWorkersAndNotInTheClient() throws Exception {
    String sweep = "sweep --topology grid:52x52 --protocol gateway --until 1ms --out";
    Cli.finish(Cli.process("-Xmx40m", sweep, folder)).refused("all-pairs", "heap");
    assertThat(
            Cli.finish(Cli.process("-Xmx40m", sweep, folder, "--cluster " + address))
                .succeeded()
                .out())
        .contains("0/1");
  }

  @Test
  @Order(2)
  void aComparisonOnTheWorkersEqualsTheLocalOne() {
    String compare =
        "compare --topology ring:6 --protocols aodv,olsr,pico-dv --warm-up 20 --window 20 --seeds 2"
            + " --json --out";
    assertThat(Cli.run(compare, folder.resolve("spread"), "--cluster " + address).succeeded().out())
        .isEqualTo(Cli.run(compare, folder.resolve("local")).succeeded().out());
  }

  @ParameterizedTest
  @ValueSource(strings = {"stress --runs 40", "explore --nodes 2 --deviations 1"})
  @Order(2)
  void aSearchOnTheWorkersEqualsTheLocalOne(String search) {
    String command = search + " --protocol aodv --json --out";
    assertThat(Cli.run(command, folder.resolve("spread"), "--cluster " + address).succeeded().out())
        .isEqualTo(Cli.run(command, folder.resolve("local")).succeeded().out());
  }

  @Test
  @Order(3)
  void anotherVersionIsRefusedByName() throws Exception {
    Cli.finish(Cli.process("-Dhoplab.version=9.9.9", "run --cluster " + address))
        .refused("this is version 9.9.9");
  }

  @Test
  @Order(4)
  @Tag("slow")
  void aSweepSurvivesAKillAndTakesANewcomer() throws Exception {
    String sweep = "sweep --vary topology=grid:5x5,grid:6x6 --seeds 60 --out";
    CompletableFuture<Cli> spread =
        CompletableFuture.supplyAsync(
            () -> Cli.run(sweep, folder.resolve("spread"), "--cluster " + address));
    Cli.awaitLines(folder.resolve("spread/runs.csv"), 10);
    WORKERS.get(1).destroyForcibly();
    join();
    spread.get().succeeded();
    Cli.run(sweep, folder.resolve("local")).succeeded();
    assertThat(folder.resolve("spread/runs.csv"))
        .hasSameTextualContentAs(folder.resolve("local/runs.csv"));
  }

  @Test
  @Order(5)
  @Tag("slow")
  void whenWorkersDieTheRunStopsAndTheLastIsFreeForTheNext() {
    try (Hoplab cluster = Workers.connect(address, null);
        Emulation emulation = cluster.open(Scenario.defaults())) {
      emulation.advance(Duration.ofSeconds(5));
      WORKERS.get(2).destroyForcibly();
      WORKERS.get(3).destroyForcibly();
      assertThatThrownBy(emulation::finish)
          .isInstanceOf(InputException.class)
          .hasMessageContaining("has died");
    }
    assertThat(Cli.run("run --cluster " + address).succeeded().out())
        .contains("converged in 42.2 s");
  }

  private ProcessBuilder withTls(String key, Object... command) {
    ProcessBuilder builder =
        Cli.process(
            "",
            Stream.concat(
                    Stream.of(command),
                    Stream.of(
                        "--key-store",
                        folder.resolve(key + ".p12"),
                        "--trust-store",
                        folder.resolve("trust.p12")))
                .toArray());
    builder.environment().put("HOPLAB_TLS_PASSWORD", "secret");
    return builder;
  }

  private void keytool(String arguments) throws Exception {
    Cli.finish(
            new ProcessBuilder(
                    Cli.words(
                        Path.of(System.getProperty("java.home"), "bin", "keytool"),
                        arguments + " -storepass secret"))
                .directory(folder.toFile()))
        .succeeded();
  }

  @Test
  @Order(6)
  @Tag("slow")
  void withTlsOnlyATrustedPeerGetsAnythingDone() throws Exception {
    keytool("-genkeypair -keyalg EC -dname CN=member -keystore member.p12");
    keytool("-genkeypair -keyalg EC -dname CN=member -keystore stranger.p12");
    keytool("-exportcert -keystore member.p12 -file member.crt");
    keytool("-importcert -noprompt -file member.crt -keystore trust.p12");
    String run = "run --cluster " + start(withTls("member", "worker --port 0"));
    CompletableFuture<Cli> plain = CompletableFuture.supplyAsync(() -> Cli.run(run));
    Cli.finish(withTls("stranger", run)).refused("TLS");
    plain.get().refused("TLS");
    assertThat(Cli.finish(withTls("member", run)).succeeded().out())
        .contains("converged in 42.2 s");
  }
}
