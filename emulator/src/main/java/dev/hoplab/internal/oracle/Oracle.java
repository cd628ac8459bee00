package dev.hoplab.internal.oracle;

import dev.hoplab.Time;
import dev.hoplab.emulation.Result;
import dev.hoplab.emulation.Route;
import dev.hoplab.internal.engine.Fact;
import dev.hoplab.internal.engine.Pipe;
import dev.hoplab.internal.judge.Instruction;
import dev.hoplab.internal.judge.Observation;
import dev.hoplab.internal.judge.Question;
import dev.hoplab.internal.judge.Section;
import dev.hoplab.internal.judge.Stretch;
import dev.hoplab.internal.net.Change;
import dev.hoplab.internal.net.Reach;
import dev.hoplab.protocol.Goal;
import dev.hoplab.topology.Topology;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Knows the true network and, through its sections, every reported route, and so when the goal
 * holds. It is told of things in the order of time, and takes stock only between instants.
 */
public final class Oracle {
  /**
   * How the present epoch stands.
   *
   * @param heldSince {@link Time#NEVER} if the goal does not hold
   */
  public record Standing(
      long heldSince,
      double share,
      Result.Loops loops,
      @Nullable String cause,
      List<Result.WrongRoute> wrongRoutes) {}

  private final Section.Brief brief;
  private final Audience audience;
  private final Reach reach;
  private final Panel panel;
  private final NodeShares nodeShares;
  private final Scoreboard scoreboard = new Scoreboard();
  private final LoopLog loops = new LoopLog();
  private final Claims claims = new Claims();
  private Instruction.Follow followed = Instruction.Follow.NOTHING;
  private long now;

  /** The time of the latest observation, which trails {@link #now} while sections lag. */
  private long instant;

  private boolean changed;
  private boolean faulted;

  /** With no {@code jvms}, the one section is in this JVM and the pipes are never asked for. */
  public Oracle(Section.Brief brief, Audience audience, int jvms, Supplier<List<Pipe>> pipes) {
    this.brief = brief;
    this.audience = audience;
    int nodes = brief.topology().nodeCount();
    reach = new Reach(brief.topology());
    nodeShares = new NodeShares(nodes);
    panel =
        jvms == 0
            ? Panel.of(new Section(brief, 0, 1, this::observe))
            : new RemotePanel(nodes, jvms, pipes, this::observe);
  }

  public Reach reach() {
    return reach;
  }

  public Claims claims() {
    return claims;
  }

  private void observe(Observation observation) {
    reachInstant(observation.time());
    changed = true;
    if (observation instanceof Observation.Scored scored) {
      scoreboard.add(scored.change());
    } else if (observation instanceof Observation.LoopFormed loop) {
      loops.formed(loop);
    } else if (observation instanceof Observation.LoopEnded end) {
      loops.ended(end);
    } else if (observation instanceof Observation.Rerouted route) {
      audience.tell(route.event());
    }
  }

  private void reachInstant(long time) {
    if (time > instant) {
      closeInstant();
      instant = time;
    }
  }

  /** Only what stands at the end of an instant has ever been true. */
  private void closeInstant() {
    if (changed) {
      changed = false;
      scoreboard.closeInstant(instant, claims.count());
      if (brief.plan().loopFree()) {
        loops.oldest().ifPresent(this::reportLoop);
      }
    }
  }

  private void reportLoop(Observation.LoopFormed loop) {
    Topology topology = brief.topology();
    String circle = loop.nodes().stream().map(topology::name).collect(Collectors.joining(" > "));
    audience.violated(
        instant,
        loop.nodes().get(0),
        "loop-free",
        "next hops towards " + topology.name(loop.destination()) + " form the loop " + circle);
  }

  private void closeEarlierInstants() {
    panel.observeBefore(now);
    reachInstant(now);
  }

  /** Waits for the sections to observe all that they have been told. */
  public void catchUp() {
    panel.observeBefore(now + 1);
    reachInstant(now);
  }

  /** Ends the present instant. */
  public void takeStock() {
    catchUp();
    if (changed && followed.scores()) {
      nodeShares.tell(now, panel, audience);
    }
    closeInstant();
  }

