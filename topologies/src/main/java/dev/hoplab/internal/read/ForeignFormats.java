package dev.hoplab.internal.read;

import dev.hoplab.InputException;
import dev.hoplab.internal.Text;
import dev.hoplab.internal.table.TextFile;
import java.util.List;
import java.util.regex.Pattern;

/** Formats that hoplab does not read, but knows well enough to refuse by their names. */
final class ForeignFormats {
  private static final String CONVERT =
      "convert it to GraphML, or to a table with the header source,target";

  private record Signature(Pattern start, String name, String advice) {
    Signature(String start, String name, String advice) {
      this(Pattern.compile(start), name, advice);
    }
  }

  private static final List<Signature> SIGNATURES =
      List.of(
          new Signature(
              "(gain\\s++\\d++\\s++\\d++|noise\\s++\\d++)\\s++-?\\d"
                  + "|(\\d++[ \\t]++\\d++[ \\t]++-[3-9]\\d\\.\\d++\\s*+){3}",
              "a TOSSIM gain file",
              "a gain in dB gives a quality only with a model of noise, so write the links as"
                  + " source,target,quality"),
          new Signature(
              "[\\d.]++\\s++(CONN\\s++\\S++\\s++\\S++\\s++(up|down)|C\\s++M\\d++\\s)",
              "an event trace of the ONE simulator",
              "give the contacts at the start as the topology, and the later ones as --faults with"
                  + " link-up and link-down"),
          new Signature("(?i)%%MatrixMarket", "a Matrix Market file", CONVERT),
          new Signature("(?i)dl[\\s,]++n[rc]?[\\s=]++\\d", "a UCINET DL file", CONVERT),
          new Signature("LEDA\\.GRAPH", "a LEDA graph", CONVERT),
          new Signature(
              "(c\\b[^\\n]*+\\s++){0,100}+p\\s++[a-z]++\\s++\\d++\\s++\\d",
              "a DIMACS graph",
              CONVERT),
          new Signature(">>(graph|sparse|digraph)6<<", "a graph6 file", CONVERT),
          new Signature("Topology:\\s*+\\(\\s*+\\d++ Nodes", "a BRITE topology", CONVERT),
          new Signature("\\d++\\s++@\\S++[^\\n]*?->", "a Rocketfuel map", CONVERT),
          new Signature("(?i)nodedef>", "a GDF graph", CONVERT),
          new Signature("(?i)\\*(node|tie) data", "a Netdraw VNA file", CONVERT),
          new Signature("\\(tlp\\s", "a Tulip graph", CONVERT),
          new Signature("\\?SNDlib", "an SNDlib network", CONVERT),
          new Signature(
              "(?s)NAME\\s*+:.*NODE_COORD_SECTION",
              "a TSPLIB instance",
              "keep its rows of id, x and y alone"),
          new Signature(
              "Table: (Links|Neighbors|Topology)",
              "olsrd's txtinfo output",
              "use its netjson plug-in"),
          new Signature(
              "model=\\w++\\s++\\w++=",
              "BonnMotion's file of parameters",
              "give the .movements.gz file beside it"),
          new Signature(
              "set\\s++(opt\\(|val\\(|ns_?\\s++\\[)",
              "an ns-2 script",
              "give the movement file that it loads"));

  /** Nodes, then a line with a number sign alone, then links. */
  private static final Pattern TRIVIAL_GRAPH =
      Pattern.compile(
          "(?s)[01](?:[ \\t]++\\p{L}[^\\n]*+)?"
              + "\\n[12](?:[ \\t]++\\p{L}[^\\n]*+)?\\n[^#]*+(?<=\\n)#[ \\t]*+\\n\\d");

  private ForeignFormats() {}

  /** Throws if the file starts as a known format does. */
  static void refuseText(TextFile file, String start) {
    for (Signature signature : SIGNATURES) {
      if (signature.start.matcher(start).lookingAt()) {
        throw refusal(file, signature.name, signature.advice);
      }
    }
    if (TRIVIAL_GRAPH.matcher(file.text()).lookingAt()) {
      throw refusal(file, "a Trivial Graph Format file", CONVERT);
    }
  }

  static InputException xmlRefusal(TextFile file, String root) {
    if (root.equals("fcd-export")) {
      return file.error(
          "this is SUMO's floating car data; convert it with traceExporter.py"
              + " --ns2mobility-output");
    }
    if (root.equals("cnml")) {
      return refusal(
          file,
          "guifi.net's CNML",
          "write its nodes as id,latitude,longitude, or its working links as source,target");
    }
    return file.error(
        "this XML is not GraphML, GEXF, KML, GPX or a Cooja simulation: its root is "
            + Text.quote(root));
  }

  private static InputException refusal(TextFile file, String name, String advice) {
    return file.error("this looks like " + name + ", which hoplab does not read; " + advice);
  }
}
