package dev.hoplab.studies.explain;

import dev.hoplab.internal.Text;
import dev.hoplab.studies.internal.text.Paragraphs;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The run that an answer is about.
 *
 * @param digest null if the question was answered before the run's end
 * @param repeated whether it is the run of the stored result; null if there was none
 * @param notes what limits the answer
 */
public record ExplainedRun(
    String title, @Nullable String digest, @Nullable Boolean repeated, List<String> notes) {

  /** The notes come first, since they may say that this is not the run that was meant. */
  String heading() {
    return Text.printable(title)
        + "\n\n"
        + notes.stream()
            .map(note -> Paragraphs.wrap("Note: ", note) + "\n")
            .collect(Collectors.joining());
  }
}
