package dev.hoplab.studies.internal.report;

import dev.hoplab.internal.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A titled plot as an SVG file, made without a browser. A series is known by its number. */
public final class SvgPlot {
  /** The ends of the interval are null where one run gave the mean. */
  public record Mean(
      double x, double y, @Nullable Double low, @Nullable Double high, boolean hollow) {}

  /** Those of the pages, so that a series has the same colour in both. */
  private static final List<String> COLOURS =
      List.of(
          "#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000", "#6a3d9a",
          "#8c510a", "#7f7f7f");

  private static final List<String> DASHES = List.of("none", "6 4", "2 3");
  private static final List<String> SYMBOLS =
      List.of(
          "m-4,0a4,4 0 1 0 8,0a4,4 0 1 0 -8,0z",
          "m-4,-4h8v8h-8z",
          "m0,-5l5,5l-5,5l-5,-5z",
          "m0,-5l5,9h-10z");
  private static final String QUIET = "#56606b";
  private static final int WIDTH = 800;
  private static final int LEFT = 84;
  private static final int RIGHT = WIDTH - 28;
  private static final int TOP = 84;
  private static final int BOTTOM = TOP + 280;
  private static final int LINE = 18;

  /** No font is at hand, so text is taken to be this wide for each letter. */
  private static final int LETTER = 7;

  private static final int LONGEST_NAME = 30;

  private record Entry(int series, String text) {}

  private final String title;
  private final String subtitle;
  private final Scale x;
  private final Scale y;
  private final StringBuilder marks = new StringBuilder();
  private final List<Entry> legend = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();

  public SvgPlot(String title, String subtitle, Scale x, Scale y) {
    this.title = title;
    this.subtitle = subtitle;
    this.x = x;
    this.y = y;
  }

  /** What stands in a folder beside {@code report.html}. */
  public static String fileName(String key) {
    return "report-" + key + ".svg";
  }

  public void name(int series, String text) {
    legend.add(new Entry(series, text));
  }

  /** A sentence below the legend, said once. */
  public void note(String text) {
    if (!notes.contains(text)) {
      notes.add(text);
    }
  }

  public void steps(int series, List<Curves.Point> curve) {
    StringBuilder path = new StringBuilder();
    for (int i = 0; i < curve.size(); i++) {
      Double value = curve.get(i).value();
      if (value != null) {
        path.append(i > 0 && curve.get(i - 1).value() != null ? "L" : "M")
            .append(at(curve.get(i).t(), value))
            .append("L")
            .append(at(i + 1 < curve.size() ? curve.get(i + 1).t() : x.to(), value));
      }
    }
    marks.append(line(series, path.toString()));
  }

  public void join(int series, Mean from, Mean to) {
    marks.append(line(series, "M" + at(from.x, from.y) + "L" + at(to.x, to.y)));
  }

  public void point(int series, Mean mean) {
    if (mean.low != null && mean.high != null) {
      boolean cut = mean.low < y.from();
      String bar = "M" + at(mean.x, mean.high) + "L" + at(mean.x, mean.low);
      marks.append(path(bar + (cut ? "m-4,-7l4,7l4,-7" : ""), colour(series), "none", ""));
      if (cut) {
        note("An arrow marks an interval that reaches below the axis.");
      }
    }
    marks.append(symbol(series, at(mean.x, mean.y), mean.hollow));
  }

  public void markTime(double time, String label) {
    marks
        .append(path("M" + at(time, y.from()) + "V" + TOP, QUIET, "none", dashed("4 3")))
        .append(text(across(time), TOP - 6, label, anchored("middle")));
  }

  public String svg() {
    StringBuilder below = new StringBuilder();
    int baseline = BOTTOM + drawTicks(below) + LINE;
    below.append(text((LEFT + RIGHT) / 2.0, baseline, x.title(), anchored("middle")));
    baseline += LINE / 2;
    for (Entry entry : legend) {
      int middle = baseline + LINE - 4;
      below
          .append(line(entry.series, "M12," + middle + "h24"))
          .append(symbol(entry.series, "24," + middle, false));
      baseline = paragraph(below, 44, baseline, entry.text);
    }
    for (String note : notes) {
      baseline = paragraph(below, 12, baseline, note);
    }
    return String.format(
            Locale.ROOT,
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%d\" height=\"%d\""
                + " viewBox=\"0 0 %1$d %2$d\" font-family=\"sans-serif\" font-size=\"12\">",
            WIDTH,
            baseline + LINE)
        + "\n<title>"
        + escaped(title)
        + "</title>\n<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n"
        + text(12, 24, title, " font-size=\"16\" font-weight=\"bold\"")
        + text(12, 42, subtitle, "")
        + text(12, TOP - 20, y.title(), " fill=\"" + QUIET + "\"")
        + below
        + marks
        + "</svg>\n";
  }

