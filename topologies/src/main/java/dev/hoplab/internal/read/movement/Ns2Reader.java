package dev.hoplab.internal.read.movement;

import dev.hoplab.InputException;
import dev.hoplab.Time;
import dev.hoplab.internal.Numbers;
import dev.hoplab.internal.Text;
import dev.hoplab.internal.read.assemble.Heights;
import dev.hoplab.internal.space.MovementTrace;
import dev.hoplab.internal.table.TextFile;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** An ns-2 movement file, as setdest, BonnMotion and SUMO's traceExporter write it. */
public final class Ns2Reader {
  private static final Pattern SCHEDULED =
      Pattern.compile("\\$ns_?\\s++at\\s++(\\S++)\\s++\"([^\"]*+)\"\\s*+(;?\\s*+#.*+|;)?");
  private static final Pattern COMMAND =
      Pattern.compile("\\\\?\\$(node_?|g)\\(([^()\\s]{1,1000}+)\\)\\s++([^;#]*+)(;\\s*+)?(#.*+)?");

  /** The hop counts that setdest works out for ns-2's "god", and SUMO's options for a script. */
  private static final Pattern IGNORED = Pattern.compile("set\\s++god_\\s|(set|append)\\s++opt\\(");

  /** What shows whether a node is one of SUMO's vehicles, which come and go. */
  private static final class Sightings {
    final double[] placed = {Double.NaN, Double.NaN};
    long first = -1;
    long last;
    long lastGap;
    boolean firstGoesNowhere;
  }

  private final TextFile file;
  private final MovementTrace trace = new MovementTrace(false);
  private final Map<String, Sightings> sightings = new HashMap<>();
  private final Map<String, Long> starts = new HashMap<>();
  private final Map<String, Long> stops = new HashMap<>();

  /** Where each node's last command in three dimensions has put it, or will. */
  private final Map<String, double[]> reached = new HashMap<>();

  private final Heights heights = new Heights();

  public Ns2Reader(TextFile file) {
    this.file = file;
  }

  public MovementTrace read() {
    int number = 0;
    for (Iterator<String> lines = file.text().lines().iterator(); lines.hasNext(); ) {
      String line = Text.trim(lines.next());
      number++;
      if (!line.isEmpty()
          && !line.startsWith("#")
          && !line.contains("$god_")
          && !IGNORED.matcher(line).lookingAt()) {
        file.atLine(number, () -> readLine(line));
      }
    }
    heights.noteIfUneven(file.notes());
    findEntriesAndExits();
    return trace;
  }

  private void readLine(String line) {
    Matcher scheduled = SCHEDULED.matcher(line);
    boolean timed = scheduled.matches();
    Matcher command = COMMAND.matcher(timed ? scheduled.group(2).strip() : line);
    if (!command.matches()
        || !readCommand(
            command.group(2).replaceFirst("^0+(?=\\d+$)", ""),
            timed ? Time.parse(scheduled.group(1)) : 0,
            command.group(3).strip().split("\\s++", -1))) {
      throw new InputException(
          Text.quote(line) + " is not a whole ns-2 'set X_' or 'setdest' command");
    }
  }

  /** Returns false for words that are no command. */
  private boolean readCommand(String node, long time, String[] words) {
    if (node.startsWith("$")) {
      return false;
    }
    switch (words[0] + "/" + words.length) {
      case "setdest/4" ->
          head(node, time, metres(words[1]), metres(words[2]), Numbers.decimal(words[3], 0, 1e9));
      case "setdest/5" ->
          climb(
              node,
              time,
              new double[] {metres(words[1]), metres(words[2]), metres(words[3])},
              Numbers.decimal(words[4], 0, 1e9));
      case "set/3" -> {
        return place(node, time, words[1], metres(words[2]));
      }
      case "start/1" -> starts.put(node, time);
      case "stop/1" -> stops.put(node, time);
      default -> {
        return false;
      }
    }
    return true;
  }

  private boolean place(String node, long time, String axis, double value) {
    switch (axis) {
      case "X_" -> trace.jump(node, time, value, Double.NaN);
      case "Y_" -> trace.jump(node, time, Double.NaN, value);
      case "Z_" -> heights.add(value);
      default -> {
        return false;
      }
    }
    reached.computeIfAbsent(node, name -> new double[3])[axis.charAt(0) - 'X'] = value;
    if (time == 0 && !axis.equals("Z_")) {
      sightings.computeIfAbsent(node, name -> new Sightings()).placed[axis.equals("X_") ? 0 : 1] =
          value;
    }
    return true;
  }

  /** BonnMotion's speed in three dimensions is along the slope, and so less over the ground. */
  private void climb(String node, long time, double[] to, double speed) {
    double[] from = Objects.requireNonNullElse(reached.put(node, to), to);
    double ground = StrictMath.hypot(to[0] - from[0], to[1] - from[1]);
    heights.add(to[2]);
    head(
        node,
        time,
        to[0],
        to[1],
        ground == 0 ? speed : speed * ground / StrictMath.hypot(ground, to[2] - from[2]));
  }

  private void head(String node, long time, double x, double y, double speed) {
    trace.head(node, time, x, y, speed);
    Sightings seen = sightings.computeIfAbsent(node, name -> new Sightings());
    if (seen.first < 0 || time < seen.first) {
      seen.first = time;
      seen.firstGoesNowhere = x == seen.placed[0] && y == seen.placed[1];
    } else if (time > seen.last) {
      seen.lastGap = time - seen.last;
    }
    seen.last = Math.max(seen.last, time);
  }

  /**
   * SUMO places a vehicle from time 0, and then writes a setdest for every step in which it is on
   * the road, the first to where it stands. Its activity file states the same times outright.
   */
  private void findEntriesAndExits() {
    long end = sightings.values().stream().mapToLong(seen -> seen.last).max().orElse(0);
    long step =
        sightings.values().stream()
            .mapToLong(seen -> seen.lastGap)
            .filter(gap -> gap > 0)
            .min()
            .orElse(-1);
    boolean allVehicles = sightings.values().stream().allMatch(seen -> seen.firstGoesNowhere);
    sightings.forEach(
        (node, seen) -> {
          if (starts.containsKey(node) || seen.firstGoesNowhere) {
            trace.enters(node, starts.getOrDefault(node, seen.first));
          }
          if (stops.containsKey(node)
              ? stops.get(node) < end
              : allVehicles && seen.lastGap == step && seen.last < end) {
            trace.leaves(node, stops.getOrDefault(node, seen.last + step));
          }
        });
  }

  private static double metres(String text) {
    return Numbers.decimal(text, -1e9, 1e9);
  }
}
