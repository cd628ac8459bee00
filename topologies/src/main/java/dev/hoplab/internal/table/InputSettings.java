package dev.hoplab.internal.table;

import dev.hoplab.InputException;
import dev.hoplab.Setting;
import dev.hoplab.internal.Text;
import java.nio.charset.Charset;
import java.util.List;

/** The settings that settle what a file leaves ambiguous. */
public final class InputSettings {
  /** How a quality without a percent sign is written. */
  public enum Scale {
    FRACTION,
    PERCENT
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

  public static final List<Setting<?>> ALL =
      List.of(QUALITY, WEIGHT, DIRECTED, HEADER, DECIMAL, ENCODING);

  private InputSettings() {}

  private static String encoding(String name) {
    try {
      return name.equals("auto") ? name : Charset.forName(name).name();
    } catch (IllegalArgumentException e) {
      throw new InputException(Text.quote(name) + " is not an encoding, such as windows-1250", e);
    }
  }
}
