package dev.hoplab.internal.oracle;

import dev.hoplab.internal.judge.Instruction;
import dev.hoplab.internal.judge.Question;
import dev.hoplab.internal.judge.Section;
import java.util.List;

/** All sections of a run. They may lag behind, but their observations come in the order of time. */
interface Panel {
  void advanceTo(long time);

  void instruct(Instruction instruction);

  /** Returns once everything earlier than this has been observed. */
  void observeBefore(long time);

  /** No route lapses before this, as far as the sections have caught up. */
  long nextLapse();

  <A> List<A> ask(Question<A> question);

  /** One section in this JVM, which never lags. */
  static Panel of(Section section) {
    return new Panel() {
      @Override
      public void advanceTo(long time) {
        section.advanceTo(time);
      }

      @Override
      public void instruct(Instruction instruction) {
        instruction.applyTo(section);
      }

      @Override
      public void observeBefore(long time) {
        section.tellScore();
      }

      @Override
      public long nextLapse() {
        return section.nextLapse();
      }

      @Override
      public <A> List<A> ask(Question<A> question) {
        return question.askOf(section);
      }
    };
  }
}
