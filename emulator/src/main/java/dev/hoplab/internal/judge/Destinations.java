package dev.hoplab.internal.judge;

import java.util.stream.IntStream;

/** The addresses from {@code first} up to, but without, {@code end}. */
public record Destinations(int first, int end) {
  /** One of {@code parts} equal ranges. */
  public static Destinations part(int index, int parts, int nodes) {
    int size = sizeOfPart(parts, nodes);
    return new Destinations(Math.min(nodes, index * size), Math.min(nodes, (index + 1) * size));
  }

  public static int partOf(int destination, int parts, int nodes) {
    return destination / sizeOfPart(parts, nodes);
  }

  private static int sizeOfPart(int parts, int nodes) {
    return (nodes + parts - 1) / parts;
  }

  int size() {
    return end - first;
  }

  boolean contains(int destination) {
    return destination >= first && destination < end;
  }

  IntStream stream() {
    return IntStream.range(first, end);
  }
}
