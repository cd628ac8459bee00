package dev.hoplab.internal.radio.lora;

import dev.hoplab.internal.radio.RadioContext;
import dev.hoplab.internal.radio.RadioRequest;
import dev.hoplab.internal.radio.RadioSignal;
import dev.hoplab.internal.radio.channel.FifoMac;
import dev.hoplab.internal.radio.phy.Outcome;
import dev.hoplab.internal.radio.phy.Reception;
import dev.hoplab.protocol.Failure;

/** Pure ALOHA within a duty cycle, or non-persistent CSMA if it listens. Nobody acknowledges. */
final class LoraMac extends FifoMac {
  private record Data(RadioRequest.Send frame, long serial) implements RadioSignal {}

  /** Book-keeping only: reaches a unicast's receiver even where the frame itself cannot. */
  private record Ended(RadioRequest.Send frame, long serial) implements RadioSignal {}

  /** The backoff window doubles up to 16 airtimes of the waiting frame. */
  private static final int LARGEST_EXPONENT = 4;

  private final LoraModel model;
  private final AirtimeBudget budget;

  LoraMac(RadioContext context, LoraModel model, int node) {
    super(context, node, model, model.queue);
    this.model = model;
    budget = new AirtimeBudget(model.dutyCycle, model.dutyWindow);
  }

  @Override
  protected void begin(RadioRequest.Send frame) {
    long airtime = model.airtime(frame.message().length());
    if (budget.everAllows(airtime)) {
      sendAfter(Math.max(0, budget.allows(airtime) - context.now()), frame, 0);
    } else {
      context.fail(node, frame, Failure.FRAME_TOO_LARGE);
      context.later(node, 0, this::next);
    }
  }

  private void sendAfter(long wait, RadioRequest.Send frame, int backoffs) {
    long airtime = model.airtime(frame.message().length());
    context.later(
        node,
        wait + model.listenTime,
        () -> {
          if (!model.listens || !phy.busySince(context.now() - model.listenTime)) {
            transmit(frame, airtime);
          } else if (backoffs < model.backoffs) {
            long window = airtime << Math.min(LARGEST_EXPONENT, backoffs + 1);
            sendAfter(context.random(node).between(0, window), frame, backoffs + 1);
          } else {
            context.fail(node, frame, Failure.CHANNEL_BUSY);
            next();
          }
        });
  }

  private void transmit(RadioRequest.Send frame, long airtime) {
    long busy = model.lookahead() + airtime;
    long serial = context.serial(node);
    budget.spend(context.now(), airtime);
    phy.transmit(new Data(frame, serial), model.lookahead(), airtime, 0);
    if (!frame.broadcast()) {
      context.signal(node, frame.receiver(), busy + 1, new Ended(frame, serial));
    }
    context.later(node, busy, this::next);
  }

  @Override
  protected void hear(int from, double strength, RadioSignal signal) {
    if (!(signal instanceof Ended ended)) {
      super.hear(from, strength, signal);
    } else if (!acks.hasHad(from, ended.serial)) {
      context.loseUnnoticed(node, from, ended.frame);
    }
  }

  @Override
  protected void begins(Reception reception, RadioSignal content) {
    if (content instanceof Data data && isFor(data.frame)) {
      int senderLife = context.network().life(reception.sender);
      context.later(
          node, reception.end() - reception.start, () -> ends(reception, data, senderLife));
    }
  }

  private void ends(Reception reception, Data data, int senderLife) {
    Outcome outcome = phy.outcome(reception, data.serial, 0);
    if (outcome == Outcome.RECEIVED && context.network().life(reception.sender) != senderLife) {
      outcome = Outcome.CUT_SHORT;
    }
    conclude(outcome, reception.sender, reception.strength, data.frame, data.serial);
  }
}
