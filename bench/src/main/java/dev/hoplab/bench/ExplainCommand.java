package dev.hoplab.bench;

import dev.hoplab.InputException;
import dev.hoplab.Time;
import dev.hoplab.bench.internal.io.StudyProgress;
import dev.hoplab.emulation.Hoplab;
import dev.hoplab.emulation.Scenario;
import dev.hoplab.internal.Text;
import dev.hoplab.studies.explain.Explainer;
import dev.hoplab.studies.explain.PacketExplanation;
import dev.hoplab.studies.explain.RouteExplanation;
import dev.hoplab.studies.explain.RunExplanation;
import dev.hoplab.topology.Topology;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code hoplab explain}. */
@Command(description = "Say why routes are wrong, packets were lost or a fault hurts.")
final class ExplainCommand implements Callable<Integer> {
  private final CommandContext context;

  @Parameters(
      arity = "0..1",
      paramLabel = "SCENARIO",
      description = "A scenario file, or a stored result. Options override it.")
  private @Nullable Path file;

  @Option(
      names = "--route",
      paramLabel = "A,B",
      description = "Follow the route from A to B, and say how it came about.")
  private @Nullable String route;

  @Option(
      names = "--at",
      paramLabel = "D",
      description = "Ask about the routes at this emulated time. Default: the end.")
  private @Nullable String at;

  @Option(
      names = "--packet",
      paramLabel = "N",
      description = "Follow the packet with this number, try by try.")
  private @Nullable Long packet;

  @Mixin private KeyOptions keys = new KeyOptions("cluster");

  @Mixin private SettingOptions settings = new SettingOptions();

  @Option(names = "--json", description = "Print the answer as JSON, and nothing else.")
  private boolean json;

  ExplainCommand(CommandContext context) {
    this.context = context;
  }

  @Override
  public Integer call() {
    if (packet != null && (route != null || at != null)) {
      throw new InputException(
          "--packet goes with neither --route nor --at; ask one question at a time");
    }
    Explainer explainer =
        (file == null ? Explainer.of(Scenario.defaults()) : Explainer.read(file))
            .changed(scenario -> settings.applyTo(keys.applyTo(scenario)));
    if (at != null) {
      explainer = explainer.at(Duration.ofNanos(Time.parse(at)));
    }
    String answer;
    try (StudyProgress progress = new StudyProgress(context.console(), "explain")) {
      answer = ask(explainer.listener(progress));
    }
    context.console().out().print(answer);
    return 0;
  }

  private String ask(Explainer explainer) {
    boolean asJson = json || ScenarioOptions.isOn(explainer.scenario(), "json");
    if (packet != null) {
      PacketExplanation answer = explainer.packet(context.hoplab(), packet);
      return asJson ? answer.toJson() + "\n" : answer.toText();
    } else if (route != null) {
      List<String> ends = ends(route, explainer.scenario());
      RouteExplanation answer = explainer.route(context.hoplab(), ends.get(0), ends.get(1));
      return asJson ? answer.toJson() + "\n" : answer.toText();
    }
    RunExplanation answer = explainer.causes(context.hoplab());
    return asJson ? answer.toJson() + "\n" : answer.toText();
  }

  /** A name may hold a comma itself, and then the network decides where the two part. */
  private static List<String> ends(String pair, Scenario scenario) {
    List<List<String>> readings =
        IntStream.range(0, pair.length())
            .filter(i -> pair.charAt(i) == ',')
            .mapToObj(i -> List.of(pair.substring(0, i).strip(), pair.substring(i + 1).strip()))
            .filter(ends -> !ends.contains(""))
            .toList();
    if (readings.size() > 1) {
      Topology network = Hoplab.network(scenario, note -> {});
      readings =
          readings.stream().filter(ends -> ends.stream().allMatch(network::hasNode)).toList();
    }
    if (readings.size() != 1) {
      throw new InputException(
          "--route takes two nodes with a comma between them, as in 3,7, and not "
              + Text.quote(pair));
    }
    return readings.get(0);
  }
}
