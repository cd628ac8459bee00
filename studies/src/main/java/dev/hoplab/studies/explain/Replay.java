package dev.hoplab.studies.explain;

import dev.hoplab.InputException;
import dev.hoplab.Time;
import dev.hoplab.emulation.Emulation;
import dev.hoplab.emulation.Event;
import dev.hoplab.emulation.Hoplab;
import dev.hoplab.emulation.Result;
import dev.hoplab.emulation.RouteCause;
import dev.hoplab.emulation.Scenario;
import dev.hoplab.internal.Text;
import dev.hoplab.internal.net.LiveNetwork;
import dev.hoplab.internal.oracle.CauseWording;
import dev.hoplab.internal.oracle.goal.Criteria;
import dev.hoplab.internal.oracle.route.LinkCost;
import dev.hoplab.internal.oracle.route.PathSearch;
import dev.hoplab.internal.run.Internals;
import dev.hoplab.internal.run.Run;
import dev.hoplab.studies.StudyListener;
import dev.hoplab.studies.internal.text.Wording;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One run that may be paused to be looked at. It takes the course that it would take unwatched. */
final class Replay implements AutoCloseable {
  final Emulation emulation;
  final Run run;
  private final List<String> notes = new ArrayList<>();
  private boolean ended;

  Replay(Hoplab hoplab, Scenario scenario, StudyListener listener) {
    emulation = hoplab.open(scenario, Set.of());
    run = Internals.runOf(emulation);
    emulation.inputNotes().forEach(listener::note);
    Stream.of("tables", "trace", "pcap", "report", "cluster")
        .filter(key -> scenario.option(key).isPresent())
        .forEach(key -> listener.note("the scenario's " + key + " is not used for an explanation"));
  }

  /** Unlike a listener, a watcher cannot act, so the nodes need not wait for it. */
  <E extends Event> void watch(Class<E> type, Consumer<E> watcher) {
    run.events().watch(type, event -> watcher.accept(type.cast(event)));
  }

  /** Stops just before this instant, or at the run's end. */
  void approach(long time) {
    ended = ended || run.finishBy(time);
  }

  /** Goes on until all at this time has happened, or for {@link Time#NEVER} to the end. */
  void pass(long time) {
    approach(time == Time.NEVER ? time : time + 1);
  }

  /** Like {@link #pass} for a time that the user has asked for, which it returns in seconds. */
  double passAsked(long time) {
    pass(time);
    if (time != Time.NEVER && emulation.now() < time) {
      throw new InputException(
          "the run ends at "
              + Time.format(emulation.now())
              + ", so it has no time "
              + Time.format(time)
              + (emulation.result().violations().isEmpty()
                  ? "; --until makes it longer"
                  : "; a violation ends it"));
    }
    return Time.seconds(Math.min(time, emulation.now()));
  }

  boolean hasEnded() {
    return ended;
  }

  boolean isUnderRealClock() {
    return run.scenario().speed() > 0;
  }

  void note(String note) {
    notes.add(note);
  }

  /** If there is a stored digest to compare with, this takes the run to its end. */
  ExplainedRun describe(@Nullable String stored) {
    if (stored != null && !isUnderRealClock()) {
      pass(Time.NEVER);
    }
    Result result = emulation.result();
    Boolean repeated = stored == null ? null : ended && stored.equals(result.digest());
    List<String> all = new ArrayList<>();
    if (isUnderRealClock() && !Boolean.TRUE.equals(repeated)) {
      all.add(
          "a run under the real clock does not repeat. This is about a new run, which may differ"
              + " from any other.");
    } else if (Boolean.FALSE.equals(repeated)) {
      all.add(
          "this is NOT the stored run, whose digest is "
              + Text.printable(String.valueOf(stored))
              + " and not "
              + result.digest()
              + ". An option, an input file, a plug-in or hoplab itself has changed. What follows"
              + " is about the new run.");
    }
    all.addAll(notes);
    result
        .violations()
        .forEach(
            violation -> all.add("the run broke an invariant: " + Wording.violation(violation)));
    return new ExplainedRun(
        Wording.title(result), ended ? result.digest() : null, repeated, List.copyOf(all));
  }

  Criteria criteria() {
    return run.scenario().oracleSettings().criteria();
  }

  LiveNetwork network() {
    return run.oracle().connectivity().network();
  }

  PathSearch search(LinkCost cost, double minQuality) {
    return new PathSearch(network(), run.scenario().plan()::relays, cost, minQuality);
  }

  CauseWording wording() {
    return new CauseWording(emulation.topology(), network());
  }

  RunExplanation.Cause cause(RouteCause cause) {
    return new RunExplanation.Cause(
        name(cause.node()),
        nameOrNull(cause.peer()),
        cause.routes(),
        cause.reason(),
        name(cause.source()),
        name(cause.destination()),
        wording().clause(cause));
  }

  /** As things are now. */
  List<RunExplanation.Cause> causes() {
    return emulation.causes().stream().map(this::cause).toList();
  }

  String name(int node) {
    return emulation.topology().name(node);
  }

  @Nullable String nameOrNull(int node) {
    return node < 0 ? null : name(node);
  }

  List<String> names(List<Integer> nodes) {
    return nodes.stream().map(this::name).toList();
  }

  @Override
  public void close() {
    emulation.close();
  }
}
