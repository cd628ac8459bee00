package dev.hoplab.internal.table;

import dev.hoplab.internal.Text;
import java.util.Locale;
import java.util.regex.Pattern;

/**
 * What a column or an attribute of a node or a link can mean, and the names that mean it, in every
 * format. Each name is a pattern for {@link Text#key}, and an earlier one wins over a later one.
 */
public enum Field {
  ID(Of.NODE, "id nodeid node moteid mote"),
  LABEL(Of.NODE, "label hostname name nodename site station"),
  ROLE(Of.NODE, "role noderole devicerole"),
  LATITUDE(Of.NODE, "latitude lat"),
  LONGITUDE(Of.NODE, "longitude lon lng long"),
  X(Of.NODE, "x posx xpos easting", "m"),
  Y(Of.NODE, "y posy ypos northing", "m"),
  Z(Of.NODE, "z posz zpos altitude alt", "m"),
  POS(Of.NODE, "pos"),
  TX_POWER(Of.NODE, "txpower", "dbm"),
  ANTENNA_GAIN(Of.NODE, "antennagain", "dbi"),
  HEIGHT(Of.NODE, "height", "m"),
  BATTERY(Of.NODE, "battery", "mah"),

  SOURCE(
      Of.LINK,
      "source from src sourceid sourcenode fromnode fromid fromnodeid node1 nodea sender origin tx"
          + " startnode id1"),
  TARGET(
      Of.LINK,
      "target to dst dest destination targetid targetnode tonode toid tonodeid node2 nodeb receiver"
          + " rx endnode sink id2 neighbou?r"),
  QUALITY(
      Of.LINK,
      "quality sourcetq linkquality tq prr pdr lq deliveryratio probability reliability q",
      "percent"),
  REVERSE_QUALITY(
      Of.LINK,
      "reversequality targettq nlq neighborlinkquality qualityback backquality reverse reverseprr"
          + " revquality qualityreverse",
      "percent"),
  WEIGHT(Of.LINK, "weight cost etx metric"),
  LOSS_DB(Of.LINK, "lossdb pathloss", "db"),
  RSSI(Of.LINK, "rssi", "dbm"),
  REVERSE_LOSS_DB(Of.LINK, "reverselossdb"),
  REVERSE_RSSI(Of.LINK, "reverserssi", "dbm"),
  LINK_TYPE(Of.LINK, "linktype"),
  TYPE(Of.LINK, "type kind"),
  DIRECTED(Of.LINK, "directed"),
  INTERFERENCE_RANGE(Of.LINK, "interferencerange"),
  SOURCE_X(Of.LINK, "sourcex sourcelongitude"),
  SOURCE_Y(Of.LINK, "sourcey sourcelatitude"),
  TARGET_X(Of.LINK, "targetx targetlongitude"),
  TARGET_Y(Of.LINK, "targety targetlatitude");

  /** What a field belongs to. */
  public enum Of {
    NODE,
    LINK
  }

  final Of owner;

  /** Separated by spaces. */
  final String names;

  /** Any of the names, and then as the group "unit" what may follow it. */
  final Pattern pattern;

  Field(Of owner, String names) {
    this(owner, names, "");
  }

  Field(Of owner, String names, String units) {
    this.owner = owner;
    this.names = names;
    pattern = Pattern.compile("(?<name>" + names.replace(' ', '|') + ")(?<unit>" + units + "|)");
  }

  /** As the manual and the messages write it, such as {@code tx_power}. */
  public String column() {
    return name().toLowerCase(Locale.ROOT);
  }
}
