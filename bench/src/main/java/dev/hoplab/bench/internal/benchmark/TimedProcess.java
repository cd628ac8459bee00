package dev.hoplab.bench.internal.benchmark;

import dev.hoplab.InputException;
import dev.hoplab.Time;
import dev.hoplab.emulation.Result;
import dev.hoplab.internal.Format;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A whole process, timed from its start to its end. */
record TimedProcess(double seconds, String output) {
  static TimedProcess run(Map<String, String> environment, List<String> command) {
    return run(environment, command, Set.of(0));
  }

  private static TimedProcess run(
      Map<String, String> environment, List<String> command, Set<Integer> goodStatuses) {
    ProcessBuilder builder =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT);
    builder.environment().putAll(environment);
    try {
      long start = System.nanoTime();
      Process process = builder.start();
      String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
      if (!goodStatuses.contains(process.waitFor())) {
        throw new InputException("the benchmark could not run " + String.join(" ", command));
      }
      return new TimedProcess(Time.seconds(System.nanoTime() - start), output);
    } catch (IOException e) {
      throw new InputException("the benchmark needs " + command.get(0) + ": " + e.getMessage(), e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException();
    }
  }

  /** {@code hoplab run --json} through the launcher, as a user starts it. */
  static TimedProcess hoplab(String javaOptions, List<String> options) {
    return launch(javaOptions, "run", options);
  }

  /** Any command that takes {@code --json}, through the launcher. */
  static TimedProcess launch(String javaOptions, String command, List<String> options) {
    return launch(ownLauncher(), javaOptions, command, options);
  }

  /** A search for bugs, which exits with 1 when it finds one. */
  static TimedProcess search(String command, List<String> options) {
    return run(Map.of(), commandLine(ownLauncher(), command, options), Set.of(0, 1));
  }

  private static String ownLauncher() {
    String launcher = System.getProperty("hoplab.launcher");
    if (launcher == null) {
      throw new InputException(
          "the benchmark times whole processes, so start it with the hoplab script for bash");
    }
    return launcher;
  }

  private static List<String> commandLine(String launcher, String command, List<String> options) {
    return Stream.concat(Stream.of("bash", launcher, command, "--json"), options.stream()).toList();
  }

  /** The same through the launcher of any build. */
  static TimedProcess launch(
      String launcher, String javaOptions, String command, List<String> options) {
    return run(Map.of("JAVA_OPTS", javaOptions), commandLine(launcher, command, options));
  }

  /** A folder that holds a sweep would be resumed, so each gets a new one. */
  static List<String> intoNewFolder(Path parent, List<String> options) {
    try {
      return Stream.concat(
              options.stream(), Stream.of("--out=" + Files.createTempDirectory(parent, "sweep")))
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Takes the candidates in turn, so that a slow spell of the machine hits all alike. */
  static List<TimedProcess> medians(int rounds, List<Supplier<TimedProcess>> candidates) {
    List<List<TimedProcess>> all =
        IntStream.range(0, rounds)
            .mapToObj(round -> candidates.stream().map(Supplier::get).toList())
            .toList();
    return IntStream.range(0, candidates.size())
        .mapToObj(
            which ->
                all.stream()
                    .map(round -> round.get(which))
                    .sorted(Comparator.comparingDouble(TimedProcess::seconds))
                    .toList()
                    .get(rounds / 2))
        .toList();
  }

  Result result() {
    return Result.fromJson(output);
  }

  String time() {
    return Format.seconds(seconds);
  }
}
