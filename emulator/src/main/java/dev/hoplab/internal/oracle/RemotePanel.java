package dev.hoplab.internal.oracle;

import dev.hoplab.internal.engine.Line;
import dev.hoplab.internal.engine.Pipe;
import dev.hoplab.internal.judge.Destinations;
import dev.hoplab.internal.judge.Instruction;
import dev.hoplab.internal.judge.Observation;
import dev.hoplab.internal.judge.Pair;
import dev.hoplab.internal.judge.Question;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Sections in other JVMs. Instructions gather until someone needs their effect: once a window. */
final class RemotePanel implements Panel {
  /** The order in which one section with all destinations would have observed. */
  private static final Comparator<RemoteSection.Seen> IN_ORDER =
      Comparator.<RemoteSection.Seen>comparingLong(seen -> seen.observation().time())
          .thenComparingLong(RemoteSection.Seen::cause)
          .thenComparingLong(
              seen ->
                  seen.observation() instanceof Observation.Rerouted route
                      ? Pair.of(route.event().node(), route.event().destination())
                      : 0);

  private final int nodes;
  private final Supplier<List<Pipe>> pipes;
  private final Consumer<Observation> observer;
  private final List<Line> lines = new ArrayList<>();
  private final List<List<RemoteSection.Step>> waiting;

  /** Zero at first, so that each section is asked for its first score. */
  private final long[] nextLapses;

  private long now;
  private long instructions;

  RemotePanel(int nodes, int sections, Supplier<List<Pipe>> pipes, Consumer<Observation> observer) {
    this.nodes = nodes;
    this.pipes = pipes;
    this.observer = observer;
    waiting = Stream.<List<RemoteSection.Step>>generate(ArrayList::new).limit(sections).toList();
    nextLapses = new long[sections];
  }

  @Override
  public void advanceTo(long time) {
    now = time;
  }

  @Override
  public void instruct(Instruction instruction) {
    RemoteSection.Step step = new RemoteSection.Step(now, instructions++, instruction);
    if (instruction.destination() == Instruction.EVERY_DESTINATION) {
      waiting.forEach(steps -> steps.add(step));
    } else {
      waiting.get(Destinations.partOf(instruction.destination(), waiting.size(), nodes)).add(step);
    }
  }

  private boolean lagsBehind(int section, long time) {
    List<RemoteSection.Step> steps = waiting.get(section);
    return nextLapses[section] < time || (!steps.isEmpty() && steps.get(0).time() < time);
  }

  @Override
  public void observeBefore(long time) {
    if (IntStream.range(0, waiting.size()).anyMatch(section -> lagsBehind(section, time))) {
      exchange(List.of());
    }
  }

  @Override
  public long nextLapse() {
    return Arrays.stream(nextLapses).min().orElseThrow();
  }

  @Override
  @SuppressWarnings("unchecked") // The sections ran this very question.
  public <A> List<A> ask(Question<A> question) {
    return (List<A>) exchange(List.of(question));
  }

  private List<?> exchange(List<Question<?>> questions) {
    if (lines.isEmpty()) {
      pipes.get().forEach(pipe -> lines.add(RemoteSection.line(pipe)));
    }
    int[] addressed =
        IntStream.range(0, lines.size())
            .filter(section -> !questions.isEmpty() || lagsBehind(section, now + 1))
            .toArray();
    for (int section : addressed) {
      lines.get(section).send(new RemoteSection.Call(waiting.get(section), now, questions));
      waiting.get(section).clear();
    }
    List<RemoteSection.Seen> seen = new ArrayList<>();
    List<Object> answers = new ArrayList<>();
    for (int section : addressed) {
      RemoteSection.Reply reply = lines.get(section).receive(RemoteSection.Reply.class);
      nextLapses[section] = reply.nextLapse();
      seen.addAll(reply.seen());
      answers.addAll(reply.answers());
    }
    seen.sort(IN_ORDER);
    seen.forEach(each -> observer.accept(each.observation()));
    return answers;
  }
}
