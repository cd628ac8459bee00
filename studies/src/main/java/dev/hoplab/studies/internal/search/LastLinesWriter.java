package dev.hoplab.studies.internal.search;

import java.io.Writer;
import java.util.ArrayDeque;
import java.util.List;

/** Keeps only the last lines that are written to it. */
final class LastLinesWriter extends Writer {
  private final int kept;
  private final ArrayDeque<String> lines = new ArrayDeque<>();
  private final StringBuilder line = new StringBuilder();

  LastLinesWriter(int kept) {
    this.kept = kept;
  }

  @Override
  public void write(char[] text, int offset, int length) {
    for (int i = offset; i < offset + length; i++) {
      if (text[i] != '\n') {
        line.append(text[i]);
        continue;
      }
      lines.add(line.toString());
      line.setLength(0);
      if (lines.size() > kept) {
        lines.remove();
      }
    }
  }

  List<String> lines() {
    return List.copyOf(lines);
  }

  @Override
  public void flush() {}

  @Override
  public void close() {}
}
