package dev.hoplab.internal.radio;

import dev.hoplab.Setting;
import dev.hoplab.Settings;
import dev.hoplab.Time;
import dev.hoplab.internal.net.LiveNetwork;
import dev.hoplab.protocol.Failure;
import java.util.List;

/** No airtime and no collisions. A unicast's tries are all played out at the receiver's shard. */
final class IdealRadio implements Radio {
  /** The settings, read. */
  static final class Model implements RadioModel {
    private static final Setting<Long> DELAY =
        Setting.duration("ideal.delay", "1ms", Time.MICROSECOND, "time over one hop");
    private static final Setting<Integer> TRIES =
        Setting.integer("ideal.tries", 4, 1, 100, "transmissions of an unacknowledged unicast");
    static final List<Setting<?>> SETTINGS = List.of(DELAY, TRIES);

    private final long delay;
    private final int tries;

    Model(Settings settings) {
      delay = settings.get(DELAY);
      tries = settings.get(TRIES);
    }

    @Override
    public long lookahead() {
      return delay;
    }

    @Override
    public long hopTime(int bytes) {
      return delay;
    }

    @Override
    public Radio create(Air air) {
      return new IdealRadio(air, this);
    }
  }

  private record Broadcast(Request.Send frame, long serial) implements AirSignal {}

  private record Attempt(
      Request.Send frame, long serial, int senderLife, int number, boolean arrived)
      implements AirSignal {}

  private record Outcome(Request.Send frame, int senderLife, boolean acknowledged)
      implements AirSignal {}

  /** An attempt as the receiver passes it on to itself, for the time of the sender's next try. */
  private record Retry(int sender, Attempt attempt) implements AirSignal {}

  private final Air air;
  private final Model model;

  private IdealRadio(Air air, Model model) {
    this.air = air;
    this.model = model;
  }

  @Override
  public void submit(int node, Request request) {
    Request.Send frame = (Request.Send) request;
    long serial = air.serial(node);
    if (frame.broadcast()) {
      air.signalNeighbours(node, model.delay, new Broadcast(frame, serial));
    } else {
      air.signal(
          node,
          frame.receiver(),
          model.delay,
          new Attempt(frame, serial, air.network().life(node), 0, false));
    }
  }

  @Override
  public void hear(int node, int from, double quality, AirSignal signal) {
    if (signal instanceof Broadcast broadcast) {
      if (air.survives(from, node, quality, broadcast.serial, 0)) {
        air.receive(node, from, quality, broadcast.frame);
      } else {
        air.tally().lost++;
      }
    } else if (signal instanceof Attempt attempt) {
      attempt(node, from, quality, attempt);
    } else if (signal instanceof Retry retry) {
      retry(node, retry.sender, retry.attempt);
    } else if (signal instanceof Outcome outcome
        && outcome.senderLife == air.network().life(node)) {
      if (outcome.acknowledged) {
        air.acknowledge(node, outcome.frame);
      } else {
        air.fail(node, outcome.frame, Failure.NO_ACK);
      }
    }
  }

  private void retry(int node, int sender, Attempt attempt) {
    LiveNetwork network = air.network();
    if (network.life(sender) == attempt.senderLife) {
      air.tally().retries++;
      attempt(node, sender, network.isUp(node) ? network.quality(sender, node) : 0, attempt);
    } else if (!attempt.arrived) {
      air.tally().lost++;
    }
  }

  private void attempt(int node, int from, double quality, Attempt attempt) {
    boolean heard = air.survives(from, node, quality, attempt.serial, attempt.number);
    if (heard && !attempt.arrived) {
      air.receive(node, from, quality, attempt.frame);
    }
    boolean arrived = heard || attempt.arrived;
    boolean acknowledged =
        heard
            && air.survives(
                node, from, air.network().quality(node, from), attempt.serial, -1 - attempt.number);
    if (acknowledged || attempt.number + 1 == model.tries) {
      air.tally().lost += arrived ? 0 : 1;
      air.signal(
          node, from, model.delay, new Outcome(attempt.frame, attempt.senderLife, acknowledged));
    } else {
      Attempt next =
          new Attempt(
              attempt.frame, attempt.serial, attempt.senderLife, attempt.number + 1, arrived);
      air.signal(node, node, 2 * model.delay, new Retry(from, next));
    }
  }
}
