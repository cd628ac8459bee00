package dev.hoplab.internal.radio;

import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** A shard's radios on a shared channel: one {@link Mac} per node. */
final class SharedRadio implements Radio {
  private final Air air;
  private final long processing;
  private final IntFunction<Mac> factory;
  private final @Nullable Mac[] macs;

  SharedRadio(Air air, long processing, IntFunction<Mac> factory) {
    this.air = air;
    this.processing = processing;
    this.factory = factory;
    macs = new Mac[air.network().nodeCount()];
  }

  private Mac mac(int node) {
    Mac mac = macs[node];
    if (mac == null) {
      mac = factory.apply(node);
      macs[node] = mac;
    }
    return mac;
  }

  @Override
  public void submit(int node, Request request) {
    air.later(node, processing, () -> mac(node).enqueue((Request.Send) request));
  }

  @Override
  public void hear(int node, int from, double quality, AirSignal signal) {
    mac(node).hear(from, quality, signal);
  }

  @Override
  public void powerOff(int node) {
    mac(node).powerOff();
  }

  @Override
  public long onTime(int node, long upTime) {
    return mac(node).onTime(upTime);
  }

  @Override
  public long transmitTime(int node) {
    return mac(node).transmitTime;
  }
}
