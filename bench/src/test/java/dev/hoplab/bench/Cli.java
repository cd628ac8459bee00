package dev.hoplab.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.hoplab.bench.internal.io.Console;
import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** One use of the command, in this JVM or in one of its own. */
record Cli(int status, String out, String err) {
  static final Path CHECKOUT = Path.of(System.getProperty("hoplab.checkout"));

  /** Strings are split at spaces; anything else, such as a path, is one argument. */
  static List<String> words(Object... parts) {
    return Stream.of(parts)
        .flatMap(
            part ->
                part instanceof String text
                    ? Stream.of(text.split(" +"))
                    : Stream.of(part.toString()))
        .filter(word -> !word.isEmpty())
        .toList();
  }

  static Cli run(Object... parts) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status =
        Main.run(
            new CommandContext(
                new Console(new PrintWriter(out), new PrintWriter(err), false), false),
            words(parts).toArray(String[]::new));
    return new Cli(status, out.toString(), err.toString());
  }

  static ProcessBuilder process(String javaOptions, Object... parts) {
    ProcessBuilder builder =
        new ProcessBuilder(
            words(
                Path.of(System.getProperty("java.home"), "bin", "java"),
                "-XX:+UseSerialGC -XX:TieredStopAtLevel=1 -Dsun.misc.unsafe.memory.access=allow "
                    + javaOptions,
                "-cp",
                new StringBuilder(System.getProperty("java.class.path")),
                Main.class.getName()));
    builder.command(Stream.concat(builder.command().stream(), words(parts).stream()).toList());
    return builder;
  }

  static Cli finish(ProcessBuilder builder) throws Exception {
    Path err = Files.createTempFile("hoplab", ".err");
    try {
      Process process = builder.redirectError(err.toFile()).start();
      String out = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
      return new Cli(process.waitFor(), out, Files.readString(err));
    } finally {
      Files.delete(err);
    }
  }

  /** The last word of the first line that a server prints: its address. */
  static String addressOf(Process server) throws IOException {
    String line = server.errorReader().readLine();
    assertThat(line).contains("listening on");
    return line.substring(line.lastIndexOf(' ') + 1);
  }

  static List<Map<String, String>> rows(Path file) throws IOException {
    try (CSVParser parser =
        CSVFormat.DEFAULT.builder().setHeader().get().parse(Files.newBufferedReader(file))) {
      return parser.stream().map(CSVRecord::toMap).toList();
    }
  }

  static void awaitLines(Path file, int count) throws Exception {
    while (!Files.exists(file) || Files.readAllLines(file).size() < count) {
      Thread.sleep(20);
    }
  }

  /** Skips a test that needs a program, unless the build demands such tests. */
  static Path tool(String name) {
    Optional<Path> found =
        Stream.of(System.getenv("PATH").split(File.pathSeparator))
            .map(folder -> Path.of(folder, name))
            .filter(Files::isExecutable)
            .findFirst();
    if (found.isEmpty() && !Boolean.getBoolean("hoplab.requireTools")) {
      System.out.println("Skipping a test, because " + name + " is not installed.");
      assumeTrue(false, name + " is not installed");
    }
    return found.orElseThrow(() -> new AssertionError(name + " is not installed"));
  }

  Cli succeeded() {
    assertThat(status).as(err).isZero();
    return this;
  }

  JsonNode json() {
    try {
      return new ObjectMapper().readTree(out);
    } catch (IOException e) {
      throw new AssertionError(out + err, e);
    }
  }

  void refused(String... causes) {
    assertThat(status).as(err).isEqualTo(2);
    assertThat(out).isEmpty();
    assertThat(err.strip())
        .startsWith("hoplab: ")
        .contains(causes)
        .doesNotContain("\n", "Exception");
  }
}
