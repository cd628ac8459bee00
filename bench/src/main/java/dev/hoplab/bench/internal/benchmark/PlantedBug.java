package dev.hoplab.bench.internal.benchmark;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import dev.hoplab.InputException;
import dev.hoplab.Settings;
import dev.hoplab.emulation.Scenario;
import dev.hoplab.internal.table.TextFile;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.stream.Stream;
import javax.tools.JavaCompiler;
import javax.tools.ToolProvider;

/**
 * A one-line mistake, which is planted in a copy of a protocol's source.
 *
 * @param after the text that the mistake follows in the file; may be empty
 * @param settings as {@code KEY=VALUE}, which choose the protocol's variant
 * @param later whether it was written only after the search was done
 */
public record PlantedBug(
    String name,
    Path file,
    String after,
    String find,
    String replace,
    List<String> settings,
    boolean later,
    Path scenario) {

  private static final String BUILT_IN = "dev.hoplab.protocols.";

  /** Those that a checkout lists. */
  public static List<PlantedBug> all(Path checkout) {
    Path folder = checkout.resolve("bench/src/planted");
    List<PlantedBug> bugs = new ArrayList<>();
    for (Config bug :
        ConfigFactory.parseFile(folder.resolve("bugs.conf").toFile()).getConfigList("bugs")) {
      bugs.add(
          new PlantedBug(
              bug.getString("name"),
              checkout.resolve(bug.getString("file")),
              bug.hasPath("after") ? bug.getString("after") : "",
              bug.getString("find"),
              bug.getString("replace"),
              bug.hasPath("set") ? bug.getStringList("set") : List.of(),
              bug.hasPath("later") && bug.getBoolean("later"),
              folder.resolve(bug.getString("name") + ".conf")));
    }
    return bugs;
  }

  /** The file's text with the mistake in it. */
  public String plantedSource() {
    String source = read(file);
    int anchor = source.indexOf(after);
    int at = anchor < 0 ? -1 : source.indexOf(find, anchor);
    if (at < 0 || find.contains("\n")) {
      throw new InputException("the bug " + name + " no longer fits a line of " + file);
    }
    return source.substring(0, at) + replace + source.substring(at + find.length());
  }

  private static String read(Path source) {
    return new TextFile(source, Settings.DEFAULTS).text();
  }

  /** Builds a plug-in with the bug in a folder of its own, and gives a scenario that runs it. */
  public Scenario build(Path parent) {
    try {
      Path folder = Files.createDirectories(parent.resolve(name));
      Path jar = folder.resolve("planted.jar");
      if (!Files.exists(jar)) {
        compile(copySources(folder), folder.resolve("classes"));
        pack(folder.resolve("classes"), jar);
      }
      Scenario scenario = Scenario.defaults().plugins(List.of(jar));
      for (String pair : settings) {
        scenario =
            scenario.with(
                pair.substring(0, pair.indexOf('=')), pair.substring(pair.indexOf('=') + 1));
      }
      return scenario;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The scenario with the protocol as it is without the bug. */
  public Scenario mended(Scenario scenario) {
    return isBuiltIn() ? scenario.reset("plugin") : scenario.reset("plugin").plugins(List.of(file));
  }

  private boolean isBuiltIn() {
    return read(file).startsWith("package " + BUILT_IN);
  }

  /** The copy is in another package, and keeps none of the protocol's checks on itself. */
  private List<String> copySources(Path folder) throws IOException {
    List<Path> originals = List.of(file);
    if (isBuiltIn()) {
      try (Stream<Path> siblings = Files.list(file.resolveSibling(""))) {
        originals = siblings.filter(each -> each.toString().endsWith(".java")).toList();
      }
    }
    List<String> copies = new ArrayList<>();
    for (Path original : originals) {
      String source =
          (original.equals(file) ? plantedSource() : read(original))
              .replace(BUILT_IN, "planted.")
              .replace("context.violate(", "java.util.List.of(");
      copies.add(Files.writeString(folder.resolve(original.getFileName()), source).toString());
    }
    return copies;
  }

  private void compile(List<String> sources, Path classes) {
    JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
    if (compiler == null) {
      throw new InputException("planting a bug needs a JDK, and this is a Java runtime only");
    }
    List<String> arguments =
        new ArrayList<>(
            List.of("-g", "-proc:none", "-nowarn", "-encoding", "UTF-8", "-d", classes.toString()));
    arguments.addAll(sources);
    ByteArrayOutputStream errors = new ByteArrayOutputStream();
    if (compiler.run(null, errors, errors, arguments.toArray(String[]::new)) != 0) {
      throw new InputException(
          "the bug " + name + " does not compile: " + errors.toString(StandardCharsets.UTF_8));
    }
  }

  private static void pack(Path classes, Path jar) throws IOException {
    try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar));
        Stream<Path> files = Files.walk(classes)) {
      for (Path each : files.filter(Files::isRegularFile).sorted().toList()) {
        out.putNextEntry(
            new JarEntry(classes.relativize(each).toString().replace(File.separatorChar, '/')));
        Files.copy(each, out);
      }
    }
  }
}
