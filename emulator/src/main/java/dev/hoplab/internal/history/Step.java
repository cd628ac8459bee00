package dev.hoplab.internal.history;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A callback of a protocol, as the head of a list of those that led to it. Steps that no entry,
 * timer or frame leads back to are garbage, so memory does not grow with the length of a run.
 *
 * @param peer who sent the frame or was to get it, or else -1
 * @param type of that frame, or else empty
 * @param sentAt when the peer's protocol handed the frame over
 * @param change what the node then did to its entry, at once or by a timer
 */
public record Step(
    Kind kind,
    long time,
    int node,
    int peer,
    String type,
    long sentAt,
    @Nullable Change change,
    @Nullable Step earlier,
    int length) {
  /** Two nodes may answer each other for ever. A longer list keeps its later half. */
  private static final int LONGEST = 512;

  /** What a protocol was called for. */
  public enum Kind {
    FRAME,
    /** The last frame from the next hop before a change, which may not be the cause. */
    LATEST_FRAME,
    BOOT,
    TIMER,
    /** It was given a packet to send. */
    PACKET,
    /** Its radio gave up on a frame. */
    FAILURE,
    /** Any other news from its radio. */
    RADIO,
    /** Something that a real program did. */
    PROGRAM
  }

  /**
   * A new state of an entry.
   *
   * @param nextHop -1 if the route was removed
   * @param carried whether it is a source route
   */
  public record Change(long time, int nextHop, int hops, boolean byDefault, boolean carried) {}

  /** One that nothing is known to have led to. */
  public static Step of(Kind kind, long time, int node, int peer, String type) {
    return new Step(kind, time, node, peer, type, time, null, null, 1);
  }

  /** This step with an outcome and a past. */
  Step with(@Nullable Change made, @Nullable Step past) {
    Step kept = past != null && past.length >= LONGEST ? past.laterHalf() : past;
    return new Step(
        kind, time, node, peer, type, sentAt, made, kept, kept == null ? 1 : kept.length + 1);
  }

  private Step laterHalf() {
    List<Step> steps = list();
    Step head = steps.get(length / 2);
    head = head.with(head.change, null);
    for (int i = length / 2 - 1; i >= 0; i--) {
      head = steps.get(i).with(steps.get(i).change, head);
    }
    return head;
  }

  public boolean isFrame() {
    return kind == Kind.FRAME || kind == Kind.LATEST_FRAME;
  }

  /** The latest first. */
  public List<Step> list() {
    List<Step> steps = new ArrayList<>(length);
    for (Step step = this; step != null; step = step.earlier) {
      steps.add(step);
    }
    return steps;
  }
}
