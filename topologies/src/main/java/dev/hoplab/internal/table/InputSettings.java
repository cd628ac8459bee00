package dev.hoplab.internal.table;

import dev.hoplab.InputException;
import dev.hoplab.Setting;
import dev.hoplab.Settings;
import dev.hoplab.internal.Text;
import java.nio.charset.Charset;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The settings that settle what a file leaves ambiguous, and that clean a network. */
public final class InputSettings {
  /** How a quality without a percent sign is written. */
  public enum Scale {
    FRACTION,
    PERCENT,

    /** From 0 to 255, as an LQI or batman-adv's TQ. */
    BYTE;

    /** How a perfect link is written. */
    public int best() {
      return switch (this) {
        case FRACTION -> 1;
        case PERCENT -> 100;
        case BYTE -> 255;
      };
    }
  }

  /** What a weight or a cost stands for. */
  public enum Weight {
    UNKNOWN,
    IGNORE,
    QUALITY,
    ETX
  }

  /** Whether a table's first row names its columns. */
  public enum Header {
    AUTO,
    YES,
    NO
  }

  /** The mark between a number's whole and fractional parts. */
  public enum Decimal {
    AUTO,
    POINT,
    COMMA
  }

  /** Which of a network's components are kept. */
  public enum Component {
    ALL,
    LARGEST
  }

  /** What a TQ of 0 on one side of a link stands for. */
  public enum ZeroTq {
    ONE_WAY,
    OTHER_SIDE
  }

  public static final Setting<FileFormat> FORMAT =
      Setting.choice("input.format", FileFormat.AUTO, "the format of a network or movement file");
  public static final Setting<Scale> QUALITY =
      Setting.choice("input.quality", Scale.FRACTION, "how a bare quality is written");
  public static final Setting<Weight> WEIGHT =
      Setting.choice("input.weight", Weight.UNKNOWN, "what a link's weight or cost means");
  public static final Setting<Boolean> DIRECTED =
      Setting.flag("input.directed", false, "each row of an edge list is one direction only");
  public static final Setting<Header> HEADER =
      Setting.choice(
          "input.header", Header.AUTO, "whether a first row with unknown names is a header");
  public static final Setting<Decimal> DECIMAL =
      Setting.choice("input.decimal", Decimal.AUTO, "the decimal mark, for numbers like 1,500");
  public static final Setting<String> ENCODING =
      Setting.of(
          "input.encoding",
          "auto",
          "the encoding of text that is not Unicode",
          InputSettings::encoding);

  public static final Setting<ZeroTq> ZERO_TQ =
      Setting.choice("input.zero-tq", ZeroTq.ONE_WAY, "what a TQ of 0 on one side of a link means");

  /** The headings as {@link Column#name} gives them. */
  public static final Setting<Map<Field, String>> COLUMNS =
      Setting.of(
          "input.columns",
          "auto",
          "what columns mean, such as id:mac,quality:success",
          InputSettings::columns);

  public static final Setting<Optional<Double>> NOISE_FLOOR =
      Setting.number(
              "input.noise-floor",
              -100,
              -200,
              0,
              "the noise in dBm above which a link's snr was measured; auto leaves snr unused")
          .orAuto();

  /** In lower case; empty stands for all. */
  public static final Setting<List<String>> NODE_STATUS =
      Setting.of(
          "input.node-status",
          "all",
          "the statuses of the nodes to keep, such as active",
          InputSettings::linkTypes);

  /** In lower case; empty stands for all. */
  public static final Setting<List<String>> LINK_TYPES =
      Setting.of(
          "input.link-types",
          "all",
          "the types or statuses of the links to keep, such as wifi,other",
          InputSettings::linkTypes);

  /** In lower case. */
  public static final Setting<List<String>> WIRED_TYPES =
      Setting.of(
          "input.wired-types",
          "vpn,tunnel,cable,ethernet,wired",
          "the types of link that are no radio links, or none",
          InputSettings::types);

  public static final Setting<Double> MIN_QUALITY =
      Setting.of(
          "input.min-quality",
          "0",
          "drop the links that are worse than this in either direction",
          text -> new Values(Settings.DEFAULTS, ';').share(text));
  public static final Setting<Component> COMPONENT =
      Setting.choice("input.component", Component.ALL, "which components of the network to keep");

  public static final List<Setting<?>> ALL =
      List.of(
          FORMAT,
          QUALITY,
          WEIGHT,
          DIRECTED,
          HEADER,
          DECIMAL,
          ENCODING,
          COLUMNS,
          NOISE_FLOOR,
          ZERO_TQ,
          NODE_STATUS,
          LINK_TYPES,
          WIRED_TYPES,
          MIN_QUALITY,
          COMPONENT);

  private InputSettings() {}

  private static List<String> linkTypes(String text) {
    return types(text).equals(List.of("all")) ? List.of() : types(text);
  }

  private static List<String> types(String text) {
    List<String> types =
        Stream.of(text.toLowerCase(Locale.ROOT).split("[,+]", -1)).map(String::strip).toList();
    if (types.contains("")) {
      throw new InputException(Text.quote(text) + " is not a list of types, such as wifi,other");
    }
    return types;
  }

  private static Map<Field, String> columns(String text) {
    Map<Field, String> columns = new EnumMap<>(Field.class);
    for (String pair : text.equals("auto") ? new String[0] : text.split("[,+]", -1)) {
      String[] parts = pair.split("[:=]", 2);
      Field field =
          Stream.of(Field.values())
              .filter(each -> parts.length == 2 && Text.key(each.name()).equals(Text.key(parts[0])))
              .findFirst()
              .orElseThrow(
                  () ->
                      new InputException(
                          Text.quote(pair)
                              + " is not a meaning and a column, such as quality:success; the"
                              + " meanings are "
                              + Stream.of(Field.values())
                                  .map(Field::column)
                                  .collect(Collectors.joining(", "))));
      columns.put(field, Column.name(parts[1]));
    }
    return columns;
  }

  private static String encoding(String name) {
    try {
      return name.equals("auto") ? name : Charset.forName(name).name();
    } catch (IllegalArgumentException e) {
      throw new InputException(Text.quote(name) + " is not an encoding, such as windows-1250", e);
    }
  }
}
