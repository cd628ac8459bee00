package dev.hoplab.internal.oracle.goal;

import dev.hoplab.emulation.RouteState;
import dev.hoplab.internal.oracle.route.DestinationRange;
import java.util.stream.IntStream;

/** The verdict on each node's route to each of some destinations, with the counts per node. */
@SuppressWarnings("EnumOrdinal") // The ordinals never leave this class.
final class PairVerdicts {
  private static final Verdict[] VERDICTS = Verdict.values();

  private final DestinationRange destinations;
  private final TwoBitMatrix verdicts;
  private final int[] rightByNode;
  private final int[] wrongByNode;
  private final boolean staleIsWrong;
  private long right;
  private long wrong;
  private long stale;

  PairVerdicts(int nodes, DestinationRange destinations, boolean staleIsWrong) {
    this.staleIsWrong = staleIsWrong;
    this.destinations = destinations;
    verdicts = new TwoBitMatrix(nodes, destinations);
    rightByNode = new int[nodes];
    wrongByNode = new int[nodes];
  }

  /** Returns whether that is a change. */
  boolean set(int node, int destination, Verdict verdict) {
    Verdict before = VERDICTS[verdicts.set(node, destination, verdict.ordinal())];
    if (before == verdict) {
      return false;
    }
    int moreStale = (verdict == Verdict.STALE ? 1 : 0) - (before == Verdict.STALE ? 1 : 0);
    int moreWrong = verdict.wrong - before.wrong + (staleIsWrong ? moreStale : 0);
    rightByNode[node] += verdict.right - before.right;
    wrongByNode[node] += moreWrong;
    right += verdict.right - before.right;
    wrong += moreWrong;
    stale += moreStale;
    return true;
  }

  long right() {
    return right;
  }

  long wrong() {
    return wrong;
  }

  long stale() {
    return stale;
  }

  RouteCounts countsOf(int node) {
    return new RouteCounts(rightByNode[node], wrongByNode[node]);
  }

  IntStream nodesWithWrongRoutes() {
    return IntStream.range(0, wrongByNode.length).filter(node -> wrongByNode[node] > 0);
  }

  IntStream wrongDestinationsOf(int node) {
    return destinations.stream().filter(to -> isWrong(VERDICTS[verdicts.get(node, to)]));
  }

  RouteState.Verdict verdict(int node, int destination) {
    Verdict verdict = VERDICTS[verdicts.get(node, destination)];
    return isWrong(verdict)
        ? RouteState.Verdict.WRONG
        : verdict == Verdict.RIGHT ? RouteState.Verdict.RIGHT : RouteState.Verdict.NOT_JUDGED;
  }

  private boolean isWrong(Verdict verdict) {
    return verdict == Verdict.WRONG || (staleIsWrong && verdict == Verdict.STALE);
  }
}
