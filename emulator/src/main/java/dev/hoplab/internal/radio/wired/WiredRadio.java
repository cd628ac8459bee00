package dev.hoplab.internal.radio.wired;

import dev.hoplab.internal.net.LiveNetwork;
import dev.hoplab.internal.radio.Radio;
import dev.hoplab.internal.radio.RadioContext;
import dev.hoplab.internal.radio.RadioRequest;
import dev.hoplab.internal.radio.RadioSignal;
import dev.hoplab.internal.radio.ideal.IdealRadio;
import dev.hoplab.topology.Topology;

/** Sends a unicast by the wire if there is one, and a broadcast on the air and on each wire. */
record WiredRadio(RadioContext context, Topology links, Radio air, IdealRadio wires)
    implements Radio {
  @Override
  public void submit(int node, RadioRequest request) {
    if (!(request instanceof RadioRequest.Send frame)) {
      air.submit(node, request);
      return;
    }
    if (!frame.broadcast()) {
      (links.isWired(node, frame.receiver()) ? wires : air).submit(node, frame);
      return;
    }
    air.submit(node, frame);
    LiveNetwork network = context.network();
    for (int i = 0; i < network.degree(node); i++) {
      int neighbour = network.neighbour(node, i);
      if (links.isWired(node, neighbour)
          && network.qualityAt(node, i) > 0
          && network.isUp(neighbour)) {
        wires.broadcastTo(node, neighbour, frame);
      }
    }
  }

  @Override
  public void hear(int node, int from, double strength, RadioSignal signal) {
    (signal instanceof IdealRadio.Signal ? wires : air).hear(node, from, strength, signal);
  }

  @Override
  public void powerOff(int node) {
    air.powerOff(node);
  }

  @Override
  public long onTime(int node, long upTime) {
    return air.onTime(node, upTime);
  }

  @Override
  public long busyTime(int node) {
    return air.busyTime(node);
  }

  @Override
  public long transmitTime(int node) {
    return air.transmitTime(node);
  }
}
