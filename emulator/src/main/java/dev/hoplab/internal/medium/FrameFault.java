package dev.hoplab.internal.medium;

import dev.hoplab.InputException;
import dev.hoplab.Setting;
import dev.hoplab.Settings;
import dev.hoplab.Time;
import dev.hoplab.internal.Choices;
import dev.hoplab.internal.Numbers;
import dev.hoplab.internal.Text;
import dev.hoplab.topology.Topology;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Frames that are lost, are late or come twice: one, or all within a span of time.
 *
 * @param end of the span, which includes it; {@link #ONE_FRAME} if it is for one frame
 * @param from a node's name, or {@link #ANY}; so is {@code to}
 * @param type of the messages that it is for, or {@link #ANY}
 * @param number which frame it is for of those that arrive on a link from {@code time} on, from 1
 * @param delay of a late frame or of a copy; 0 for one that is lost
 */
public record FrameFault(
    long time,
    long end,
    Action action,
    String from,
    String to,
    String type,
    int number,
    long delay) {

  /** What happens to a frame. */
  public enum Action {
    LOSE,
    DELAY,
    DUPLICATE
  }

  public static final long ONE_FRAME = -1;
  public static final String ANY = "";

  public static final Setting<List<FrameFault>> SETTING =
      Setting.of(
          "medium.frame-faults",
          "",
          "frames to lose, delay or duplicate, as in '2s lose A B; 3s..5s delay B * 50ms'",
          FrameFault::parseAll);

  private static final String TYPE = "type=";
  private static final Pattern WORD =
      Pattern.compile("(?:type=)?\"(?:[^\"\\\\]|\\\\.)*+\"|[^\\s;]+|;");
  private static final Pattern PLAIN_NAME = Pattern.compile("[^\\s;\"\\\\*]+");

  /** For the one frame that arrives on a link at this time as this number. */
  public static FrameFault ofOne(
      long time, Action action, String from, String to, int number, long delay) {
    return new FrameFault(
        time, ONE_FRAME, action, from, to, ANY, number, action == Action.LOSE ? 0 : delay);
  }

  public static FrameFault ofSpan(
      long time, long end, Action action, String from, String to, String type, long delay) {
    return new FrameFault(time, end, action, from, to, type, 1, action == Action.LOSE ? 0 : delay);
  }

  public boolean isForOneFrame() {
    return end == ONE_FRAME;
  }

  /** When the last frame of a span has arrived, or the one frame if it comes at once. */
  public long overAt() {
    return Math.max(time, end) + delay;
  }

  private static List<FrameFault> parseAll(String text) {
    List<FrameFault> faults = new ArrayList<>();
    List<String> words = new ArrayList<>();
    for (Matcher word = WORD.matcher(text + ";"); word.find(); ) {
      if (!word.group().equals(";")) {
        words.add(word.group());
      } else if (!words.isEmpty()) {
        faults.add(parse(words));
        words.clear();
      }
    }
    return List.copyOf(faults);
  }

  private static FrameFault parse(List<String> words) {
    Action action =
        words.size() < 2 ? Action.LOSE : Choices.parse(Action.class, "action", words.get(1));
    int needed = action == Action.LOSE ? 4 : 5;
    require(
        words.size() >= needed,
        words,
        "is not TIME lose FROM TO, nor TIME delay or duplicate FROM TO DELAY");
    String[] times = words.get(0).split("\\.\\.", 2);
    long time = Time.parse(times[0]);
    long end = times.length == 1 ? ONE_FRAME : Time.parse(times[1]);
    require(end == ONE_FRAME || end >= time, words, "ends before it begins");
    long delay = action == Action.LOSE ? 0 : Time.parse(words.get(4));
    require(action == Action.LOSE || delay > 0, words, "needs a delay of more than 0");
    String type = ANY;
    int number = 1;
    for (String word : words.subList(needed, words.size())) {
      if (word.startsWith(TYPE)) {
        type = name(word.substring(TYPE.length()));
      } else {
        require(
            word.startsWith("#") && end == ONE_FRAME,
            words,
            "may go on only with type=TYPE, and with #NUMBER if it is for one frame");
        number = (int) Numbers.whole(word.substring(1), 1, Integer.MAX_VALUE);
      }
    }
    return new FrameFault(
        time, end, action, name(words.get(2)), name(words.get(3)), type, number, delay);
  }

  private static void require(boolean holds, List<String> words, String otherwise) {
    if (!holds) {
      throw new InputException(Text.quote(String.join(" ", words)) + " " + otherwise);
    }
  }

  private static String name(String word) {
    return word.length() > 1 && word.startsWith("\"") && word.endsWith("\"")
        ? word.substring(1, word.length() - 1).replaceAll("\\\\(.)", "$1")
        : word.equals("*") ? ANY : word;
  }

  private static String word(String name) {
    return name.equals(ANY)
        ? "*"
        : PLAIN_NAME.matcher(name).matches()
            ? name
            : '"' + name.replaceAll("[\"\\\\]", "\\\\$0") + '"';
  }

  /** The value of {@link #SETTING}. */
  public static String format(List<FrameFault> faults) {
    return faults.stream().map(FrameFault::text).collect(Collectors.joining("; "));
  }

  private String text() {
    return String.join(
            " ",
            Time.format(time) + (isForOneFrame() ? "" : ".." + Time.format(end)),
            Choices.name(action),
            word(from),
            word(to))
        + (action == Action.LOSE ? "" : " " + Time.format(delay))
        + (type.equals(ANY) ? "" : " " + TYPE + word(type))
        + (number == 1 ? "" : " #" + number);
  }

  /** Refuses a fault on a node that the network lacks. */
  public static void requireNodes(Settings settings, Topology topology) {
    for (FrameFault fault : settings.get(SETTING)) {
      try {
        int from = address(fault.from, topology);
        if (address(fault.to, topology) == from && from >= 0) {
          throw new InputException("a frame goes from one node to another, not to itself");
        }
      } catch (InputException e) {
        throw e.at("setting " + SETTING.key());
      }
    }
  }

  /** A note for each fault that names a type which was not sent, or a link which was not there. */
  public static List<String> unmatched(
      Settings settings, Set<String> sentTypes, BiPredicate<String, String> linked) {
    List<String> notes = new ArrayList<>();
    for (FrameFault fault : settings.get(SETTING)) {
      boolean noType = !fault.type.equals(ANY) && !sentTypes.contains(fault.type);
      if (noType
          || (!fault.from.equals(ANY)
              && !fault.to.equals(ANY)
              && !linked.test(fault.from, fault.to))) {
        notes.add(
            "the frame fault "
                + Text.quote(fault.text())
                + " hit nothing, since "
                + (noType ? "no frame of that type was sent" : "there is no such link"));
      }
    }
    return notes;
  }

  /** -1 for any. */
  static int address(String name, Topology topology) {
    return name.equals(ANY) ? -1 : topology.node(name);
  }
}
