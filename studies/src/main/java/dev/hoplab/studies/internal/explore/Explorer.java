package dev.hoplab.studies.internal.explore;

import dev.hoplab.InputException;
import dev.hoplab.Setting;
import dev.hoplab.Time;
import dev.hoplab.emulation.Hoplab;
import dev.hoplab.emulation.Result;
import dev.hoplab.emulation.Scenario;
import dev.hoplab.internal.Hashes;
import dev.hoplab.internal.OutputFile;
import dev.hoplab.internal.Text;
import dev.hoplab.internal.profile.ProfileRequest;
import dev.hoplab.internal.profile.RunProfile;
import dev.hoplab.protocol.Goal;
import dev.hoplab.studies.internal.Feedback;
import dev.hoplab.studies.internal.search.Batches;
import dev.hoplab.studies.internal.search.Deadline;
import dev.hoplab.studies.internal.search.FailureFiles;
import dev.hoplab.studies.internal.search.Subject;
import dev.hoplab.topology.Topology;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Runs every schedule with no deviation, then every one with one, and so on, until one fails. It
 * keeps no list of a level's schedules, but finds them again from the level before.
 */
public final class Explorer {

  private static final Logger LOG = LoggerFactory.getLogger(Explorer.class);

  private static final int BATCH = 512;

  /** Runs whose moments are held at once. */
  private static final int PARENTS_AT_ONCE = 32;

  private static final int MOST_MOMENTS_PER_KIND = 5_000;
  private static final ProfileRequest EVERY_MOMENT =
      new ProfileRequest(MOST_MOMENTS_PER_KIND, false);

  /** It bounds the memory for ordering a level, and never what is tried. */
  private static final int MOST_PROMISING = 100_000;

  private static final int MOST_NODES_OF_A_GIVEN_NETWORK = 32;

  private final Batches batches;
  private final Subject subject;
  private final Bounds bounds;
  private final Deadline deadline;
  private final Feedback listener;
  private final @Nullable Topology givenNetwork;
  private final Scenario checked;
  private final boolean demandsConvergence;
  private final int packets;
  private final IdentityHashMap<Topology, Long> firstPacketAt = new IdentityHashMap<>();

  /**
   * Looking for shared state loads each class for each node, so it is done once for each of these.
   */
  private final IdentityHashMap<Topology, Set<List<Deviation.Kind>>> isolationChecked =
      new IdentityHashMap<>();

  private final LongOpenHashSet histories = new LongOpenHashSet();
  private final List<Schedule> waiting = new ArrayList<>();
  private final List<Setup> setups = new ArrayList<>();

  /** Those of the level under way whose routes changed as in no other run of their setup. */
  private Set<Schedule> promising = new LinkedHashSet<>();

  private FailureFiles.@Nullable Failing failure;
  private long schedules;
  private long shortestRun = Time.NEVER;
  private long runInLevel;
  private long parentsInLevel;
  private long parentsDone;
  private int level;
  private boolean sampled;

  public Explorer(
      Hoplab hoplab, Scenario given, Bounds bounds, Deadline deadline, Feedback listener) {
    batches = new Batches(hoplab);
    this.bounds = bounds;
    this.deadline = deadline;
    this.listener = listener;
    subject = Subject.of(hoplab, given);
    if (subject.runsInRealTime() || subject.given().option("clock").equals(Optional.of("real"))) {
      throw new InputException(
          "an exhaustive search needs runs that repeat, and so the virtual clock");
    }
    givenNetwork =
        given.option("topology").isPresent() || given.givenTopology().isPresent()
            ? subject.network()
            : null;
    if (givenNetwork != null && givenNetwork.nodeCount() > MOST_NODES_OF_A_GIVEN_NETWORK) {
      throw new InputException(
          "an exhaustive search takes a network of at most "
              + MOST_NODES_OF_A_GIVEN_NETWORK
              + " nodes, not "
              + Text.grouped(givenNetwork.nodeCount()));
    }
    subject.notes().forEach(listener::note);
    packets = bounds.packets().orElse(subject.goal().needsTraffic() ? 2 : 1);
    if (packets == 0 && subject.needsFlows()) {
      throw new InputException(
          subject.protocol().name()
              + " does nothing without traffic, so it needs 1 or more packets");
    }
    demandsConvergence =
        subject.canBeHeldToRecovery()
            && (!subject.fixes(Subject.LIVENESS)
                || given.settings().get(Setting.flag(Subject.LIVENESS, false, "")))
            && !subject.goal().needsTraffic()
            && !subject.leavesFramesToChance();
    Scenario withChecks = subject.with(Subject.CHECKS);
    checked =
        demandsConvergence && !subject.fixes(Subject.LIVENESS)
            ? withChecks.with(Subject.LIVENESS, "true")
            : withChecks;
  }

  public Coverage run(Path folder) {
    OutputFile.folder(folder);
    int networks = listSetups();
    int done = -1;
    for (; level <= bounds.deviations() && goesOn(); level++) {
      done += runLevel() ? 1 : 0;
      LOG.debug("{} with {}", Text.count(runInLevel, "schedule"), Text.count(level, "deviation"));
    }
    FailureFiles files = new FailureFiles(batches, subject, folder);
    return new Coverage(
        subject,
        givenNetwork != null,
        networks,
        packets,
        setups.size(),
        schedules,
        done,
        demandsConvergence,
        sampled,
        shortestRun,
        Stream.ofNullable(failure).map(failing -> files.save(failing, 1)).toList());
  }

