package dev.hoplab.protocols.oracle;

import dev.hoplab.emulation.Result;
import dev.hoplab.protocol.Goal;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;

/** A goal of a protocol that keeps routes, straight from its definition. The root is node 0. */
record NaiveGoal(boolean tree, Goal goal, double minQuality, double tolerance) {
  record Counts(int right, int judged, int needed, int stale) {
    double share() {
      return right == judged ? 1 : (double) right / judged;
    }
  }

  private List<int[]> pairs(NaiveNetwork network) {
    return IntStream.range(0, network.nodes * network.nodes)
        .mapToObj(i -> new int[] {i / network.nodes, i % network.nodes})
        .filter(pair -> pair[0] != pair[1] && (!tree || pair[0] == 0 || pair[1] == 0))
        .toList();
  }

  Counts count(NaiveNetwork network) {
    ToDoubleBiFunction<Integer, Integer> cost = goal == Goal.LEAST_ETX ? network::etx : (a, b) -> 1;
    double[][] least = network.least(minQuality, cost);
    int right = 0;
    int needed = 0;
    int stale = 0;
    for (int[] pair : pairs(network)) {
      int from = pair[0];
      int to = pair[1];
      List<Integer> path = network.path(from, to);
      if (least[from][to] == NaiveNetwork.NO_PATH) {
        stale +=
            path.isEmpty() && network.next[from][to] >= 0 && (tree || !network.byDefault[from][to])
                ? 1
                : 0;
        continue;
      }
      needed++;
      boolean accepted =
          !path.isEmpty()
              && switch (goal) {
                case LEAST_ETX ->
                    NaiveNetwork.sum(path, cost) <= tolerance * least[from][to] * (1 + 1e-6);
                case SHORTEST ->
                    tree || minQuality > 0 || !network.carried(from, to).isEmpty()
                        ? path.size() - 1 <= least[from][to]
                        : least[path.get(1)][to] == least[from][to] - 1;
                default -> true;
              };
      right += accepted ? 1 : 0;
    }
    return new Counts(right, needed + (tree ? 0 : stale), needed, stale);
  }

  Result.Paths paths(NaiveNetwork network, int tries, double loss) {
    ToDoubleBiFunction<Integer, Integer> risk =
        (a, b) -> -Math.log(1 - Math.pow(1 - network.quality[a][b] * (1 - loss), tries));
    double[][] needed = network.least(minQuality, (a, b) -> 1);
    double[][] leastEtx = network.least(0, network::etx);
    double[][] leastRisk = network.least(0, risk);
    List<int[]> pairs =
        pairs(network).stream()
            .filter(pair -> needed[pair[0]][pair[1]] != NaiveNetwork.NO_PATH)
            .toList();
    List<List<Integer>> paths =
        pairs.stream()
            .map(pair -> network.path(pair[0], pair[1]))
            .filter(path -> !path.isEmpty())
            .toList();
    return pairs.isEmpty()
        ? new Result.Paths(null, null, null, null)
        : new Result.Paths(
            (double) paths.size() / pairs.size(),
            paths.isEmpty()
                ? null
                : paths.stream()
                    .mapToDouble(
                        path ->
                            NaiveNetwork.sum(path, network::etx)
                                / leastEtx[path.get(0)][path.get(path.size() - 1)])
                    .average()
                    .orElseThrow(),
            paths.stream().mapToDouble(path -> Math.exp(-NaiveNetwork.sum(path, risk))).sum()
                / pairs.size(),
            pairs.stream().mapToDouble(pair -> Math.exp(-leastRisk[pair[0]][pair[1]])).sum()
                / pairs.size());
  }
}
