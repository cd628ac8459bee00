package dev.hoplab.internal.radio.wifi;

import dev.hoplab.Time;
import dev.hoplab.emulation.Event;
import dev.hoplab.internal.radio.Loss;
import dev.hoplab.internal.radio.Radio;
import dev.hoplab.internal.radio.RadioContext;
import dev.hoplab.internal.radio.RadioRequest;
import dev.hoplab.internal.radio.RadioSignal;
import dev.hoplab.protocol.Failure;
import dev.hoplab.protocol.WifiEvent;
import java.util.ArrayDeque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Carries out each node's Wi-Fi requests in order, and passes frames within a join only. */
final class WifiRadio implements Radio {
  static final long NO_SESSION = -1;

  private final RadioContext context;
  private final WifiModel model;
  private final @Nullable Board[] boards;

  WifiRadio(RadioContext context, WifiModel model) {
    this.context = context;
    this.model = model;
    boards = new Board[context.network().nodeCount()];
  }

  private Board board(int node) {
    Board board = boards[node];
    if (board == null) {
      board = new Board(node);
      boards[node] = board;
    }
    return board;
  }

  @Override
  public void submit(int node, RadioRequest request) {
    context.later(node, model.lookahead(), () -> board(node).take(request));
  }

  @Override
  public void hear(int node, int from, double quality, RadioSignal signal) {
    Board board = board(node);
    if (signal instanceof WifiSignal.Probe probe) {
      board.accessPoint.probed(from, probe);
    } else if (signal instanceof WifiSignal.Beacon beacon) {
      board.station.beacon(from, quality, beacon);
    } else if (signal instanceof WifiSignal.Associate request) {
      board.accessPoint.associate(from, quality, request);
    } else if (signal instanceof WifiSignal.Accepted accepted) {
      board.station.accepted(accepted.session());
    } else if (signal instanceof WifiSignal.TryAgain again) {
      board.station.tryAgain(again.session());
    } else if (signal instanceof WifiSignal.Left left) {
      board.accessPoint.left(from, left.session());
    } else if (signal instanceof WifiSignal.Vanished vanished) {
      board.station.vanished(vanished.session());
    } else if (signal instanceof WifiSignal.Data data) {
      board.arrive(from, quality, data);
    } else if (signal instanceof WifiSignal.Outcome outcome
        && outcome.senderLife() == context.network().life(node)) {
      if (outcome.acknowledged()) {
        context.acknowledge(node, outcome.frame(), outcome.tries());
      } else {
        context.fail(node, outcome.frame(), Failure.NO_ACK);
      }
    }
  }

  @Override
  public void powerOff(int node) {
    Board board = board(node);
    board.accessPoint.close();
    board.station.switchOff();
    board.requests.clear();
    board.busy = false;
  }

  /** One node's radio. */
  private final class Board {
    private final int node;
    private final WifiAccessPoint accessPoint;
    private final WifiStation station;
    private final ArrayDeque<RadioRequest> requests = new ArrayDeque<>(2);
    private boolean busy;

    /** When the last frame that it sent arrives. Until then it keeps its mode and its join. */
    private long drainedAt;

    Board(int node) {
      this.node = node;
      accessPoint = new WifiAccessPoint(context, model, node);
      station = new WifiStation(context, model, node);
    }

    /** With two boards, a frame does not wait for the other board's scan or change of mode. */
    void take(RadioRequest request) {
      if (model.hostsWhileJoined()
          && request instanceof RadioRequest.Send frame
          && accessPoint.sessionWith(frame.receiver()) != NO_SESSION) {
        send(frame);
      } else {
        requests.add(request);
        work();
      }
    }

    private void work() {
      while (!busy && !requests.isEmpty()) {
        if (requests.peek() instanceof RadioRequest.Send frame) {
          requests.remove();
          send(frame);
        } else if (drainedAt >= context.now()) {
          occupy(drainedAt + Time.MICROSECOND - context.now(), () -> {});
        } else {
          control(requests.remove());
        }
      }
    }

