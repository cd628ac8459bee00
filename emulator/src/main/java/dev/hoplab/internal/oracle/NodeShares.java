package dev.hoplab.internal.oracle;

import dev.hoplab.emulation.Event;
import dev.hoplab.internal.judge.Question;
import dev.hoplab.internal.judge.Score;
import it.unimi.dsi.fastutil.ints.Int2DoubleOpenHashMap;
import java.util.List;
import java.util.stream.IntStream;

/** Tells listeners when the share of a node's routes that are right has changed. */
final class NodeShares {
  private final int nodeCount;
  private final Int2DoubleOpenHashMap told = new Int2DoubleOpenHashMap();
  private boolean anyMayDiffer;

  NodeShares(int nodeCount) {
    this.nodeCount = nodeCount;
    told.defaultReturnValue(-1);
  }

  void checkAllNext() {
    anyMayDiffer = true;
  }

  void tell(long now, Panel panel, Audience audience) {
    List<Integer> rescored = panel.ask(new Question.Rescored());
    List<Integer> nodes =
        (anyMayDiffer
                ? IntStream.range(0, nodeCount).boxed()
                : rescored.stream().distinct().sorted())
            .toList();
    anyMayDiffer = false;
    List<Score> scores = nodes.isEmpty() ? List.of() : panel.ask(new Question.ScoresOf(nodes));
    for (int i = 0; i < nodes.size(); i++) {
      Score whole = Score.NOTHING;
      for (int part = i; part < scores.size(); part += nodes.size()) {
        whole = whole.plus(scores.get(part));
      }
      int node = nodes.get(i);
      if (told.put(node, whole.share()) != whole.share()) {
        audience.tell(new Event.Judged(now, node, whole.share()));
      }
    }
  }
}
