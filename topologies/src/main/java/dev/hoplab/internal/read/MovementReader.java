package dev.hoplab.internal.read;

import dev.hoplab.internal.read.movement.BonnMotionReader;
import dev.hoplab.internal.read.movement.CoojaPositionsReader;
import dev.hoplab.internal.read.movement.Ns2Reader;
import dev.hoplab.internal.space.MovementTrace;
import dev.hoplab.internal.table.Advice;
import dev.hoplab.internal.table.FileFormat;
import dev.hoplab.internal.table.TextFile;

/** Hands a movement file to the reader for its format. */
public final class MovementReader {
  private MovementReader() {}

  public static MovementTrace read(TextFile file) {
    return Advice.read(
        file,
        text -> read(text, FormatDetector.ofMovement(text)),
        (trace, trial) -> trace.nodes().nodeCount() > 1);
  }

  static MovementTrace read(TextFile file, FileFormat format) {
    MovementTrace trace =
        switch (format) {
          case BONNMOTION -> BonnMotionReader.read(file);
          case COOJA_POSITIONS -> CoojaPositionsReader.read(file);
          default -> new Ns2Reader(file).read();
        };
    if (trace.isEmpty()) {
      throw file.error("the movement file places no nodes");
    }
    return trace;
  }
}