    private void occupy(long time, Runnable then) {
      busy = true;
      context.later(
          node,
          time,
          () -> {
            then.run();
            resume();
          });
    }

    private void resume() {
      busy = false;
      work();
    }

    private void control(RadioRequest request) {
      if (request instanceof RadioRequest.Host host) {
        host(host.ssid());
      } else if (request instanceof RadioRequest.Station) {
        becomeStation();
      } else if (request instanceof RadioRequest.Join join) {
        station.join(join.accessPoint());
      } else if (request instanceof RadioRequest.Leave) {
        station.leave();
      } else if (station.isOn()) {
        busy = true;
        station.scan(this::resume);
      } else {
        context.counters().refused.add("not-a-station", 1);
        context.notifyWifi(node, new WifiEvent.Scanned(List.of()));
      }
    }

    private void host(String ssid) {
      if (!model.hostsWhileJoined()) {
        station.switchOff();
      }
      occupy(
          accessPoint.isUp() ? 0 : model.modeChange,
          () -> {
            accessPoint.open(ssid);
            context.trace(node, Event.Wifi.Step.HOST, -1);
            context.notifyWifi(node, new WifiEvent.Hosting());
          });
    }

    private void becomeStation() {
      if (station.isOn()) {
        context.notifyWifi(node, new WifiEvent.Station());
        return;
      }
      if (!model.hostsWhileJoined()) {
        accessPoint.close();
      }
      context.trace(node, Event.Wifi.Step.STATION, -1);
      occupy(
          model.modeChange,
          () -> {
            station.switchOn();
            context.notifyWifi(node, new WifiEvent.Station());
          });
    }

    private void send(RadioRequest.Send frame) {
      long session = station.sessionWith(frame.receiver());
      long flight = model.hopTime(frame.message().length()) - model.lookahead();
      if (session == NO_SESSION) {
        session = accessPoint.sessionWith(frame.receiver());
        flight += context.random(node).chance(model.slowShare) ? model.slowDelay : 0;
      }
      if (session == NO_SESSION) {
        context.fail(node, frame, Failure.NOT_JOINED);
        return;
      }
      drainedAt = Math.max(drainedAt, context.now() + flight);
      context.signal(
          node,
          frame.receiver(),
          drainedAt - context.now(),
          new WifiSignal.Data(frame, session, context.serial(node), context.network().life(node)));
    }

    void arrive(int from, double quality, WifiSignal.Data data) {
      boolean joined =
          station.sessionWith(from) == data.session()
              || accessPoint.sessionWith(from) == data.session();
      double back = context.network().quality(node, from);
      boolean arrived = false;
      boolean acknowledged = false;
      int attempt = 0;
      for (; attempt < model.tries && !acknowledged; attempt++) {
        if (attempt > 0) {
          context.beginTry(node, from, data.frame(), attempt + 1);
        }
        Loss loss =
            data.senderLife() != context.network().life(from) || !context.network().isUp(node)
                ? Loss.INTERRUPTED
                : !joined
                    ? Loss.NOT_JOINED
                    : context.lossOnLink(from, node, quality, data.serial(), attempt, data.frame());
        if (loss == null) {
          arrived = true;
          acknowledged = context.survives(node, from, back, data.serial(), -1 - attempt);
          if (!acknowledged) {
            context.loseAck(node, from, data.frame(), Loss.WEAK);
          }
        } else if (arrived || attempt + 1 < model.tries) {
          context.miss(node, from, data.frame(), loss);
        } else {
          context.lose(node, from, data.frame(), loss);
        }
      }
      if (arrived) {
        context.receive(node, from, quality, data.frame());
      }
      context.signal(
          node,
          from,
          model.lookahead(),
          new WifiSignal.Outcome(data.frame(), data.senderLife(), acknowledged, attempt));
    }
  }
}
