package dev.hoplab.internal.radio.ideal;

import dev.hoplab.Setting;
import dev.hoplab.Settings;
import dev.hoplab.Time;
import dev.hoplab.internal.net.LiveNetwork;
import dev.hoplab.internal.radio.Loss;
import dev.hoplab.internal.radio.Radio;
import dev.hoplab.internal.radio.RadioContext;
import dev.hoplab.internal.radio.RadioModel;
import dev.hoplab.internal.radio.RadioRequest;
import dev.hoplab.internal.radio.RadioSignal;
import dev.hoplab.protocol.Failure;
import java.util.List;

/** No airtime and no collisions. A unicast's tries are all played out at the receiver's shard. */
public final class IdealRadio implements Radio {
  /** The settings, read. */
  public static final class Model implements RadioModel {
    private static final Setting<Long> DELAY =
        Setting.duration("ideal.delay", "1ms", Time.MICROSECOND, "time over one hop");
    private static final Setting<Integer> TRIES =
        Setting.integer("ideal.tries", 4, 1, 100, "transmissions of an unacknowledged unicast");
    public static final List<Setting<?>> SETTINGS = List.of(DELAY, TRIES);

    private final long delay;
    private final int tries;

    public Model(Settings settings) {
      this(settings.get(DELAY), settings.get(TRIES));
    }

    public Model(long delay, int tries) {
      this.delay = delay;
      this.tries = tries;
    }

    @Override
    public long lookahead() {
      return delay;
    }

    @Override
    public int tries() {
      return tries;
    }

    @Override
    public long hopTime(int bytes) {
      return delay;
    }

    @Override
    public IdealRadio create(RadioContext context) {
      return new IdealRadio(context, this);
    }
  }

  /** Tells this radio's signals from those of one beside it. */
  public interface Signal extends RadioSignal {}

  private record Broadcast(RadioRequest.Send frame, long serial) implements Signal {}

  private record Attempt(
      RadioRequest.Send frame, long serial, int senderLife, int number, boolean arrived)
      implements Signal {}

  private record Outcome(RadioRequest.Send frame, int senderLife, boolean acknowledged, int tries)
      implements Signal {}

  /** An attempt as the receiver passes it on to itself, for the time of the sender's next try. */
  private record Retry(int sender, Attempt attempt) implements Signal {}

  private final RadioContext context;
  private final Model model;

  private IdealRadio(RadioContext context, Model model) {
    this.context = context;
    this.model = model;
  }

  @Override
  public void submit(int node, RadioRequest request) {
    RadioRequest.Send frame = (RadioRequest.Send) request;
    long serial = context.serial(node);
    if (frame.broadcast()) {
      context.signalNeighbours(node, model.delay, new Broadcast(frame, serial));
    } else {
      context.signal(
          node,
          frame.receiver(),
          model.delay,
          new Attempt(frame, serial, context.network().life(node), 0, false));
    }
  }

  /** A broadcast that only one neighbour gets, as on a wire. */
  public void broadcastTo(int node, int neighbour, RadioRequest.Send frame) {
    context.signal(node, neighbour, model.delay, new Broadcast(frame, context.serial(node)));
  }

  @Override
  public void hear(int node, int from, double quality, RadioSignal signal) {
    if (signal instanceof Broadcast broadcast) {
      Loss loss = context.lossOnLink(from, node, quality, broadcast.serial, 0, broadcast.frame);
      if (loss == null) {
        context.receive(node, from, quality, broadcast.frame);
      } else {
        context.lose(node, from, broadcast.frame, loss);
      }
    } else if (signal instanceof Attempt attempt) {
      attempt(node, from, quality, attempt);
    } else if (signal instanceof Retry retry) {
      retry(node, retry.sender, retry.attempt);
    } else if (signal instanceof Outcome outcome
        && outcome.senderLife == context.network().life(node)) {
      if (outcome.acknowledged) {
        context.acknowledge(node, outcome.frame, outcome.tries);
      } else {
        context.fail(node, outcome.frame, Failure.NO_ACK);
      }
    }
  }

  private void retry(int node, int sender, Attempt attempt) {
    LiveNetwork network = context.network();
    if (network.life(sender) == attempt.senderLife) {
      context.beginTry(node, sender, attempt.frame, attempt.number + 1);
      attempt(node, sender, network.isUp(node) ? network.quality(sender, node) : 0, attempt);
    } else if (!attempt.arrived) {
      context.lose(node, sender, attempt.frame, Loss.INTERRUPTED);
    }
  }

  private void attempt(int node, int from, double quality, Attempt attempt) {
    Loss loss =
        context.lossOnLink(from, node, quality, attempt.serial, attempt.number, attempt.frame);
    boolean heard = loss == null;
    boolean last = attempt.number + 1 == model.tries;
    if (heard && !attempt.arrived) {
      context.receive(node, from, quality, attempt.frame);
    }
    boolean arrived = heard || attempt.arrived;
    boolean acknowledged =
        heard
            && context.survives(
                node,
                from,
                context.network().quality(node, from),
                attempt.serial,
                -1 - attempt.number);
    if (loss != null && last && !arrived) {
      context.lose(node, from, attempt.frame, loss);
    } else if (loss != null) {
      context.miss(node, from, attempt.frame, loss);
    } else if (!acknowledged) {
      context.loseAck(node, from, attempt.frame, Loss.WEAK);
    }
    if (acknowledged || last) {
      context.signal(
          node,
          from,
          model.delay,
          new Outcome(attempt.frame, attempt.senderLife, acknowledged, attempt.number + 1));
    } else {
      Attempt next =
          new Attempt(
              attempt.frame, attempt.serial, attempt.senderLife, attempt.number + 1, arrived);
      context.signal(node, node, 2 * model.delay, new Retry(from, next));
    }
  }
}
