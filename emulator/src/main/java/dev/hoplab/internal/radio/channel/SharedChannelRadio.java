package dev.hoplab.internal.radio.channel;

import dev.hoplab.internal.radio.Radio;
import dev.hoplab.internal.radio.RadioContext;
import dev.hoplab.internal.radio.RadioRequest;
import dev.hoplab.internal.radio.RadioSignal;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** A shard's radios on a shared channel: one {@link Mac} per node. */
public final class SharedChannelRadio implements Radio {
  private final RadioContext context;
  private final long processing;
  private final IntFunction<Mac> factory;
  private final @Nullable Mac[] macs;

  public SharedChannelRadio(RadioContext context, long processing, IntFunction<Mac> factory) {
    this.context = context;
    this.processing = processing;
    this.factory = factory;
    macs = new Mac[context.network().nodeCount()];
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
  public void submit(int node, RadioRequest request) {
    context.later(node, processing, () -> mac(node).take(request));
  }

  @Override
  public void hear(int node, int from, double quality, RadioSignal signal) {
    mac(node).hear(from, quality, signal);
  }

  @Override
  public void powerOff(int node) {
    mac(node).powerOff();
    mac(node).phy.powerOff();
  }

  @Override
  public long onTime(int node, long upTime) {
    return mac(node).onTime(upTime);
  }

  @Override
  public long busyTime(int node) {
    return mac(node).busyTime();
  }

  @Override
  public long transmitTime(int node) {
    return mac(node).phy.transmitTime();
  }
}
