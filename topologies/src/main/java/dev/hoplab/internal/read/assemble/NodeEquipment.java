package dev.hoplab.internal.read.assemble;

import dev.hoplab.internal.Text;
import dev.hoplab.internal.table.FileNotes;
import dev.hoplab.topology.Equipment;
import dev.hoplab.topology.TopologyBuilder;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;

/** The powers, gains, heights and batteries that a file gives its nodes. */
public final class NodeEquipment {
  private static final Map<Equipment, String> USUAL_UNITS =
      Map.of(
          Equipment.TX_POWER,
          "dbm",
          Equipment.ANTENNA_GAIN,
          "dbi",
          Equipment.HEIGHT,
          "m",
          Equipment.BATTERY,
          "mah");

  private static final Pattern WITH_UNIT =
      Pattern.compile("([-+−]?[\\d.,'’\\h]*\\d(?:e[-+]?\\d+)?)\\s*(\\p{L}*)");

  private record Value(int node, Equipment item, double value) {}

  private final List<Value> values = new ArrayList<>();

  /** The attributes that give it, as {@link Text#key} has them: without its unit, and with. */
  public static List<String> keys(Equipment item) {
    String plain = Text.key(item.column());
    return List.of(plain, plain + USUAL_UNITS.get(item));
  }

  void add(int node, Map<String, String> attributes, AttributeParser numbers, FileNotes notes) {
    for (Equipment item : attributes.isEmpty() ? new Equipment[0] : Equipment.values()) {
      Optional<String> text = AttributeParser.first(attributes, keys(item));
      // A drawing gives the size of a node's symbol.
      if (text.isPresent() && !(item == Equipment.HEIGHT && attributes.containsKey("width"))) {
        parse(item, text.get().toLowerCase(Locale.ROOT), numbers)
            .ifPresentOrElse(
                value -> values.add(new Value(node, item, value)),
                () ->
                    notes.count(
                        "ignored the "
                            + item.column()
                            + " of {node}, which is no number in a known unit",
                        1));
      }
    }
  }

  private static Optional<Double> parse(Equipment item, String text, AttributeParser numbers) {
    Matcher parts = WITH_UNIT.matcher(text);
    if (item == Equipment.BATTERY && text.equals("mains")) {
      return Optional.of(0.0);
    } else if (text.length() > 60 || !parts.matches()) {
      return Optional.empty();
    }
    double value = numbers.number(item.column(), parts.group(1));
    String unit = parts.group(2).isEmpty() ? USUAL_UNITS.get(item) : parts.group(2);
    return Optional.ofNullable(
        switch (item.column() + " " + unit) {
          case "tx_power dbm", "antenna_gain dbi", "antenna_gain db", "height m", "battery mah" ->
              value;
          case "tx_power mw" -> 10 * StrictMath.log10(value);
          case "tx_power w" -> 30 + 10 * StrictMath.log10(value);
          case "antenna_gain dbd" -> value + 2.15;
          case "height ft", "height feet" -> 0.3048 * value;
          case "height cm" -> value / 100;
          case "battery ah" -> 1000 * value;
          default -> null;
        });
  }

  DoubleStream heights() {
    return values.stream().filter(each -> each.item == Equipment.HEIGHT).mapToDouble(Value::value);
  }

  void addTo(TopologyBuilder builder, int[] place) {
    values.forEach(each -> builder.equipment(place[each.node], each.item, each.value));
  }
}
