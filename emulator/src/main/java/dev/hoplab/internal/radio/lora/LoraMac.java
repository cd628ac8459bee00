package dev.hoplab.internal.radio.lora;

import dev.hoplab.internal.radio.Loss;
import dev.hoplab.internal.radio.RadioContext;
import dev.hoplab.internal.radio.RadioRequest;
import dev.hoplab.internal.radio.RadioSignal;
import dev.hoplab.internal.radio.channel.FifoMac;
import dev.hoplab.internal.radio.phy.Outcome;
import dev.hoplab.internal.radio.phy.Reception;
import dev.hoplab.protocol.ChannelEvent;
import dev.hoplab.protocol.Failure;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.Objects;

/**
 * Pure ALOHA within a duty cycle, or non-persistent CSMA if it listens, unless the protocol
 * controls the channel. Nobody acknowledges.
 */
final class LoraMac extends FifoMac {
  private record Data(RadioRequest.Send frame, long serial) implements RadioSignal {}

  /** Book-keeping only: reaches a unicast's receiver even where the frame itself cannot. */
  private record Ended(RadioRequest.Send frame, long serial) implements RadioSignal {}

  /** The backoff window doubles up to 16 airtimes of the waiting frame. */
  private static final int LARGEST_EXPONENT = 4;

  private final LoraModel model;
  private final AirtimeBudget budget;
  private final BusyTime busyTime = new BusyTime();
  private final boolean controlled;

  /** By sender, why the unicast was lost whose {@link Ended} is about to come. */
  private final Int2ObjectOpenHashMap<Loss> justLost = new Int2ObjectOpenHashMap<>(0);

  /** When the last of the frames ends that the radio may be able to read. */
  private long readingUntil;

  LoraMac(RadioContext context, LoraModel model, int node) {
    super(context, node, model, model.queue);
    this.model = model;
    budget = new AirtimeBudget(model.dutyCycle, model.dutyWindow);
    controlled = context.protocolControlsChannel();
  }

  @Override
  protected void take(RadioRequest request) {
    if (request instanceof RadioRequest.CheckChannel check) {
      long airtime = model.airtime(check.bytes());
      context.later(
          node,
          (budget.everAllows(airtime) ? waitForBudget(airtime) : 0) + model.listenTime,
          () -> context.notifyChannel(node, new ChannelEvent.Checked(heardActivity())));
    } else {
      super.take(request);
    }
  }

  private long waitForBudget(long airtime) {
    return Math.max(0, budget.allows(airtime) - context.now());
  }

  /** In the time of listening that ends now. */
  private boolean heardActivity() {
    return model.listens && phy.busySince(context.now() - model.listenTime);
  }

  @Override
  protected void begin(RadioRequest.Send frame) {
    long airtime = model.airtime(frame.message().length());
    if (!budget.everAllows(airtime)) {
      context.fail(node, frame, Failure.FRAME_TOO_LARGE);
      context.later(node, 0, this::next);
    } else if (controlled && waitForBudget(airtime) == 0) {
      transmit(frame, airtime);
    } else {
      sendAfter(waitForBudget(airtime), frame, 0);
    }
  }

  private void sendAfter(long wait, RadioRequest.Send frame, int backoffs) {
    long airtime = model.airtime(frame.message().length());
    context.later(
        node,
        wait + model.listenTime,
        () -> {
          if (!heardActivity()) {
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
    context.beginTry(node, node, frame, 1);
    budget.spend(context.now(), airtime);
    phy.transmit(new Data(frame, serial), model.lookahead(), airtime, 0);
    busyTime.add(context.now() + model.lookahead(), context.now() + busy);
    if (!frame.broadcast()) {
      context.signal(node, frame.receiver(), busy + 1, new Ended(frame, serial));
    }
    context.later(node, busy, () -> transmitted(airtime));
  }

  private void transmitted(long airtime) {
    if (controlled) {
      context.notifyChannel(node, new ChannelEvent.Transmitted(airtime));
    }
    next();
  }

  @Override
  protected long busyTime() {
    return busyTime.until(context.now());
  }

  @Override
  protected void powerOff() {
    super.powerOff();
    busyTime.stop(context.now());
    readingUntil = 0;
  }

  @Override
  protected void hear(int from, double strength, RadioSignal signal) {
    if (!(signal instanceof Ended ended)) {
      super.hear(from, strength, signal);
    } else if (!acks.hasHad(from, ended.serial)) {
      Loss why = Objects.requireNonNullElse(justLost.remove(from), Loss.WEAK);
      context.loseUnnoticed(node, from, ended.frame, why);
    }
  }

  @Override
  protected void missUnicast(int from, RadioRequest.Send frame, long sequence, Loss why) {
    justLost.put(from, why);
  }

  @Override
  protected void begins(Reception reception, RadioSignal content) {
    busyTime.add(reception.start, reception.busyUntil());
    if (content instanceof Data data && isFor(data.frame)) {
      readingUntil =
          reception.isReadable() ? Math.max(readingUntil, reception.end()) : readingUntil;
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
    if (!conclude(outcome, reception, reception.sender, reception.strength, data.frame, data.serial)
        && controlled
        && wasReading(reception, outcome)) {
      context.notifyChannel(node, new ChannelEvent.Garbled(context.now() - reception.start));
    }
  }

  /** A radio reads one frame at a time, so of those that overlap only the last is reported. */
  private boolean wasReading(Reception reception, Outcome outcome) {
    return reception.isReadable() && outcome != Outcome.SENDING && readingUntil <= context.now();
  }
}
