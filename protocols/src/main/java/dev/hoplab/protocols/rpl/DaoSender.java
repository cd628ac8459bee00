package dev.hoplab.protocols.rpl;

import dev.hoplab.Time;
import dev.hoplab.protocol.NodeContext;
import dev.hoplab.protocol.Timer;
import java.util.function.IntConsumer;

/**
 * Announces the way down to this node until that is acknowledged, and again before it lapses (9).
 */
final class DaoSender {
  static final int TRIES = 5;

  private static final int NONE = -1;

  private final NodeContext context;
  private final RplPlan plan;
  private final IntConsumer send;
  private final Runnable onFailure;
  private Timer timer = Timer.NONE;
  private int sequence = Lollipop.FIRST;
  private int awaited = NONE;

  /** {@code send} sends a DAO with a sequence number, if the node has a parent. */
  DaoSender(NodeContext context, RplPlan plan, IntConsumer send, Runnable onFailure) {
    this.context = context;
    this.plan = plan;
    this.send = send;
    this.onFailure = onFailure;
  }

  int nextSequence() {
    sequence = Lollipop.next(sequence);
    return sequence;
  }

  void schedule() {
    beginAfter(RplPlan.around(plan.daoDelay, context));
  }

  void stop() {
    timer.cancel();
    awaited = NONE;
  }

  private void beginAfter(long delay) {
    stop();
    timer =
        context.after(
            delay,
            () -> {
              awaited = nextSequence();
              attempt(1);
            });
  }

  /** RPL Lite does not wait for the answer to its last try. */
  private void attempt(int number) {
    send.accept(awaited);
    if (number < TRIES) {
      timer = context.after(RplPlan.around(plan.daoTimeout, context), () -> attempt(number + 1));
    } else {
      onFailure.run();
    }
  }

  /** Returns whether this is the answer that it waits for. */
  boolean acknowledged(int number) {
    if (number != awaited) {
      return false;
    }
    beginAfter(plan.lifetime - context.random().between(Time.MINUTE, 2 * Time.MINUTE));
    return true;
  }
}
