package dev.hoplab.internal.read;

import dev.hoplab.internal.Text;
import dev.hoplab.internal.read.graph.XmlCursor;
import dev.hoplab.internal.read.rows.TableShapes;
import dev.hoplab.internal.table.Advice;
import dev.hoplab.internal.table.Advice.Reading;
import dev.hoplab.internal.table.FileFormat;
import dev.hoplab.internal.table.InputSettings;
import dev.hoplab.internal.table.TextFile;
import java.util.Optional;
import java.util.regex.Pattern;

/** Tells a file's format from its content: by a mark of its own, or else by {@link TableShapes}. */
final class FormatDetector {
  private static final Pattern JSON =
      Pattern.compile("(?s)\\{\\s*+([\"}/'].*)?|\\[\\s*+([\\[{\\]\"].*)?");
  private static final Pattern DOT =
      Pattern.compile(
          "(?i)(strict\\s++)?(di)?graph(\\s++[\\w.\\P{ASCII}]++|\\s*+\"[^\"]*+\")?\\s*+\\{");
  private static final Pattern GML =
      Pattern.compile("(?i)(\\w++\\s++(\"[^\"]*+\"|[-\\d.]++)\\s++){0,20}graph\\s*+\\[");
  private static final Pattern K7 = Pattern.compile("\\{[^\\n]*+\\s++\"?datetime\\b");
  private static final Pattern PAJEK = Pattern.compile("(?im)^[ \\t]*+\\*vertices\\b");
  private static final Pattern NS2 = Pattern.compile("(?m)^[ \\t]*+\\$(node_?\\(|ns_?\\s|god_)");
  private static final Pattern YAML_START = Pattern.compile("---|%YAML|-\\s|\\{|[^\\n,;\\t]*?:\\s");

  /** A key below another, after a dash or in braces, where an adjacency list has only "a: b c". */
  private static final Pattern YAML_RECORD =
      Pattern.compile(
          "(?m)(^ ++|^ *+- ++|(^|[-:] ++(&\\w++ ++)?|\\[)\\{ *+)[\"']?\\w++[\"']?:\\s|^ *+- *+\\[");

  private static final int SAMPLE_LENGTH = 10_000;

  private FormatDetector() {}

  /** The format that {@code input.format} names, or else the one that the file shows. */
  static FileFormat ofNetwork(TextFile file) {
    String start = afterComments(file.text());
    if (start.isBlank()) {
      throw file.error("the network is empty: the file has no nodes or links");
    }
    FileFormat forced = file.settings().get(InputSettings.FORMAT);
    if (forced != FileFormat.AUTO) {
      return forced;
    }
    return byMark(file, start).orElseGet(() -> new TableShapes(file).ofNetwork());
  }

  /** The format of a file that was given as movement. */
  static FileFormat ofMovement(TextFile file) {
    FileFormat forced = file.settings().get(InputSettings.FORMAT);
    if (forced.isMovement()) {
      return forced;
    }
    String start = afterComments(file.text());
    if (start.isBlank()) {
      throw file.error("the movement file places no nodes");
    }
    return byMark(file, start)
        .or(() -> new TableShapes(file).ofMovement())
        .filter(FileFormat::isMovement)
        .orElseThrow(
            () ->
                Advice.suspect(
                    file.error(
                        "this is no movement file: expected ns-2 commands, BonnMotion's waypoints"
                            + " or Cooja's positions"),
                    Reading.as("for waypoints", FileFormat.BONNMOTION),
                    Reading.as("for rows of node, time, x and y", FileFormat.COOJA_POSITIONS)));
  }

  private static Optional<FileFormat> byMark(TextFile file, String start) {
    if (K7.matcher(start).lookingAt()) {
      return Optional.of(FileFormat.K7);
    } else if (JSON.matcher(start).matches()) {
      return Optional.of(FileFormat.JSON);
    } else if (start.startsWith("<")) {
      return Optional.of(byXmlRoot(file));
    } else if (DOT.matcher(start).lookingAt()) {
      return Optional.of(FileFormat.DOT);
    } else if (GML.matcher(start).lookingAt()) {
      return Optional.of(FileFormat.GML);
    } else if (PAJEK.matcher(start).find()) {
      return Optional.of(FileFormat.PAJEK);
    } else if (NS2.matcher(start).find()) {
      return Optional.of(FileFormat.NS2);
    }
    ForeignFormats.refuseText(file, start);
    return YAML_START.matcher(start).lookingAt() && YAML_RECORD.matcher(start).find()
        ? Optional.of(FileFormat.YAML)
        : Optional.empty();
  }

  private static FileFormat byXmlRoot(TextFile file) {
    String root = new XmlCursor(file).root();
    return switch (root) {
      case "graphml" -> FileFormat.GRAPHML;
      case "gexf" -> FileFormat.GEXF;
      case "kml" -> FileFormat.KML;
      case "gpx" -> FileFormat.GPX;
      case "simconf" -> FileFormat.COOJA;
      default -> throw ForeignFormats.xmlRefusal(file, root);
    };
  }

  private static String afterComments(String text) {
    int at = 0;
    while (at < text.length()) {
      if (Character.isWhitespace(text.charAt(at))) {
        at++;
      } else if (text.startsWith("/*", at)) {
        at = Text.after(text, "*/", at + 2);
      } else if (text.startsWith("#", at) || text.startsWith("//", at)) {
        at = Text.after(text, "\n", at);
      } else {
        break;
      }
    }
    return text.substring(at, Math.min(text.length(), at + SAMPLE_LENGTH));
  }
}
