package dev.hoplab.internal.judge;

import dev.hoplab.emulation.Route;
import java.util.List;

/** What the oracle asks of every section. Their answers are joined in the order of destinations. */
public sealed interface Question<A> {
  List<A> askOf(Section section);

  /** A node's valid routes. */
  record TableOf(int node) implements Question<Route> {
    @Override
    public List<Route> askOf(Section section) {
      return section.truth().table(node);
    }
  }

  /** The lowest in rank. */
  record WrongPairs(int most) implements Question<WrongPair> {
    @Override
    public List<WrongPair> askOf(Section section) {
      return section.judge().wrongRoutes().limit(most).toList();
    }
  }

  /** Which of these {@link Pair}s have a route whose next hop is the destination itself. */
  record Direct(List<Long> pairs) implements Question<Long> {
    @Override
    public List<Long> askOf(Section section) {
      return pairs.stream()
          .filter(pair -> section.truth().isDirect(Pair.first(pair), Pair.second(pair)))
          .toList();
    }
  }

  record Detours() implements Question<Stretch.Sum> {
    @Override
    public List<Stretch.Sum> askOf(Section section) {
      return List.of(section.judge().stretch().sum());
    }
  }

  /** The nodes whose score may have changed since this was last asked. */
  record Rescored() implements Question<Integer> {
    @Override
    public List<Integer> askOf(Section section) {
      return section.takeRescored();
    }
  }

  /** Each section gives one for each of the nodes. */
  record ScoresOf(List<Integer> nodes) implements Question<Score> {
    @Override
    public List<Score> askOf(Section section) {
      return nodes.stream().map(section.judge()::scoreOf).toList();
    }
  }
}
