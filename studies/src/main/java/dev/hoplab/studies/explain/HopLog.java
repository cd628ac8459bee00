package dev.hoplab.studies.explain;

import dev.hoplab.Time;
import dev.hoplab.emulation.Event;
import dev.hoplab.emulation.LossReason;
import dev.hoplab.internal.Choices;
import dev.hoplab.protocol.Failure;
import dev.hoplab.protocol.NodeContext;
import dev.hoplab.studies.explain.PacketExplanation.Outcome;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Sorts the events of one frame into its tries. */
final class HopLog {
  private record Reception(long time, Outcome outcome, @Nullable LossReason reason, int with) {}

  private record Attempt(long time, Map<Integer, Reception> byReceiver) {}

  final Event.Sent sent;
  private final long held;
  private final List<Attempt> attempts = new ArrayList<>();
  private @Nullable Failure failure;

  /** A radio that has no queue does not tell of its first try. */
  HopLog(Event.Sent sent, long held, boolean queues) {
    this.sent = sent;
    this.held = held;
    if (!queues) {
      begin(sent.time());
    }
  }

  boolean isQueued() {
    return attempts.isEmpty() && failure == null;
  }

  void begin(long time) {
    attempts.add(new Attempt(time, new LinkedHashMap<>()));
  }

  void fail(Failure why) {
    failure = why;
    if (why != Failure.NO_ACK && attempts.size() == 1 && attempts.get(0).time == sent.time()) {
      attempts.clear();
    }
  }

  private Attempt latest() {
    if (attempts.isEmpty()) {
      // It went by a wire, for which nothing queues.
      begin(sent.time());
    }
    return attempts.get(attempts.size() - 1);
  }

  /** Wi-Fi plays all tries at once and hands the frame on after them, so their outcomes stand. */
  void received(Event.Received event) {
    Reception known = latest().byReceiver.get(event.node());
    if (known == null || (known.outcome == Outcome.LOST && known.time < event.time())) {
      latest()
          .byReceiver
          .put(event.node(), new Reception(event.time(), Outcome.RECEIVED, null, -1));
    }
  }

  void unheard(Event.Unheard event) {
    boolean ofAck = event instanceof Event.AckLost;
    int receiver = ofAck ? event.peer() : event.node();
    Reception loss =
        new Reception(
            event.time(), ofAck ? Outcome.ACK_LOST : Outcome.LOST, event.reason(), event.with());
    if (ofAck) {
      latest().byReceiver.put(receiver, loss);
    } else if (event.reason() != LossReason.OUT_OF_TRIES) {
      latest().byReceiver.putIfAbsent(receiver, loss);
    }
  }

  PacketExplanation.Hop hop(Replay replay) {
    List<PacketExplanation.Try> tries = new ArrayList<>();
    boolean arrived = false;
    for (int i = 0; i < attempts.size(); i++) {
      Attempt attempt = attempts.get(i);
      Map<Integer, Reception> receptions = attempt.byReceiver;
      if (receptions.isEmpty() && sent.peer() != NodeContext.BROADCAST) {
        // A repeat that arrives is acknowledged and not handed on, so it leaves no event.
        Outcome outcome =
            i + 1 < attempts.size() || failure != null
                ? Outcome.UNANSWERED
                : arrived ? Outcome.RECEIVED : Outcome.UNFINISHED;
        receptions = Map.of(sent.peer(), new Reception(attempt.time, outcome, null, -1));
      }
      for (Map.Entry<Integer, Reception> each : receptions.entrySet()) {
        Reception reception = each.getValue();
        arrived |= reception.outcome == Outcome.RECEIVED || reception.outcome == Outcome.ACK_LOST;
        tries.add(
            new PacketExplanation.Try(
                i + 1,
                Time.seconds(attempt.time),
                replay.name(each.getKey()),
                reception.outcome,
                reception.reason,
                replay.nameOrNull(reception.with)));
      }
    }
    return new PacketExplanation.Hop(
        Time.seconds(sent.time()),
        replay.name(sent.node()),
        replay.nameOrNull(sent.peer()),
        sent.message().type(),
        Time.seconds(held),
        attempts.isEmpty() ? null : Time.seconds(attempts.get(0).time - sent.time()),
        List.copyOf(tries),
        failure == null ? null : Choices.name(failure));
  }
}
