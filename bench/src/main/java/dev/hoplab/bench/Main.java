package dev.hoplab.bench;

import dev.hoplab.InputException;
import dev.hoplab.bench.internal.io.Console;
import dev.hoplab.bench.internal.logging.Logging;
import dev.hoplab.internal.Choices;
import dev.hoplab.internal.Limits;
import dev.hoplab.internal.PluginFailure;
import dev.hoplab.internal.Text;
import dev.hoplab.internal.table.TextFile;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/**
 * The entry point: picks the command, and turns what goes wrong into a message and an exit status.
 */
@Command(
    name = "hoplab",
    description = "Emulates a mesh network and measures exactly when its routes became right.",
    mixinStandardHelpOptions = true,
    versionProvider = Main.Version.class,
    scope = ScopeType.INHERIT,
    usageHelpAutoWidth = false,
    usageHelpWidth = 100,
    sortOptions = false,
    abbreviateSynopsis = true)
public final class Main {
  static final int FAILED = 1;
  static final int BAD_INPUT = 2;

  /** A fault in hoplab itself. */
  private static final int BUG = 70;

  @Option(
      names = {"-v", "--verbose"},
      scope = ScopeType.INHERIT,
      description = "Log what is being done to standard error; -vv logs more.")
  private boolean[] verbose = {};

  private Main() {}

  public static void main(String[] args) {
    PrintWriter out =
        new PrintWriter(
            new BufferedWriter(new OutputStreamWriter(System.out, StandardCharsets.UTF_8)));
    PrintWriter err =
        new PrintWriter(
            new BufferedWriter(new OutputStreamWriter(System.err, StandardCharsets.UTF_8)));
    // What a plug-in or a log prints must not land in a result.
    System.setOut(System.err);
    boolean logs = Logging.deferUnlessWanted(args);
    // Lines of a log would tear a progress bar.
    boolean showsProgress = Boolean.getBoolean("hoplab.terminal") && !logs;
    System.exit(run(new CommandContext(new Console(out, err, showsProgress), true), args));
  }

  static int run(CommandContext context, String... args) {
    Console console = context.console();
    try (context) {
      Logging.requireUserFile();
      if (args.length > 0 && args[0].equals("run") && !List.of(args).contains("--cluster")) {
        // The actor system starts in the background while the arguments and files are read.
        context.hoplab();
      }
      return commandLine(context, args.length > 0 ? args[0] : "")
          .execute(args.length > 0 ? args : new String[] {"--help"});
    } catch (InputException e) {
      return fail(console, e);
    } catch (OutOfMemoryError e) {
      return refuse(console, Limits.outOfMemory());
    } catch (Error e) {
      return fail(console, e);
    } finally {
      console.out().flush();
      console.err().flush();
    }
  }

  /** Building a command costs start-up time, so where one is named it is the only one built. */
  static CommandLine commandLine(CommandContext context, String named) {
    Map<String, Supplier<Object>> commands = new LinkedHashMap<>();
    commands.put("run", () -> new RunCommand(context));
    commands.put("explain", () -> new ExplainCommand(context));
    commands.put("topology", () -> new TopologyCommand(context.console()));
    commands.put("protocols", () -> new ProtocolsCommand(context.console()));
    commands.put("sweep", () -> new SweepCommand(context));
    commands.put("compare", () -> new CompareCommand(context));
    commands.put("what-if", () -> new WhatIfCommand(context));
    commands.put("stress", () -> new StressCommand(context));
    commands.put("explore", () -> new ExploreCommand(context));
    commands.put("monitor", () -> new MonitorCommand(context.console()));
    commands.put("worker", () -> new WorkerCommand(context.console()));
    commands.put("benchmark", () -> new BenchmarkCommand(context));
    Main main = new Main();
    CommandLine line = new CommandLine(main);
    commands.forEach(
        (name, command) -> {
          if (name.equals(named) || !commands.containsKey(named)) {
            line.addSubcommand(name, command.get());
          }
        });
    Console console = context.console();
    return line.setOut(console.out())
        .setErr(console.err())
        .setExecutionStrategy(
            parsed -> {
              Logging.setVerbosity(main.verbose.length);
              return new CommandLine.RunLast().execute(parsed);
            })
        .setExpandAtFiles(false)
        .setOverwrittenOptionsAllowed(true)
        .registerConverter(Path.class, TextFile::path)
        .setParameterExceptionHandler((e, args) -> refuse(console, explain(e)))
        .setExecutionExceptionHandler((e, command, parsed) -> fail(console, e));
  }

  private static String explain(ParameterException e) {
    CommandSpec command = e.getCommandLine().getCommandSpec();
    String help = " ('" + command.qualifiedName() + " --help' lists them all)";
    if (!(e instanceof UnmatchedArgumentException unmatched)
        || unmatched.getUnmatched().isEmpty()) {
      return String.valueOf(e.getMessage());
    }
    String word = unmatched.getUnmatched().get(0);
    if (word.startsWith("-")) {
      return "unknown option "
          + Text.quote(word)
          + Choices.offer(word.replaceFirst("=.*", ""), command.optionsMap().keySet())
          + help;
    }
    return command.subcommands().isEmpty()
        ? "unexpected argument " + Text.quote(word) + help
        : "unknown command "
            + Text.quote(word)
            + Choices.offer(word, command.subcommands().keySet())
            + help;
  }

  private static int fail(Console console, Throwable e) {
    if (e instanceof InputException) {
      return refuse(console, String.valueOf(e.getMessage()));
    }
    Optional<InputException> ofPlugin = PluginFailure.of(e);
    if (ofPlugin.isPresent()) {
      return fail(console, ofPlugin.get());
    }
    if (e instanceof IOException || e instanceof UncheckedIOException) {
      return refuse(
          console,
          "cannot write an output: " + (e.getCause() == null ? e : e.getCause()).getMessage());
    }
    console.tell("this is a bug in hoplab; please report it with the command and what follows");
    e.printStackTrace(console.err());
    return BUG;
  }

  private static int refuse(Console console, String message) {
    console.tell(message);
    return BAD_INPUT;
  }

  /** Gives the version of the jar. */
  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {
        "hoplab "
            + Objects.requireNonNullElse(
                Main.class.getPackage().getImplementationVersion(), "(not from a jar)")
      };
    }
  }
}
