package dev.hoplab.studies.internal.sweep;

import dev.hoplab.emulation.Scenario;
import dev.hoplab.studies.internal.figure.Figure;
import dev.hoplab.studies.internal.figure.Figures;
import dev.hoplab.studies.internal.figure.Phases;
import java.nio.file.Path;
import java.util.List;

/** What a study that is built on a sweep adds to it. The defaults are those of a plain sweep. */
public interface SweepDesign {
  SweepDesign PLAIN = new SweepDesign() {};

  /** The columns of {@code runs.csv} after the seed. */
  default List<Figure> figures() {
    return Figures.ALL;
  }

  /** The times of a run, for the figures that are of a part of it. */
  default Phases phases(int run) {
    return Phases.NONE;
  }

  /** The seed of a run, where the sweep would give it {@code usual}. */
  default long seed(int run, long usual) {
    return usual;
  }

  /** The scenario of a run, from one with its varied values and its seed. Any thread may ask. */
  default Scenario complete(int run, Scenario varied) {
    return varied;
  }

  /** What {@link #complete} goes by, so that a folder of another design is refused. */
  default String identity() {
    return "";
  }

  /** The files that {@link #complete} adds to scenarios. */
  default List<Path> inputFiles() {
    return List.of();
  }

  /** Whether a scenario needs this machine to itself, and so waits until the others have ended. */
  default boolean runsAlone(Scenario completed) {
    return false;
  }

  /** Whether each run's whole result is kept beside its row. */
  default boolean keepsResults() {
    return false;
  }
}