  /** When a route next lapses, if that can matter. On demand it never changes a verdict. */
  public long nextLapse() {
    if (brief.plan().goal() == Goal.ON_DEMAND && !audience.followed().routes()) {
      return Time.NEVER;
    }
    catchUp();
    return panel.nextLapse();
  }

  public void advanceTo(long time) {
    while (isFollowed() && nextLapse() <= time) {
      moveClock(nextLapse());
    }
    moveClock(time);
  }

  /** Listeners hear of routes in order with all else, so for them the sections may not lag. */
  private void moveClock(long time) {
    if (time > now) {
      if (isFollowed()) {
        takeStock();
      }
      now = time;
      panel.advanceTo(time);
      keepListenersCurrent();
    }
  }

  private boolean isFollowed() {
    Instruction.Follow wanted = audience.followed();
    if (!wanted.equals(followed)) {
      followed = wanted;
      panel.instruct(wanted);
    }
    return followed.routes();
  }

  private void keepListenersCurrent() {
    if (followed.routes()) {
      catchUp();
    }
  }

  /** Comes before any change that is the oracle's own, and not a section's. */
  private void touch() {
    closeEarlierInstants();
    changed = true;
  }

  public void beginEpoch() {
    touch();
    scoreboard.beginEpoch();
    loops.beginEpoch(now);
    nodeShares.checkAllNext();
  }

  public void routes(int node, Fact.Routes routes) {
    boolean byId = brief.plan().claimsIds();
    for (int i = 0; i < routes.size(); i++) {
      int destination = byId ? claims.node(routes.destination(i)) : routes.destination(i);
      if (destination < 0) {
        audience.violated(
            now,
            node,
            "known-id",
            "it has a route to ID " + routes.destination(i) + ", which no node has taken");
      } else if (destination != node) {
        panel.instruct(
            new Instruction.Reroute(
                node, destination, routes.nextHop(i), routes.hops(i), routes.expiresAt(i)));
      }
    }
    keepListenersCurrent();
  }

  public void claim(int node, int id) {
    touch();
    int other = claims.claim(node, id);
    if (other >= 0) {
      audience.violated(
          now,
          node,
          "unique-id",
          "it took ID " + id + ", which " + brief.topology().name(other) + " has");
    }
  }

  /** A flow has offered a packet, which is its last if {@code last}. */
  public void offered(int flow, int source, int target, boolean last) {
    if (brief.plan().goal() == Goal.ON_DEMAND) {
      touch();
      scoreboard.forgetBest();
      panel.instruct(new Instruction.Demand(flow, source, target, last));
    }
  }

  public void apply(List<Change> changes) {
    touch();
    faulted = true;
    for (Change change : changes) {
      reach.apply(change, now);
      if (change instanceof Change.Power power && !power.up()) {
        claims.failed(power.node());
      }
    }
    panel.instruct(new Instruction.ChangeNetwork(changes));
    nodeShares.checkAllNext();
    keepListenersCurrent();
  }

  public boolean began() {
    return scoreboard.began();
  }

  /** The start of the stretch in which the goal holds now, or {@link Time#NEVER}. */
  public long heldSince() {
    closeEarlierInstants();
    return scoreboard.heldSince();
  }

  /** When this epoch last had more right than ever before. */
  public long progressAt() {
    closeEarlierInstants();
    return scoreboard.progressAt();
  }

  /** As far as the sections have caught up. */
  public double share() {
    return scoreboard.share();
  }

  public Standing standing() {
    takeStock();
    if (heldSince() != Time.NEVER) {
      return new Standing(heldSince(), share(), loops.summary(now), null, List.of());
    }
    Diagnosis diagnosis = new Diagnosis(brief, reach, claims, panel);
    return new Standing(
        Time.NEVER,
        share(),
        loops.summary(now),
        diagnosis.cause(began(), faulted),
        diagnosis.examples());
  }

  public OptionalDouble meanShare() {
    return scoreboard.timeline().mean(now);
  }

  public List<Result.Sample> timeline() {
    return scoreboard.timeline().samples();
  }

  public OptionalDouble stretch() {
    return Stretch.mean(panel.ask(new Question.Detours()));
  }

  public List<Route> table(int node) {
    return List.copyOf(panel.ask(new Question.TableOf(node)));
  }
}
