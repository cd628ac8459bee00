package dev.hoplab.internal.oracle;

import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Whether each pair is right, wrong or needs no route, in two bits, with the counts per node. */
final class Verdicts {
  static final int UNNEEDED = 0;
  static final int RIGHT = 1;
  static final int WRONG = 2;

  private final long[][] bits;
  private final int[][] perNode;
  private final long[] totals = new long[3];

  Verdicts(int nodes) {
    bits = new long[nodes][(nodes + 31) / 32];
    perNode = new int[3][nodes];
  }

  int get(int node, int destination) {
    return (int) (bits[node][destination >> 5] >>> (2 * (destination & 31))) & 3;
  }

  void set(int node, int destination, int verdict) {
    int before = get(node, destination);
    if (before != verdict) {
      bits[node][destination >> 5] ^= (long) (before ^ verdict) << (2 * (destination & 31));
      perNode[before][node]--;
      perNode[verdict][node]++;
      totals[before]--;
      totals[verdict]++;
    }
  }

  long total(int verdict) {
    return totals[verdict];
  }

  double shareAt(int node) {
    return Oracle.share(perNode[RIGHT][node], perNode[WRONG][node]);
  }

  Stream<Judge.Wrong> wrong(BiFunction<Integer, Integer, Problem> problem) {
    return IntStream.range(0, bits.length)
        .filter(node -> perNode[WRONG][node] > 0)
        .boxed()
        .flatMap(
            node ->
                IntStream.range(0, bits.length)
                    .filter(to -> get(node, to) == WRONG)
                    .mapToObj(to -> new Judge.Wrong(node, to, problem.apply(node, to))));
  }
}
