package dev.hoplab.internal.read.assemble;

import dev.hoplab.internal.Text;
import java.util.Optional;

/** What a link without a reverse quality means for the way back. */
public enum Direction {
  ONE_WAY(0),
  TWO_WAY(-3),

  /** The graph's direction, which a file may state last. */
  AS_THE_GRAPH(-1),

  /** Two-way, unless the other direction is listed too or {@code input.directed} says otherwise. */
  OPEN(-2);

  /** Stands for the reverse quality until the whole file is read. */
  final double unstatedReverse;

  Direction(double unstatedReverse) {
    this.unstatedReverse = unstatedReverse;
  }

  /** By the words of Gephi's tables and of GEXF; empty for any other text. */
  public static Optional<Direction> named(String word) {
    return switch (Text.key(word)) {
      case "directed" -> Optional.of(ONE_WAY);
      case "undirected", "mutual" -> Optional.of(TWO_WAY);
      default -> Optional.empty();
    };
  }

  public static Direction oneWayIf(boolean oneWay) {
    return oneWay ? ONE_WAY : TWO_WAY;
  }
}
