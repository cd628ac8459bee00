package dev.hoplab.emulation;

import dev.hoplab.InputException;
import dev.hoplab.Time;
import dev.hoplab.internal.output.TraceWriter;
import dev.hoplab.topology.Topology;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;

/** Which events a trace holds. Immutable: each method returns a changed copy. */
public final class TraceFilter {
  /** Every event, with the fields of each message. */
  public static final TraceFilter ALL = new TraceFilter(List.of(), List.of(), 0, Time.NEVER);

  private final List<String> nodes;
  private final List<String> types;
  private final long from;
  private final long until;

  private TraceFilter(List<String> nodes, List<String> types, long from, long until) {
    if (from > until) {
      throw new InputException(
          "the trace would begin at "
              + Time.format(from)
              + ", after its end at "
              + Time.format(until));
    }
    this.nodes = List.copyOf(nodes);
    this.types = List.copyOf(types);
    this.from = from;
    this.until = until;
  }

  /**
   * Only what happens at the nodes with these names, and the faults and link changes that name one.
   */
  public TraceFilter nodes(String... names) {
    return new TraceFilter(List.of(names), types, from, until);
  }

  /**
   * Only these kinds of event, such as {@code drop}, and frames of these types, such as {@code
   * rreq}.
   */
  public TraceFilter types(String... names) {
    return new TraceFilter(nodes, List.of(names), from, until);
  }

  /** Only what happens at this emulated time or later. */
  public TraceFilter from(Duration time) {
    return new TraceFilter(nodes, types, Time.of(time), until);
  }

  /** Only what happens at this emulated time or earlier. */
  public TraceFilter until(Duration time) {
    return new TraceFilter(nodes, types, from, Time.of(time));
  }

  /**
   * Those of the {@link #types} that are neither a kind of event nor a type of frame in that run.
   */
  public List<String> typesAbsentFrom(Result result) {
    return types.stream()
        .filter(
            type -> !TraceWriter.isEventName(type) && !result.frames().byType().containsKey(type))
        .toList();
  }

  /** The test of an event and its name in the trace. It refuses a node that the network lacks. */
  BiPredicate<Event, String> on(Topology topology) {
    Set<Integer> addresses = nodes.stream().map(topology::node).collect(Collectors.toSet());
    return (event, name) ->
        event.time() >= from
            && event.time() <= until
            && (addresses.isEmpty()
                || addresses.contains(event.node())
                || addresses.contains(otherEnd(event)))
            && (types.isEmpty() || types.contains(name) || types.contains(frameType(event)));
  }

  private static int otherEnd(Event event) {
    return event instanceof Event.Faulted fault
        ? fault.peer()
        : event instanceof Event.LinkChanged link ? link.peer() : -1;
  }

  private static String frameType(Event event) {
    if (event instanceof Event.Unheard unheard) {
      return unheard.message().type();
    } else if (event instanceof Event.Retried retried) {
      return retried.message().type();
    }
    return event instanceof Event.Sent sent
        ? sent.message().type()
        : event instanceof Event.Received received ? received.message().type() : "";
  }
}