  /** Returns the height of the labels below the axis. */
  private int drawTicks(StringBuilder out) {
    for (Scale.Tick tick : y.ticks()) {
      out.append(path("M" + at(x.from(), tick.value()) + "H" + RIGHT, "#dfe3e8", "none", ""))
          .append(text(LEFT - 6, up(tick.value()) + 4, tick.text(), anchored("end")));
    }
    out.append(path("M" + LEFT + "," + BOTTOM + "H" + RIGHT, "#000", "none", ""));
    int widest =
        LETTER * x.ticks().stream().mapToInt(tick -> end(tick.text()).length()).max().orElse(0);
    boolean upright = widest * x.ticks().size() > RIGHT - LEFT;
    for (Scale.Tick tick : x.ticks()) {
      double left = across(tick.value());
      String turned = " transform=\"rotate(-90 " + pair(left, BOTTOM) + ")\"";
      out.append(path("M" + pair(left, BOTTOM) + "v6", "#000", "none", ""))
          .append(
              upright
                  ? text(left - 9, BOTTOM + 4, end(tick.text()), anchored("end") + turned)
                  : text(left, BOTTOM + LINE, end(tick.text()), anchored("middle")));
    }
    return upright ? widest + 9 : LINE;
  }

  /** Paths of files differ at their ends. */
  private static String end(String name) {
    return name.codePointCount(0, name.length()) > LONGEST_NAME
        ? "…" + name.substring(name.offsetByCodePoints(name.length(), 1 - LONGEST_NAME))
        : name;
  }

  /** Returns the baseline of its last line. */
  private static int paragraph(StringBuilder out, int left, int baseline, String words) {
    int letters = (WIDTH - left) / LETTER;
    String lines = words.replaceAll("(?s)(.{1," + letters + "}(?: |$)|.{" + letters + "})", "$1\n");
    for (String line : lines.lines().toList()) {
      baseline += LINE;
      out.append(text(left, baseline, line.strip(), ""));
    }
    return baseline;
  }

  private double across(double value) {
    return LEFT + x.place(value) * (RIGHT - LEFT);
  }

  private double up(double value) {
    return BOTTOM - y.place(value) * (BOTTOM - TOP);
  }

  private String at(double acrossValue, double upValue) {
    return pair(across(acrossValue), up(upValue));
  }

  private static String pair(double left, double top) {
    return String.format(Locale.ROOT, "%.1f,%.1f", left, top);
  }

  private static String colour(int series) {
    return COLOURS.get(series % COLOURS.size());
  }

  private static String line(int series, String path) {
    String dash = DASHES.get(series / COLOURS.size() % DASHES.size());
    return path.isEmpty()
        ? ""
        : path(path, colour(series), "none", " stroke-width=\"1.8\"" + dashed(dash));
  }

  private static String symbol(int series, String place, boolean hollow) {
    String shape = "M" + place + SYMBOLS.get(series % SYMBOLS.size());
    return path(shape, colour(series), hollow ? "#fff" : colour(series), "");
  }

  private static String dashed(String pattern) {
    return " stroke-dasharray=\"" + pattern + "\"";
  }

  private static String anchored(String where) {
    return " text-anchor=\"" + where + "\"";
  }

  private static String path(String path, String stroke, String fill, String more) {
    return "<path d=\"%s\" stroke=\"%s\" fill=\"%s\"%s/>".formatted(path, stroke, fill, more)
        + "\n";
  }

  private static String text(double left, double baseline, String text, String more) {
    return String.format(Locale.ROOT, "<text x=\"%.1f\" y=\"%.1f\"%s>", left, baseline, more)
        + escaped(text)
        + "</text>\n";
  }

  private static String escaped(String text) {
    return Text.printable(text).replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
  }
}
