package dev.hoplab.internal.read.assemble;

import dev.hoplab.internal.Numbers;
import dev.hoplab.internal.table.Attributes;
import dev.hoplab.internal.table.Field;
import dev.hoplab.internal.table.FileNotes;
import dev.hoplab.topology.Equipment;
import dev.hoplab.topology.TopologyBuilder;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;

/** The powers, gains, heights and batteries that a file gives its nodes. */
final class NodeEquipment {
  private static final Pattern WITH_UNIT =
      Pattern.compile("([-+−]?[\\d.,'’\\h]*\\d(?:e[-+]?\\d+)?)\\s*(\\p{L}*)");

  /** Meshtastic's level in percent is 101 on mains; volts are less. */
  private static final int HIGHEST_BATTERY_LEVEL = 101;

  private static final int TALLEST_USUAL_MAST = 300;

  private record Value(int node, Equipment item, double value) {}

  private final List<Value> values = new ArrayList<>();
  private boolean batteryHasUnit;

  void add(int node, Attributes attributes, AttributeParser numbers, FileNotes notes) {
    batteryHasUnit |=
        (attributes.text(Field.BATTERY) + attributes.unit(Field.BATTERY))
            .toLowerCase(Locale.ROOT)
            .contains("ah");
    for (Equipment item : Equipment.values()) {
      Field field = Field.valueOf(item.name());
      if (attributes.has(field)) {
        parse(
                item,
                attributes.text(field).toLowerCase(Locale.ROOT),
                attributes.unit(field),
                numbers)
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

  private static OptionalDouble parse(
      Equipment item, String text, String unitOfHeading, AttributeParser numbers) {
    Matcher parts = WITH_UNIT.matcher(text);
    if (item == Equipment.BATTERY && text.equals("mains")) {
      return OptionalDouble.of(0);
    } else if (text.length() > 60 || !parts.matches()) {
      return OptionalDouble.empty();
    }
    return Units.convert(
        numbers.number(item.column(), parts.group(1)),
        parts.group(2).isEmpty() ? unitOfHeading : parts.group(2),
        switch (item) {
          case TX_POWER -> "dbm";
          case ANTENNA_GAIN -> "dbi";
          case HEIGHT -> "m";
          case BATTERY -> "mah";
        });
  }

  /** Says so if a column's values suggest that it holds something else than its name. */
  void noteDoubts(FileNotes notes) {
    double charge = all(Equipment.BATTERY).max().orElse(0);
    if (!batteryHasUnit && charge > 0 && charge <= HIGHEST_BATTERY_LEVEL) {
      notes.add(
          "took the batteries as mAh, though none is above "
              + Numbers.format(charge)
              + " (if they are volts or percent, --set input.columns=battery:none ignores them;"
              + " the name battery_mah confirms them)");
    }
    double height = all(Equipment.HEIGHT).max().orElse(0);
    if (height > TALLEST_USUAL_MAST) {
      notes.add(
          "took heights of up to "
              + Numbers.format(height)
              + " m as above the ground (if they are above sea level, --set"
              + " input.columns=height:none ignores them)");
    }
  }

  DoubleStream all(Equipment item) {
    return values.stream().filter(each -> each.item == item).mapToDouble(Value::value);
  }

  void addTo(TopologyBuilder builder, int[] place) {
    values.forEach(each -> builder.equipment(place[each.node], each.item, each.value));
  }
}
