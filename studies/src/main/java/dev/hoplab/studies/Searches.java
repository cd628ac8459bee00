package dev.hoplab.studies;

import dev.hoplab.InputException;
import dev.hoplab.Time;
import dev.hoplab.emulation.Scenario;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** What the public classes of the two searches do alike. */
final class Searches {

  private Searches() {}

  static long wallTime(Duration wallTime, String search) {
    if (wallTime.isNegative() || wallTime.compareTo(Duration.ofNanos(Time.LIMIT)) > 0) {
      throw new InputException(search + " lasts from 0 s to ten years, not " + wallTime);
    }
    return wallTime.toNanos();
  }

  /** Whether the scenario says what is done to its network. */
  static boolean hasWorkload(Scenario scenario) {
    return Stream.of("mobility", "flows", "faults")
            .anyMatch(key -> scenario.option(key).isPresent())
        || !scenario.givenFlows().isEmpty()
        || !scenario.givenFaults().isEmpty();
  }

  static boolean hasNetwork(Scenario scenario) {
    return scenario.option("topology").isPresent() || scenario.givenTopology().isPresent();
  }

  /**
   * Searches into a temporary folder, which stays only if it holds a failure.
   *
   * @param search gives the message of the assertion that failed, if one did
   */
  static void assertPasses(String folderName, Function<Path, Optional<String>> search) {
    try {
      Path folder = Files.createTempDirectory(folderName);
      // Only an empty folder is deleted.
      folder.toFile().deleteOnExit();
      Optional<String> failure = search.apply(folder);
      if (failure.isPresent()) {
        throw new AssertionError(failure.get());
      }
      try (Stream<Path> files = Files.list(folder)) {
        files.forEach(file -> file.toFile().delete());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
