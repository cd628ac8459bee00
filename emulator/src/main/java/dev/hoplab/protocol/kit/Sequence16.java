package dev.hoplab.protocol.kit;

import dev.hoplab.protocol.NodeContext;

/** Sequence numbers of 16 bits, which wrap from 65,535 to 0 (RFC 1982). */
public final class Sequence16 {
  private static final int COUNT = 1 << Character.SIZE;

  private Sequence16() {}

  /** The number after this one. */
  public static int next(int sequence) {
    return (char) (sequence + 1);
  }

  /**
   * How far {@code sequence} is ahead of {@code other}, from -32,768 to 32,767. Of two numbers that
   * are half the range apart, each is behind the other.
   */
  public static int lead(int sequence, int other) {
    return (short) (sequence - other);
  }

  /** Whether {@code sequence} is ahead of {@code other}. */
  public static boolean isNewer(int sequence, int other) {
    return lead(sequence, other) > 0;
  }

  /** Any number, from the node's own random stream. */
  public static int random(NodeContext context) {
    return context.random().nextInt(COUNT);
  }

  /** 0, but random after a reboot, because others still remember the numbers that came after 0. */
  public static int first(NodeContext context) {
    return context.rebooted() ? random(context) : 0;
  }

  /**
   * Raises the number that flash keeps under {@code key}, and returns it. It starts at 1, and goes
   * on after a reboot.
   */
  public static int nextInFlash(NodeContext context, String key) {
    return (char) context.flash().merge(key, 1L, Long::sum).intValue();
  }
}
