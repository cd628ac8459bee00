package dev.hoplab.daemons;

import static dev.hoplab.daemons.Daemons.advanceUntil;
import static dev.hoplab.daemons.Daemons.converge;
import static dev.hoplab.daemons.Daemons.need;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hoplab.emulation.Emulation;
import dev.hoplab.emulation.Fate;
import dev.hoplab.emulation.Fault;
import dev.hoplab.emulation.Hoplab;
import dev.hoplab.emulation.Result;
import dev.hoplab.emulation.Route;
import dev.hoplab.emulation.Scenario;
import dev.hoplab.internal.Choices;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Debian's daemons, on a few nodes each. */
@Tag("slow")
class PresetTest {
  private final Hoplab hoplab = Hoplab.start();

  @TempDir Path folder;

  @AfterEach
  void stop() {
    hoplab.close();
  }

  private static Fate send(Emulation run, String source, String target) {
    CompletableFuture<Fate> fate = run.send(source, target, 100).toCompletableFuture();
    advanceUntil(run, fate::isDone);
    return fate.join();
  }

  @ParameterizedTest
  @EnumSource(names = {"BIRD_OSPF", "BATMAND"})
  void aDaemonFindsAPathOfTwoHopsThatFlowsFollow(Preset preset) throws Exception {
    need(preset.command.get(0));
    Path config =
        Files.writeString(
            folder.resolve("bird.conf"),
            preset.config.replace("type ptmp;", "type ptmp; hello 1; dead 10; retransmit 2;"));
    Scenario scenario = Daemons.on("chain:3").with("daemon.preset", Choices.name(preset));
    try (Emulation run =
        hoplab.open(
            preset == Preset.BATMAND
                ? scenario
                : scenario.with("daemon.config", config.toString()))) {
      converge(run);
      send(run, "0", "2");
      assertThat(run.result().traffic().delivered()).isOne();
      assertThat(run.result().frames().byType())
          .containsEntry("data", 2L)
          .containsKey(preset == Preset.BATMAND ? "batman" : "ospf");
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"BABELD", "BIRD_BABEL"})
  void aGridOfDaemonsAndOurBabelConvergesAndAgainAfterACut(Preset preset) throws Exception {
    need(preset.command.get(0));
    Scenario scenario =
        Daemons.hurried(Daemons.on("grid:3x3"), preset, folder)
            .protocol("babel")
            .with("babel.hello-interval", "500ms")
            .with("daemon.nodes", "0,2,4,6,8")
            .with("check.medium", "true");
    try (Emulation run = hoplab.open(scenario)) {
      converge(run);
      run.inject(Fault.linkDown(Fault.NOW, "0", "1"));
      converge(run);
      send(run, "0", "1");
      send(run, "1", "0");
      Result result = run.result();
      assertThat(result.epochs().get(1).timeToConvergence()).isPositive();
      assertThat(result.traffic().delivered()).isEqualTo(2);
      assertThat(result.violations()).isEmpty();
    }
  }

  @Test
  void aNodeThatGoesDownLosesItsDaemonAndItsRoutesAndStartsAfresh() throws Exception {
    need("babeld");
    try (Emulation run =
        hoplab.open(Daemons.hurried(Daemons.on("chain:3"), Preset.BABELD, folder))) {
      converge(run);
      List<ProcessHandle> before = babelds();
      run.inject(Fault.nodeDown(Fault.NOW, "1"));
      advanceUntil(run, () -> babelds().size() == 2 && run.table("0").isEmpty());
      assertThat(run.table("1")).isEmpty();
      run.inject(Fault.nodeUp(Fault.NOW, "1"));
      converge(run);
      assertThat(before).hasSize(3);
      assertThat(babelds()).hasSize(3).filteredOn(before::contains).hasSize(2);
      assertThat(run.table("0")).extracting(Route::nextHop).containsExactly(1, 1);
    }
  }

  @Test
  void babeldMakesItsRouterIdFromTheMacAddressAndSoKeepsItOverAReboot() throws Exception {
    need("babeld");
    Path config =
        Files.writeString(folder.resolve("debug.conf"), "debug 1\n" + Preset.BABELD.config);
    Scenario scenario =
        Daemons.on("chain:2")
            .with("daemon.config", config.toString())
            .with("daemon.output", folder.resolve("logs").toString());
    try (Emulation run = hoplab.open(scenario)) {
      converge(run);
      run.inject(Fault.nodeDown(Fault.NOW, "0"));
      advanceUntil(run, () -> babelds().size() == 1);
      run.inject(Fault.nodeUp(Fault.NOW, "0"));
      converge(run);
    }
    assertThat(Files.readAllLines(folder.resolve("logs/node-0.log")))
        .filteredOn(line -> line.contains("My id"))
        .isNotEmpty()
        .allMatch(line -> line.contains("02:00:00:ff:fe:00:00:01"));
  }

  private static List<ProcessHandle> babelds() {
    return ProcessHandle.current()
        .descendants()
        .filter(process -> process.info().command().orElse("").endsWith("/babeld"))
        .toList();
  }
}
