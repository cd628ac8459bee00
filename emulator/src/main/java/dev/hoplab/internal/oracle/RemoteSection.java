package dev.hoplab.internal.oracle;

import dev.hoplab.emulation.Event;
import dev.hoplab.emulation.Route;
import dev.hoplab.internal.engine.Line;
import dev.hoplab.internal.engine.Pipe;
import dev.hoplab.internal.judge.Instruction;
import dev.hoplab.internal.judge.Observation;
import dev.hoplab.internal.judge.Problem;
import dev.hoplab.internal.judge.Question;
import dev.hoplab.internal.judge.Score;
import dev.hoplab.internal.judge.Section;
import dev.hoplab.internal.judge.Stretch;
import dev.hoplab.internal.judge.WrongPair;
import dev.hoplab.internal.net.Change;
import java.util.ArrayList;
import java.util.List;

/** A section that serves an oracle in another JVM. */
public final class RemoteSection {
  /** Instructions are numbered across all sections. */
  record Step(long time, long number, Instruction instruction) {}

  record Call(List<Step> steps, long now, List<Question<?>> questions) {}

  /** The cause is the number of a step, or {@link #LAPSE}. */
  record Seen(long cause, Observation observation) {}

  record Reply(List<Seen> seen, long nextLapse, List<?> answers) {}

  /** Routes lapse before all else that happens in an instant. */
  private static final long LAPSE = -1;

  private static final List<Class<?>> CROSSING =
      List.of(
          Step.class,
          Call.class,
          Seen.class,
          Reply.class,
          Instruction.class,
          Question.class,
          Observation.class,
          Change.class,
          Event.RouteChanged.class,
          Route.class,
          Score.class,
          WrongPair.class,
          Problem.class,
          Stretch.Sum.class);

  private final Section section;
  private final List<Seen> seen = new ArrayList<>();
  private long cause = LAPSE;

  public RemoteSection(Section.Brief brief, int index, int sections) {
    section = new Section(brief, index, sections, each -> seen.add(new Seen(cause, each)));
  }

  /** For either end. */
  public static Line line(Pipe pipe) {
    return new Line(pipe, CROSSING);
  }

  /** Returns only by throwing what broke the line. */
  public void serve(Line oracle) {
    while (true) {
      oracle.send(answer(oracle.receive(Call.class)));
      seen.clear();
    }
  }

  private Reply answer(Call call) {
    for (Step step : call.steps) {
      section.advanceTo(step.time);
      cause = step.number;
      step.instruction.applyTo(section);
      cause = LAPSE;
    }
    section.advanceTo(call.now);
    section.tellScore();
    return new Reply(
        seen,
        section.nextLapse(),
        call.questions.stream().flatMap(question -> question.askOf(section).stream()).toList());
  }
}
