package dev.hoplab.internal.read.dump;

import dev.hoplab.internal.read.assemble.AttributeParser;
import dev.hoplab.internal.read.assemble.GraphAssembler;
import dev.hoplab.internal.table.TextFile;
import java.util.Map;
import java.util.regex.Pattern;

/** The output of olsrd's dot_draw plug-in, whose labels are ETX. */
final class OlsrdDrawing extends Dump {
  /** Its labels have three decimals, or two in old versions. */
  static final Pattern MARK =
      Pattern.compile(
          "label=\"INFINITE\"|/[\\d.]++\" *+\\[label=\"HNA\""
              + "|digraph topology\\s*+\\{(?s:.){0,500}?"
              + "(\"|[.:]\\p{XDigit}++\" ++)\\[label=\"(?!0\\.\\d\\d\")\\d++\\.\\d{2,3}\"");

  OlsrdDrawing(TextFile file, GraphAssembler graph) {
    super(file, graph, "read as olsrd's drawing: a label is an ETX, which gives 1 / sqrt(ETX)");
  }

  @Override
  public void arrow(String source, String target, Map<String, String> attributes) {
    String label = label(attributes);
    graph.number(source);
    if (label.equals("HNA")) {
      file.notes().count("left out {announced network}", 1);
      return;
    }
    graph.number(target);
    // A neighbour that is not symmetric is dashed, and has the label 0.
    boolean broken = label.equals("INFINITE") || "dashed".equals(attributes.get("style"));
    double etx = broken ? 0 : number("ETX", label, 1e15);
    add(source, target, etx == 0 ? 0 : AttributeParser.qualityOfEtx(etx));
  }
}
