package dev.hoplab.studies.internal.explore;

import dev.hoplab.internal.profile.Moment;
import dev.hoplab.protocol.NodeContext;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * The deviations that can follow those of a run. Each set is tried in one order only, that of time,
 * and a link or a node changes only next to an event that touches it.
 */
final class Deviations {

  private Deviations() {}

  /** Those up to the given time, in order. */
  static List<Deviation> after(Schedule schedule, List<Moment> moments, long latest) {
    Set<Deviation> found = new LinkedHashSet<>();
    for (Moment moment : moments) {
      if (moment.time() <= latest && moment.kind() != Moment.Kind.ROUTE_LAPSED) {
        found.addAll(at(moment, schedule));
      }
    }
    List<Deviation> made = schedule.deviations();
    return found.stream()
        .filter(
            next -> made.isEmpty() || Deviation.ORDER.compare(next, made.get(made.size() - 1)) > 0)
        .sorted(Deviation.ORDER)
        .toList();
  }

  private static List<Deviation> at(Moment moment, Schedule schedule) {
    long time = moment.time();
    int node = moment.node();
    // A fault comes before all else of its instant.
    List<Deviation> here = new ArrayList<>(List.of(Deviation.reboot(time + 1, node)));
    if (moment.kind() == Moment.Kind.ARRIVED) {
      here.add(Deviation.ofLink(time, false, node, moment.peer()));
      List<Deviation.Kind> fates =
          moment.number() == 0
              ? List.of()
              : moment.type().isEmpty()
                  ? List.of(Deviation.Kind.LOST)
                  : List.of(Deviation.Kind.LOST, Deviation.Kind.LATE, Deviation.Kind.TWICE);
      fates.forEach(
          fate -> here.add(new Deviation(time, fate, node, moment.peer(), moment.number())));
    } else if (moment.kind() == Moment.Kind.SENT) {
      for (int other = 0; other < schedule.setup().network().nodeCount(); other++) {
        boolean addressed = moment.peer() == NodeContext.BROADCAST || moment.peer() == other;
        if (addressed && other != node && !schedule.endsLinked(node, other)) {
          here.add(Deviation.ofLink(time, true, node, other));
        }
      }
    }
    return here;
  }
}
