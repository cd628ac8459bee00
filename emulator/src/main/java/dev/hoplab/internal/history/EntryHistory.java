package dev.hoplab.internal.history;

import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Links each change of one node's entry to the callback that made it, and each frame to what led to
 * it. It needs nothing of the protocol but the routes that it reports anyway.
 */
public final class EntryHistory {
  private final List<Origin> sentInCallback = new ArrayList<>(0);

  /** By neighbour, for a change that no frame can be seen to have caused. */
  private final Int2ObjectOpenHashMap<Occasion> latestFrames = new Int2ObjectOpenHashMap<>(2);

  private Occasion occasion;
  private boolean inTimer;
  private Entry entry = Entry.NONE;
  private List<Integer> carriedPath = List.of();

  /** Each boot has its own. */
  public EntryHistory(long now, int node) {
    occasion = new Occasion(Step.of(Step.Kind.BOOT, now, node, -1, ""), null);
  }

  public Entry entry() {
    return entry;
  }

  public void beginCallback(Occasion next, boolean timer) {
    occasion = next;
    inTimer = timer;
    sentInCallback.clear();
  }

  /** The present callback's frame carries no packet, and so may have news of routes. */
  public void heardControlFrame() {
    latestFrames.put(occasion.step().peer(), occasion);
  }

  public @Nullable Occasion occasionOfTimer() {
    return inTimer || occasion.step().kind() == Step.Kind.BOOT ? null : occasion;
  }

  /** Of a frame that goes to the radio after this delay. */
  public Origin send(long now, long delay) {
    Origin cause = occasion.origin();
    Step trigger = cause == null ? occasion.step() : occasion.step().with(null, cause.trigger);
    Origin origin = new Origin(now + delay, trigger, entry.inForce(now));
    sentInCallback.add(origin);
    return origin;
  }

  /**
   * The node has reported its route, which may be as it was.
   *
   * @param path of a source route, and else empty
   */
  public void route(long now, int nextHop, int hops, long expiresAt, List<Integer> path) {
    Step own = entry.own();
    Step.Change before = own == null || !entry.hasOwn(now) ? null : own.change();
    boolean removes = nextHop < 0 || expiresAt <= now;
    boolean same =
        before == null
            ? removes
            : !removes
                && before.nextHop() == nextHop
                && before.hops() == hops
                && path.equals(carriedPath);
    if (!same) {
      Step.Change change =
          new Step.Change(now, removes ? -1 : nextHop, hops, false, !path.isEmpty());
      own = step(change, Entry.nextHop(own));
      carriedPath = path;
    }
    update(new Entry(own, same && removes ? entry.expiresAt() : expiresAt, entry.byDefault()), now);
  }

  public void defaultRoute(long now, int nextHop) {
    int before = Entry.nextHop(entry.byDefault());
    if (nextHop != before) {
      Step step = step(new Step.Change(now, nextHop, 0, true, false), before);
      update(new Entry(entry.own(), entry.expiresAt(), step), now);
    }
  }

  /** A protocol may pass news on before it reports its own route. */
  private void update(Entry next, long now) {
    entry = next;
    sentInCallback.forEach(origin -> origin.entry = next.inForce(now));
  }

  private Step step(Step.Change change, int formerHop) {
    boolean removes = change.nextHop() < 0;
    int neighbour = removes ? formerHop : change.nextHop();
    Occasion latest = latestFrames.get(neighbour);
    Occasion cause = latest != null && hidesSource(removes) ? latest.asLatest() : occasion;
    Origin origin = cause.origin();
    if (origin == null) {
      return cause.step().with(change, null);
    }
    boolean fromNextHop = cause.step().peer() == neighbour;
    return cause
        .step()
        .with(change, fromNextHop && mirrors(change, origin.entry) ? origin.entry : origin.trigger);
  }

  /** A route that is chosen later, or by a real program, still rests on what its next hop said. */
  private boolean hidesSource(boolean removes) {
    Step.Kind kind = occasion.step().kind();
    return kind == Step.Kind.PROGRAM
        || (!removes && (kind == Step.Kind.TIMER || kind == Step.Kind.RADIO));
  }

  /**
   * Whether a next hop can have been telling of its own entry, or of its loss. If not, it was
   * passing news on.
   */
  private static boolean mirrors(Step.Change change, @Nullable Step ofNextHop) {
    Step.Change theirs = ofNextHop == null ? null : ofNextHop.change();
    return theirs != null
        && !change.carried()
        && (theirs.nextHop() < 0) == (change.nextHop() < 0)
        && (change.byDefault() || !theirs.byDefault());
  }
}
