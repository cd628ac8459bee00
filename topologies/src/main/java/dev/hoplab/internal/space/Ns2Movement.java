package dev.hoplab.internal.space;

import dev.hoplab.InputException;
import dev.hoplab.Time;
import dev.hoplab.internal.Numbers;
import dev.hoplab.internal.Text;
import dev.hoplab.internal.table.TextFile;
import dev.hoplab.topology.Positions;
import dev.hoplab.topology.Topology;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** An ns-2 movement file, as BonnMotion, SUMO's traceExporter and setdest write it. */
public final class Ns2Movement implements Movement {
  private static final Pattern COMMAND =
      Pattern.compile(
          "(?:\\$ns_?\\s++at\\s++(\\S++)\\s++\")?\\s*+\\\\?\\$node_?\\((\\d{1,9})\\)\\s++"
              + "(?:set\\s++([XYZ])_\\s++([^\\s\"]++)|setdest\\s++(\\S++)\\s++(\\S++)\\s++([^\\s\"]++))\\s*+(\"?)\\s*+(;?\\s*+#.*+|;)?");

  /** A move towards a point, or if the speed is infinite a jump; NaN keeps that coordinate. */
  private record Order(long time, double x, double y, double speed) {}

  private final List<List<Leg>> legs = new ArrayList<>();
  private final int[] current;
  private long endsAt;

  /** The file's numbers are nodes' names. A node that it does not place starts where it stood. */
  public Ns2Movement(TextFile file, Topology topology) {
    current = new int[topology.nodeCount()];
    SortedMap<Integer, List<Order>> orders = read(file);
    Map<Integer, List<Order>> byNode = new HashMap<>();
    try {
      orders.forEach((name, own) -> byNode.put(topology.node(name.toString()), own));
    } catch (InputException e) {
      throw file.error(e.getMessage() + "; leave --topology out to take the nodes from this file");
    }
    Optional<Positions> start = topology.positions().map(Positions::planar);
    for (int i = 0; i < current.length; i++) {
      int node = i;
      Leg first =
          start
              .map(at -> Leg.standing(at.x(node), at.y(node)))
              .orElse(Leg.standing(Double.NaN, Double.NaN));
      legs.add(path(first, byNode.getOrDefault(node, new ArrayList<>())));
      if (Double.isNaN(at(node, 0)[0] + at(node, 0)[1])) {
        throw file.error("node " + node + " has no starting position, here or in the topology");
      }
    }
  }

  public static boolean isMovementFile(String start) {
    return start.startsWith("$node") || start.startsWith("$ns") || start.startsWith("$god_");
  }

  /** The starting position of each node that the file names. */
  public static SortedMap<Integer, double[]> startingPositions(TextFile file) {
    SortedMap<Integer, double[]> positions = new TreeMap<>();
    read(file)
        .forEach(
            (node, orders) -> {
              Leg leg = Leg.standing(Double.NaN, Double.NaN);
              for (Order order : orders) {
                leg = order.time == 0 && Double.isInfinite(order.speed) ? jump(leg, order) : leg;
              }
              if (Double.isNaN(leg.toX() + leg.toY())) {
                throw file.error("node " + node + " has no starting position");
              }
              positions.put(node, leg.at(0));
            });
    return positions;
  }

  private List<Leg> path(Leg first, List<Order> orders) {
    orders.sort(
        Comparator.comparingLong(Order::time).thenComparing(order -> Double.isFinite(order.speed)));
    List<Leg> path = new ArrayList<>(List.of(first));
    Leg leg = first;
    for (Order order : orders) {
      leg =
          Double.isInfinite(order.speed)
              ? jump(leg, order)
              : leg.then(order.time, order.x, order.y, order.speed);
      path.add(leg);
    }
    endsAt = Math.max(endsAt, leg.end());
    return path;
  }

  private static Leg jump(Leg leg, Order order) {
    double[] here = leg.at(order.time);
    double x = Double.isNaN(order.x) ? here[0] : order.x;
    double y = Double.isNaN(order.y) ? here[1] : order.y;
    return new Leg(x, y, x, y, order.time, order.time);
  }

  private static SortedMap<Integer, List<Order>> read(TextFile file) {
    SortedMap<Integer, List<Order>> orders = new TreeMap<>();
    int number = 0;
    for (Iterator<String> lines = file.text().lines().iterator(); lines.hasNext(); ) {
      String line = Text.trim(lines.next());
      number++;
      // The "god" object holds hop counts that ns-2 precomputes; hoplab has its own oracle.
      if (!line.isEmpty() && !line.startsWith("#") && !line.contains("$god_")) {
        file.atLine(number, () -> readCommand(line, orders));
      }
    }
    if (orders.isEmpty()) {
      throw file.error("the movement file places no nodes");
    }
    return orders;
  }

  private static void readCommand(String line, Map<Integer, List<Order>> orders) {
    Matcher command = COMMAND.matcher(line);
    if (!command.matches() || (command.group(1) == null) != command.group(8).isEmpty()) {
      throw new InputException(
          Text.quote(line) + " is not a whole ns-2 'set X_' or 'setdest' command");
    }
    long time = command.group(1) == null ? 0 : Time.parse(command.group(1));
    List<Order> own =
        orders.computeIfAbsent(Integer.parseInt(command.group(2)), node -> new ArrayList<>());
    String axis = command.group(3);
    if (axis == null) {
      own.add(
          new Order(
              time,
              metres(command.group(5)),
              metres(command.group(6)),
              Numbers.decimal(command.group(7), 0, 1e9)));
    } else if (!axis.equals("Z")) {
      double value = metres(command.group(4));
      own.add(
          new Order(
              time,
              axis.equals("X") ? value : Double.NaN,
              axis.equals("Y") ? value : Double.NaN,
              Double.POSITIVE_INFINITY));
    }
  }

  private static double metres(String text) {
    return Numbers.decimal(text, -1e9, 1e9);
  }

  @Override
  public double[] at(int node, long time) {
    List<Leg> path = legs.get(node);
    while (current[node] + 1 < path.size() && path.get(current[node] + 1).start() <= time) {
      current[node]++;
    }
    return path.get(current[node]).at(time);
  }

  @Override
  public long endsAt() {
    return endsAt;
  }
}
