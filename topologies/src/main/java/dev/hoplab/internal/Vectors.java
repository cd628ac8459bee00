package dev.hoplab.internal;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Arithmetic on rows of numbers. */
public final class Vectors {
  private Vectors() {}

  public static double dot(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i]).sum();
  }

  /** With the mean taken from each. */
  public static double[] centred(double[] values) {
    double mean = Arrays.stream(values).average().orElse(0);
    return Arrays.stream(values).map(value -> value - mean).toArray();
  }
}
