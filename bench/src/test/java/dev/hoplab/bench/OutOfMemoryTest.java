package dev.hoplab.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs that really exhaust the heap of a JVM of their own. */
@Tag("slow")
class OutOfMemoryTest {
  private static final String DENSE = "--topology complete:200 --until 9";

  @TempDir Path folder;

  @Test
  void aSweepGivesTheRunARowAndGoesOn() throws Exception {
    Cli sweep =
        Cli.finish(
            Cli.process(
                "-Xmx96m", "sweep --vary protocol=babel,aodv --seeds 1", DENSE, "--out", folder));
    assertThat(sweep.status()).as(sweep.err()).isEqualTo(1);
    assertThat(Files.readString(folder.resolve("runs.csv")))
        .containsPattern("0,babel,1,.*out of memory")
        .contains("1,aodv,1,true");
  }

  @Test
  void aSingleRunSaysSo() throws Exception {
    Cli.finish(Cli.process("-Xmx96m", "run --protocol babel", DENSE))
        .refused("out of memory", "-Xmx");
  }
}
