package dev.hoplab.studies;

import dev.hoplab.Time;
import dev.hoplab.internal.Format;
import dev.hoplab.internal.Text;
import dev.hoplab.studies.internal.explore.Bounds;
import dev.hoplab.studies.internal.explore.Coverage;
import dev.hoplab.studies.internal.search.Subject;

/** Says exactly what an exhaustive search covered, and what it did not. */
final class ExplorationText {

  private ExplorationText() {}

  static String of(Coverage done, Bounds bounds) {
    return String.join(" ", extent(done, bounds), deviations(done), limits(done));
  }

  private static String extent(Coverage done, Bounds bounds) {
    String networks =
        done.networkGiven()
            ? "the given network"
            : (done.networks() == 1
                    ? "the one connected network"
                    : "all " + Text.grouped(done.networks()) + " connected networks")
                + " of up to "
                + bounds.nodes()
                + " nodes but for symmetry";
    String packets =
        done.packets() == 0
            ? "no packet"
            : "all "
                + Text.count(done.placings(), "placing")
                + " of "
                + Text.count(done.packets(), "packet")
                + (done.packets() > 1
                    ? " sent " + span(done.subject().flowInterval()) + " apart"
                    : "");
    String scope = " on " + networks + ", with " + packets + ".";
    int level = done.deviationsDone();
    String whole =
        level < 0
            ? "Not covered: the calm runs" + scope
            : "Covered: "
                + (level == 0
                    ? "the calm runs"
                    : "every way to make up to " + Text.count(level, "deviation"))
                + scope;
    String rest =
        level < 0 || level == bounds.deviations()
            ? ""
            : " Those with "
                + Text.count(level + 1, "deviation")
                + (done.failures().isEmpty()
                    ? " were not finished."
                    : " were tried until one failed.");
    return whole
        + rest
        + (done.sampled()
            ? " Some runs were so long that only a sample of their events was tried."
            : "");
  }

  private static String deviations(Coverage done) {
    String delay = span(done.subject().longestDelay());
    return "In a deviation, a frame is lost in all its tries, is "
        + delay
        + " late, or comes again after "
        + delay
        + "; a link goes just before a frame would arrive on it, or comes just before a frame is"
        + " sent that could cross it; or a node reboots, with no time down, just after it sent,"
        + " received, changed a route or had a timer fire. They were tried until "
        + (done.subject().fallsSilent()
            ? "the run ended."
            : span(done.subject().flowInterval())
                + " after the last change of a route or hop of a packet.");
  }

  private static String limits(Coverage done) {
    return "Not tried: other delays and times, one-way links, nodes that stay down, "
        + (done.networkGiven() ? "" : "other numberings of the nodes, ")
        + "other settings, and any seed but "
        + done.subject().given().option("seed").orElse("1")
        + ". Convergence was "
        + (done.demandsConvergence()
            ? "demanded wherever the network ended whole."
            : "not demanded.")
        + (done.subject().fixes(Subject.ISOLATION)
            ? ""
            : " Shared state was looked for only in the first schedule of each kind on each"
                + " network; check.isolation=true looks in all.")
        + " A run ends once its routes have settled, and the shortest lasted "
        + span(done.shortestRun())
        + " of emulated time.";
  }

  private static String span(long nanos) {
    return Format.seconds(Time.seconds(nanos));
  }
}