  /** Returns how many networks they are on. */
  private int listSetups() {
    List<Topology> networks = new ArrayList<>();
    if (givenNetwork != null) {
      networks.add(givenNetwork);
      setups.addAll(Setups.all(givenNetwork, packets));
    } else {
      boolean rooted =
          subject.goal() == Goal.TREE
              || withoutPackets(Setups.networks(2, true).get(0))
                  .map(RunProfile::usesRoot)
                  .orElse(true);
      for (int nodes = 2; nodes <= bounds.nodes(); nodes++) {
        for (Topology network : Setups.networks(nodes, rooted)) {
          networks.add(network);
          setups.addAll(Setups.upToSymmetry(network, packets, rooted));
          Setups.requireFew(setups.size());
        }
      }
    }
    // Packets for one target meet on the same routes, so a failure is likelier among those.
    setups.sort(Comparator.comparingInt(Setup::distinctTargets));
    return networks.size();
  }

  private Optional<RunProfile> withoutPackets(Topology network) {
    return batches.verdict(subject.given().topology(network));
  }

  /** A protocol that keeps routes of its own accord gets its packets once it has them. */
  private long firstPacketAt(Topology network) {
    return firstPacketAt.computeIfAbsent(
        network,
        key -> {
          long convergedAt =
              subject.goal().needsTraffic()
                  ? 0
                  : withoutPackets(network).map(RunProfile::convergedAt).orElse(0L);
          return (Math.max(0, convergedAt) / subject.flowInterval() + 1) * subject.flowInterval();
        });
  }

  private Scenario scenario(Schedule schedule) {
    Topology network = schedule.setup().network();
    List<Deviation.Kind> kinds = schedule.deviations().stream().map(Deviation::kind).toList();
    boolean firstOfItsKind =
        isolationChecked.computeIfAbsent(network, key -> new HashSet<>()).add(kinds);
    Scenario checks =
        firstOfItsKind && !subject.fixes(Subject.ISOLATION)
            ? checked.with(Subject.ISOLATION, "true")
            : checked;
    return schedule.scenario(subject, checks, firstPacketAt(network));
  }

  private boolean goesOn() {
    return failure == null && (schedules == 0 || !deadline.hasPassed());
  }

  /** Returns whether all of its schedules were run and passed. */
  private boolean runLevel() {
    Set<Schedule> first = promising;
    promising = new LinkedHashSet<>();
    parentsInLevel = runInLevel;
    parentsDone = 0;
    runInLevel = 0;
    List<Schedule> calm = setups.stream().map(setup -> new Schedule(setup, List.of())).toList();
    boolean whole;
    if (level == 0) {
      whole = calm.stream().allMatch(this::submit);
    } else {
      whole = expand(List.copyOf(first), Set.of()) && expand(calm, first);
    }
    return whole && flush();
  }

  /** Submits the level's schedules that descend from these, but for the children of the skipped. */
  private boolean expand(List<Schedule> ancestors, Set<Schedule> skipped) {
    List<Schedule> open = ancestors.stream().filter(each -> !skipped.contains(each)).toList();
    for (int from = 0; from < open.size(); from += PARENTS_AT_ONCE) {
      List<Schedule> some = open.subList(from, Math.min(open.size(), from + PARENTS_AT_ONCE));
      List<List<Schedule>> children = new ArrayList<>();
      batches.run(
          some.stream().map(this::scenario).toList(),
          EVERY_MOMENT,
          (index, profile) -> children.add(children(some.get(index), profile)));
      boolean areParents = some.get(0).deviations().size() == level - 1;
      for (List<Schedule> siblings : children) {
        if (!goesOn()
            || !(areParents
                ? siblings.stream().allMatch(this::submit)
                : expand(siblings, skipped))) {
          return false;
        }
        parentsDone += areParents ? 1 : 0;
      }
    }
    return true;
  }

  private List<Schedule> children(Schedule parent, RunProfile profile) {
    sampled |= profile.sampled();
    long latest =
        subject.fallsSilent()
            ? profile.endedAt()
            : profile.lastActivityAt() + subject.flowInterval();
    return Deviations.after(parent, profile.moments(), latest).stream().map(parent::then).toList();
  }

  private boolean submit(Schedule schedule) {
    waiting.add(schedule);
    return waiting.size() < BATCH || flush();
  }

  /** Returns whether all that waited were run and passed. */
  private boolean flush() {
    List<Schedule> batch = List.copyOf(waiting);
    List<Scenario> scenarios = batch.stream().map(this::scenario).toList();
    waiting.clear();
    long before = schedules;
    batches.run(
        scenarios,
        ProfileRequest.VERDICT_ONLY,
        (index, profile) -> {
          takeIn(batch.get(index), scenarios.get(index), profile);
          return goesOn();
        });
    return failure == null && schedules - before == batch.size();
  }

  private void takeIn(Schedule schedule, Scenario scenario, RunProfile profile) {
    Result.Violation violation = profile.violation();
    if (violation != null && (!violation.invariant().equals("converges") || profile.endsWhole())) {
      failure =
          new FailureFiles.Failing(scenario, violation, "", "schedule" + schedules, schedules);
    }
    schedules++;
    shortestRun = Math.min(shortestRun, profile.endedAt());
    runInLevel++;
    if (level < bounds.deviations()
        && promising.size() < MOST_PROMISING
        && histories.add(Hashes.combine(profile.routeHistory(), schedule.setup().key()))) {
      promising.add(schedule);
    }
    // Each level is far larger than all before it, so only the last moves the bar.
    double share =
        level < bounds.deviations()
            ? 0
            : level == 0
                ? (double) runInLevel / setups.size()
                : (double) parentsDone / parentsInLevel;
    listener.progress(schedules, Math.min(1, Math.max(share, deadline.shareUsed())));
  }
}
