package dev.hoplab.internal.table;

import dev.hoplab.internal.Text;
import java.util.Locale;
import java.util.regex.Pattern;

/**
 * What a column or an attribute of a node or a link can mean, and the names that mean it, in every
 * format. Each name is a pattern for {@link Text#key}, and an earlier one wins over a later one.
 */
public enum Field {
  ID(Of.NODE, "id nodeid node moteid mote " + Field.ID_LIKE),
  LABEL(
      Of.NODE,
      "label hostname name nodename (long|friendly|display|device|gateway|site|station)name title"
          + " site station"),
  ROLE(Of.NODE, "role noderole devicerole"),
  LATITUDE(Of.NODE, "latitude lat " + Field.OF_PLACE + "lat(itude)?", Field.DEGREES),
  LONGITUDE(
      Of.NODE,
      "longitude lon lng long " + Field.OF_PLACE + "(lon|lng|long|longitude)",
      Field.DEGREES),
  X(Of.NODE, "x " + Field.OF_PLACE + "x x" + Field.OF_PLACE + " easting", Field.LENGTHS),
  Y(Of.NODE, "y " + Field.OF_PLACE + "y y" + Field.OF_PLACE + " northing", Field.LENGTHS),
  Z(
      Of.NODE,
      "z " + Field.OF_PLACE + "z z" + Field.OF_PLACE + " altitude alt elevation ele",
      Field.LENGTHS),
  POS(Of.NODE, "pos position coordinates lonlat lnglat latlon latlng"),
  WKT(Of.NODE, "wkt wktgeom thegeom geom geometry"),
  NORTH_SOUTH(Of.NODE, "ns northsouth (gps)?lat(itude)?(ns|ref|dir|direction|hem|hemisphere)"),
  EAST_WEST(
      Of.NODE, "ew eastwest (gps)?(lon|lng|long|longitude)(ew|ref|dir|direction|hem|hemisphere)"),
  TX_POWER(Of.NODE, "txpower (transmit|transmission|output)power txpwr", "dbm|mw|w"),
  ANTENNA_GAIN(Of.NODE, "antennagain antennasgain antgain gain", "db[id]?"),
  HEIGHT(Of.NODE, "(antenna|ant|mast)height height heightagl agl heightaboveground", Field.LENGTHS),
  BATTERY(Of.NODE, "battery batterycapacity", "m?ah"),
  STATUS(
      Of.BOTH,
      "status (node|link)(status|state) state (is)?(active|online|enabled|up)"
          + " (is)?(planned|disabled|offline|inactive|decommissioned)"),

  SOURCE(
      Of.LINK,
      Field.SOURCES + " (source|from|src)(name|site) srcid srcnode sitea lasthopip localip"),
  TARGET(
      Of.LINK,
      Field.TARGETS + " (target|to|dst)(name|site) dstid dstnode siteb destinationip remoteip"),
  QUALITY(
      Of.LINK,
      "quality sourcetq linkquality tq prr pdr lq deliveryratio probability reliability q",
      "percent"),
  REVERSE_QUALITY(
      Of.LINK,
      "reversequality targettq nlq neighborlinkquality qualityback backquality reverse reverseprr"
          + " revquality qualityreverse",
      "percent"),
  LOSS_RATIO(Of.LINK, "lossratio", "percent"),
  WEIGHT(Of.LINK, "weight cost etx metric"),
  LOSS_DB(Of.LINK, "lossdb pathloss", "db"),
  RSSI(Of.LINK, "rssi", "dbm"),
  SNR(Of.LINK, "snr", "db"),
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
    LINK,
    BOTH
  }

  /** The rank from which an id's name no longer says that it is the node's own. */
  public static final int FIRST_ID_LIKE = 5;

  /** The names that the ends of a flow have too. */
  static final String SOURCES =
      "source from src sourceid sourcenode fromnode fromid fromnodeid node1 nodea sender origin tx"
          + " startnode id1";

  static final String TARGETS =
      "target to dst dest destination targetid targetnode tonode toid tonodeid node2 nodeb receiver"
          + " rx endnode sink id2 neighbour neighbor";

  private static final String ID_LIKE =
      "(device|dev|sensor|station|gateway|gw|router)id (node)?num node(no|nr|number) identifier"
          + " (dev|device|gateway)?eui(64)? (mac|ieee|network|ip)addr(ess)? mac serial(number)?"
          + " (site|object|f|u|uu|gu)id";
  private static final String OF_PLACE =
      "(pos|position|loc|location|coord|coordinate|gps|geo|node|point)";
  private static final String DEGREES = "deg|degrees|dd|wgs84|i";
  private static final String LENGTHS = "[kcm]?m|ft|feet";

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
