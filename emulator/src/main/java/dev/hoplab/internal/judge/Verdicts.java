package dev.hoplab.internal.judge;

import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Whether each pair is right, wrong or needs no route, in two bits, with the counts per node. */
final class Verdicts {
  static final int UNNEEDED = 0;
  static final int RIGHT = 1;
  static final int WRONG = 2;

  private final Truth truth;
  private final int first;
  private final long[][] bits;
  private final int[][] perNode;
  private final long[] totals = new long[3];

  Verdicts(Truth truth) {
    this.truth = truth;
    first = truth.own.first();
    bits = new long[truth.nodeCount()][(truth.own.size() + 31) / 32];
    perNode = new int[3][truth.nodeCount()];
  }

  private int get(int node, int column) {
    return (int) (bits[node][column >> 5] >>> (2 * (column & 31))) & 3;
  }

  void set(int node, int destination, int verdict) {
    int column = destination - first;
    int before = get(node, column);
    if (before != verdict) {
      bits[node][column >> 5] ^= (long) (before ^ verdict) << (2 * (column & 31));
      perNode[before][node]--;
      perNode[verdict][node]++;
      totals[before]--;
      totals[verdict]++;
    }
  }

  long total(int verdict) {
    return totals[verdict];
  }

  Score scoreOf(int node) {
    return new Score(perNode[RIGHT][node], perNode[WRONG][node]);
  }

  Stream<WrongPair> wrong(BiFunction<Integer, Integer, Problem> problem) {
    return IntStream.range(0, bits.length)
        .filter(node -> perNode[WRONG][node] > 0)
        .boxed()
        .flatMap(
            node ->
                truth.own.stream()
                    .filter(to -> get(node, to - first) == WRONG)
                    .mapToObj(
                        to -> truth.wrong(Pair.of(node, to), node, to, problem.apply(node, to))));
  }
}
