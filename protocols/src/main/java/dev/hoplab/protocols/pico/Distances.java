package dev.hoplab.protocols.pico;

import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The entries of a vector. It may hold only those that its receiver has not yet acknowledged, but
 * the air is always charged the text of all.
 */
final class Distances {
  /** An ID and its distance, side by side, in the order of IDs. */
  private final int[] pairs;

  private final int textLength;

  Distances(int[] pairs, int textLength) {
    this.pairs = pairs;
    this.textLength = textLength;
  }

  /**
   * A whole vector. The first {@code nodes} pairs are joined by hyphens; late IDs follow as
   * ",ID=D".
   */
  static Distances whole(int[] pairs, int nodes) {
    int length = -1;
    for (int i = 0; i < pairs.length; i += 2) {
      length +=
          1
              + PicoMessage.digits(pairs[i + 1])
              + (pairs[i] < nodes ? 0 : 1 + PicoMessage.digits(pairs[i]));
    }
    return new Distances(pairs, length);
  }

  int size() {
    return pairs.length / 2;
  }

  int id(int index) {
    return pairs[2 * index];
  }

  int distance(int index) {
    return pairs[2 * index + 1];
  }

  int textLength() {
    return textLength;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Distances that
        && textLength == that.textLength
        && Arrays.equals(pairs, that.pairs);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(pairs);
  }

  @Override
  public String toString() {
    return IntStream.range(0, size())
        .mapToObj(i -> (id(i) == i ? "" : id(i) + "=") + distance(i))
        .collect(Collectors.joining(" ", "[", "]"));
  }
}
