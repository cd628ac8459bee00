package dev.hoplab.internal.engine;

import akka.actor.typed.ActorRef;
import dev.hoplab.Time;
import it.unimi.dsi.fastutil.longs.Long2ObjectLinkedOpenHashMap;
import org.jspecify.annotations.Nullable;

/** The Medium under the real clock: it does not wait for nodes, and takes answers as they come. */
final class FreeRunning {
  /**
   * How far time may run ahead of a node that has not answered. Within it nodes race freely; beyond
   * it a slow host shows as lag, and not as timeouts that the network never had.
   */
  private static final long SLACK = 10 * Time.MILLISECOND;

  private final ActorRef<Medium.Input> self;
  private final Shard shard;
  private final Pace pace;
  private final Schedule schedule;
  private final Long2ObjectLinkedOpenHashMap<Medium.OpenTurn> openTurns =
      new Long2ObjectLinkedOpenHashMap<>();

  /** What has come before its time, by {@link Schedule}'s step. */
  private final Long2ObjectLinkedOpenHashMap<Medium.Input> early =
      new Long2ObjectLinkedOpenHashMap<>();

  private @Nullable Window unreported;
  private long turns;
  private long present;

  FreeRunning(ActorRef<Medium.Input> self, Shard shard, Pace pace) {
    this.self = self;
    this.shard = shard;
    this.pace = pace;
    schedule = pace.schedule();
  }

  void take(Medium.Input input, Medium medium) {
    early.put(
        input instanceof Medium.Acted acted ? acted.turn().number() : Schedule.ADVANCE, input);
    while (schedule.isReplaying() && replayStep(medium)) {
      schedule.stepDone();
    }
    // The conductor may be past a fault by now, so an answer waits to be taken after its window.
    if (schedule.isReplaying()
        || (unreported == null && early.getAndMoveToFirst(Schedule.ADVANCE) == null)) {
      return;
    }
    while (!early.isEmpty()) {
      Medium.Input next = early.removeFirst();
      handle(next, next instanceof Medium.Acted acted ? whenDone(acted.turn()) : present, medium);
    }
    if (unreported != null && (openTurns.isEmpty() || (!unreported.census() && mayOvertake()))) {
      report(medium);
    }
  }

  /** Returns whether the recorded run's next step could be taken. */
  private boolean replayStep(Medium medium) {
    long step = schedule.step();
    boolean fits =
        step == Schedule.REPORT
            ? unreported != null
            : step == Schedule.ADVANCE ? unreported == null : openTurns.containsKey(step);
    if (!fits) {
      schedule.abandon();
      return false;
    }
    if (step == Schedule.REPORT) {
      report(medium);
      return true;
    }
    Medium.Input input = early.remove(step);
    if (input != null) {
      handle(input, schedule.time(), medium);
    }
    return input != null;
  }

  /** A node's thinking takes the time that it really took, so no two runs are alike. */
  private long whenDone(Medium.OpenTurn turn) {
    return Math.min(
        turn.time() + Math.min(SLACK, System.nanoTime() - turn.wallTime()),
        shard.calendar().nextAt());
  }

  private void handle(Medium.Input input, long time, Medium medium) {
    if (input instanceof Medium.Advance advance) {
      schedule.record(Schedule.ADVANCE, 0);
      unreported = advance.window();
      medium.play(advance);
      present = Math.max(present, shard.calendar().now());
      shard
          .inboxes()
          .drain(
              false,
              first -> {
                Medium.OpenTurn turn =
                    new Medium.OpenTurn(
                        turns++,
                        first.node,
                        shard.network().life(first.node),
                        present,
                        System.nanoTime());
                openTurns.put(turn.number(), turn);
                medium.giveTurn(first, 0, new MailedOutbox(self, turn));
              });
    } else if (input instanceof Medium.Acted acted) {
      present = Math.max(present, time);
      schedule.record(acted.turn().number(), present);
      openTurns.remove(acted.turn().number());
      shard.handled(present, acted.digest());
      if (shard.network().life(acted.turn().node()) == acted.turn().life()) {
        acted.actions().forEach(action -> action.perform(shard, present));
      }
    }
  }

  private boolean mayOvertake() {
    long next = shard.calendar().nextAt();
    return next <= openTurns.get(openTurns.firstLongKey()).time() + SLACK && next <= pace.now();
  }

  private void report(Medium medium) {
    schedule.record(Schedule.REPORT, 0);
    unreported = null;
    medium.report();
  }
}
