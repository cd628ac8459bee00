package dev.hoplab.protocols.rpl;

import dev.hoplab.Time;
import dev.hoplab.protocol.NodeContext;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Non-storing mode: the root's record of each node's parent, and the paths that follow (9.7). */
final class SourceRouteTable implements RplTable {
  private static final class Entry {
    /** Boxed once, since many paths hold it. */
    final Integer address;

    final Set<Entry> children = new LinkedHashSet<>(0);
    @Nullable Entry parent;

    /** Null while the parents do not lead to the root. */
    @Nullable List<Integer> path;

    /** A node that is only known as another's parent stays for as long as that does. */
    long expiresAt;

    Entry(int address) {
      this.address = address;
    }
  }

  private final NodeContext context;
  private final RplPlan plan;
  private final Map<Integer, Entry> entries = new LinkedHashMap<>();

  SourceRouteTable(NodeContext context, RplPlan plan) {
    this.context = context;
    this.plan = plan;
    Entry root = entry(plan.root);
    root.path = List.of();
    root.expiresAt = Time.NEVER;
  }

  private Entry entry(int address) {
    return entries.computeIfAbsent(address, Entry::new);
  }

  /** From the root's neighbour to the destination; null if there is none within the hop limit. */
  @Nullable List<Integer> pathTo(int destination) {
    Entry entry = entries.get(destination);
    return entry == null || entry.path == null || entry.path.size() > plan.hopLimit
        ? null
        : entry.path;
  }

  /**
   * A node that can be reached keeps its parent if the new one would cut it off, as in uip-sr.c.
   */
  void learn(Body.Dao dao) {
    Entry child = entry(dao.target());
    Entry parent = entry(dao.parent());
    child.expiresAt = context.now() + dao.minutes() * Time.MINUTE;
    boolean cutsOff = parent.path == null || parent.path.contains(child.address);
    if (parent.equals(child.parent) || (child.path != null && cutsOff)) {
      return;
    }
    unlink(child);
    child.parent = parent;
    parent.children.add(child);
    if (parent.path != null) {
      reroute(child);
    }
  }

  private static void unlink(Entry child) {
    if (child.parent != null) {
      child.parent.children.remove(child);
    }
  }

  private void reroute(Entry top) {
    for (Deque<Entry> left = new ArrayDeque<>(List.of(top)); !left.isEmpty(); ) {
      Entry entry = left.remove();
      List<Integer> path =
          new ArrayList<>(Objects.requireNonNull(Objects.requireNonNull(entry.parent).path));
      path.add(entry.address);
      entry.path = List.copyOf(path);
      if (path.size() <= plan.hopLimit) {
        context.sourceRoute(entry.path);
      } else {
        context.removeRoute(entry.address);
      }
      left.addAll(entry.children);
    }
  }

  /** An entry whose time is up stays while it is another's parent. */
  @Override
  public void removeExpired() {
    for (Iterator<Entry> all = entries.values().iterator(); all.hasNext(); ) {
      Entry entry = all.next();
      if (entry.expiresAt <= context.now() && entry.children.isEmpty()) {
        all.remove();
        unlink(entry);
        context.removeRoute(entry.address);
      }
    }
  }
}
