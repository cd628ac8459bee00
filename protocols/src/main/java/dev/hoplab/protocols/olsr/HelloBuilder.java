package dev.hoplab.protocols.olsr;

import dev.hoplab.protocol.NodeContext;
import dev.hoplab.protocols.olsr.ControlMessage.Hello;
import dev.hoplab.protocols.olsr.ControlMessage.LinkGroup;
import dev.hoplab.protocols.olsr.ControlMessage.LinkType;
import dev.hoplab.protocols.olsr.ControlMessage.NeighbourType;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntImmutableList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** Lists every link in a HELLO, or in several where one would not fit (6.2). */
final class HelloBuilder {
  private record LinkCode(LinkType linkType, NeighbourType neighbourType) {}

  private static final Comparator<LinkCode> CODE_ORDER =
      Comparator.comparing(LinkCode::neighbourType).thenComparing(LinkCode::linkType);

  private final NodeContext context;
  private final OlsrPlan plan;
  private final LinkSet links;
  private final Outbox outbox;

  HelloBuilder(NodeContext context, OlsrPlan plan, LinkSet links, Outbox outbox) {
    this.context = context;
    this.plan = plan;
    this.links = links;
    this.outbox = outbox;
  }

  List<Hello> build(IntSet mprs) {
    List<Hello> hellos = new ArrayList<>();
    List<LinkGroup> groups = new ArrayList<>();
    int room = plan.messageRoom - Hello.FIXED_BYTES;
    for (Map.Entry<LinkCode, IntList> each : linksByCode(mprs).entrySet()) {
      IntList addresses = each.getValue();
      for (int from = 0; from < addresses.size(); ) {
        if (room < LinkGroup.FIXED_BYTES + plan.entryBytes) {
          hellos.add(hello(groups));
          groups.clear();
          room = plan.messageRoom - Hello.FIXED_BYTES;
        }
        int to =
            Math.min(addresses.size(), from + (room - LinkGroup.FIXED_BYTES) / plan.entryBytes);
        LinkGroup group =
            new LinkGroup(
                each.getKey().linkType,
                each.getKey().neighbourType,
                new IntImmutableList(addresses.subList(from, to)));
        groups.add(group);
        room -= LinkGroup.FIXED_BYTES + (to - from) * plan.entryBytes;
        from = to;
      }
    }
    hellos.add(hello(groups));
    return hellos;
  }

  private SortedMap<LinkCode, IntList> linksByCode(IntSet mprs) {
    SortedMap<LinkCode, IntList> byCode = new TreeMap<>(CODE_ORDER);
    for (LinkSet.Link link : links.links()) {
      LinkType type = link.type(context.now());
      if (type != LinkType.UNSPECIFIED) {
        LinkCode code = new LinkCode(type, neighbourType(type, mprs.contains(link.neighbour)));
        byCode.computeIfAbsent(code, key -> new IntArrayList()).add(link.neighbour);
      }
    }
    return byCode;
  }

  private static NeighbourType neighbourType(LinkType linkType, boolean isMpr) {
    if (linkType != LinkType.SYMMETRIC) {
      return NeighbourType.NOT_NEIGHBOUR;
    }
    return isMpr ? NeighbourType.MPR : NeighbourType.SYMMETRIC;
  }

  private Hello hello(List<LinkGroup> groups) {
    return new Hello(
        plan.neighbourHoldTime,
        context.address(),
        outbox.nextMessageSequence(),
        TimeField.roundUp(plan.helloInterval),
        plan.willingness(context.address()),
        List.copyOf(groups));
  }
}
