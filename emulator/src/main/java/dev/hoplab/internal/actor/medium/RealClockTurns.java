package dev.hoplab.internal.actor.medium;

import akka.actor.typed.ActorRef;
import dev.hoplab.Time;
import dev.hoplab.internal.actor.realclock.ExternalEvents;
import dev.hoplab.internal.actor.realclock.ShardSchedule;
import dev.hoplab.internal.actor.realclock.WallClock;
import dev.hoplab.internal.medium.Shard;
import dev.hoplab.internal.medium.Window;
import it.unimi.dsi.fastutil.longs.Long2ObjectLinkedOpenHashMap;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The Medium under the real clock: it does not wait for nodes, and takes answers as they come. */
final class RealClockTurns {
  /**
   * How far time may run ahead of a node that has not answered. Within it nodes race freely; beyond
   * it a slow host shows as lag, and not as timeouts that the network never had.
   */
  private static final long SLACK = 10 * Time.MILLISECOND;

  private final ActorRef<MediumActor.Input> self;
  private final Shard shard;
  private final WallClock wallClock;
  private final ExternalEvents external;
  private final ShardSchedule schedule;
  private final ThreadUse threadUse;
  private final Long2ObjectLinkedOpenHashMap<MediumActor.OpenTurn> openTurns =
      new Long2ObjectLinkedOpenHashMap<>();

  /** What has come before its time, by {@link ShardSchedule}'s step. */
  private final Long2ObjectLinkedOpenHashMap<MediumActor.Input> early =
      new Long2ObjectLinkedOpenHashMap<>();

  private @Nullable Window unreported;
  private long turns;
  private long present;

  RealClockTurns(ActorRef<MediumActor.Input> self, Shard shard, int index, RunServices services) {
    this.self = self;
    this.shard = shard;
    external = services.external();
    wallClock = services.wallClock();
    threadUse = services.threadUse();
    schedule = wallClock.schedule().of(index);
  }

  void take(MediumActor.Input input, MediumActor medium) {
    early.put(
        input instanceof MediumActor.Acted acted ? acted.turn().number() : ShardSchedule.ADVANCE,
        input);
    while (schedule.isReplaying() && replayStep(medium)) {
      schedule.stepDone();
    }
    // The clock may be past a fault by now, so an answer waits to be taken after its window.
    if (schedule.isReplaying()
        || (unreported == null && early.getAndMoveToFirst(ShardSchedule.ADVANCE) == null)) {
      return;
    }
    while (!early.isEmpty()) {
      MediumActor.Input next = early.removeFirst();
      if (next instanceof MediumActor.Advance) {
        // A window that no schedule dictated.
        schedule.abandon();
      }
      handle(
          next, next instanceof MediumActor.Acted acted ? whenDone(acted.turn()) : present, medium);
    }
    if (unreported != null
        && (openTurns.isEmpty() || (!unreported.radioTimes() && mayOvertake()))) {
      report(medium);
    }
  }

  /** Returns whether the recorded run's next step could be taken. */
  private boolean replayStep(MediumActor medium) {
    long step = schedule.step();
    boolean fits =
        step == ShardSchedule.REPORT
            ? unreported != null
            : step == ShardSchedule.ADVANCE ? unreported == null : openTurns.containsKey(step);
    if (!fits) {
      schedule.abandon();
      return false;
    }
    if (step == ShardSchedule.REPORT) {
      report(medium);
      return true;
    }
    MediumActor.Input input = early.remove(step);
    if (input != null) {
      handle(input, schedule.time(), medium);
    }
    return input != null;
  }

  /** A node's thinking takes the time that it really took, so no two runs are alike. */
  private long whenDone(MediumActor.OpenTurn turn) {
    long done = turn.time() + Math.min(SLACK, System.nanoTime() - turn.wallTime());
    // Beyond the window, another shard may yet have something for this one.
    long horizon = shard.isAlone() ? Time.NEVER : Objects.requireNonNull(unreported).until() - 1;
    return Math.min(done, Math.min(horizon, shard.scheduler().nextAt()));
  }

  private void handle(MediumActor.Input input, long time, MediumActor medium) {
    if (input instanceof MediumActor.Advance advance) {
      schedule.record(ShardSchedule.ADVANCE, 0);
      unreported = advance.window();
      external.moveInto(shard.scheduler());
      medium.play(advance);
      present = Math.max(present, shard.scheduler().now());
      shard
          .inboxes()
          .drain(
              false,
              first -> {
                MediumActor.OpenTurn turn =
                    new MediumActor.OpenTurn(
                        turns++,
                        first.node,
                        shard.network().life(first.node),
                        present,
                        first.time,
                        System.nanoTime());
                openTurns.put(turn.number(), turn);
                medium.giveTurn(first, 0, new MailedOutbox(self, turn, threadUse));
              });
    } else if (input instanceof MediumActor.Acted acted) {
      present = Math.max(present, time);
      schedule.record(acted.turn().number(), present);
      openTurns.remove(acted.turn().number());
      wallClock.handled(acted.turn().dueAt());
      shard.handled(present, acted.digest());
      if (shard.network().life(acted.turn().node()) == acted.turn().life()) {
        acted.actions().forEach(action -> action.perform(shard, present));
      }
    }
  }

  private boolean mayOvertake() {
    long next = shard.scheduler().nextAt();
    return next <= openTurns.get(openTurns.firstLongKey()).time() + SLACK
        && next <= wallClock.now();
  }

  private void report(MediumActor medium) {
    schedule.record(ShardSchedule.REPORT, 0);
    unreported = null;
    medium.report();
  }
}
