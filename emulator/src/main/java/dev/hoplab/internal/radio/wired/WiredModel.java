package dev.hoplab.internal.radio.wired;

import dev.hoplab.Setting;
import dev.hoplab.Time;
import dev.hoplab.internal.radio.Radio;
import dev.hoplab.internal.radio.RadioContext;
import dev.hoplab.internal.radio.RadioModel;
import dev.hoplab.internal.radio.energy.Currents;
import dev.hoplab.internal.radio.ideal.IdealRadio;
import dev.hoplab.protocol.Modem;
import dev.hoplab.topology.Topology;
import java.util.Optional;

/** A kind of radio at nodes that also have wires, which neither contend nor cost radio time. */
public record WiredModel(RadioModel radio, Topology links, long delay) implements RadioModel {
  public static final Setting<Long> DELAY =
      Setting.duration("wired.delay", "1ms", Time.MICROSECOND, "time over a cable or a tunnel");

  @Override
  public long lookahead() {
    return Math.min(delay, radio.lookahead());
  }

  @Override
  public long hopTime(int bytes) {
    return Math.max(delay, radio.hopTime(bytes));
  }

  @Override
  public long unthrottledHopTime(int bytes) {
    return Math.max(delay, radio.unthrottledHopTime(bytes));
  }

  @Override
  public boolean acknowledgesUnicasts() {
    return radio.acknowledgesUnicasts();
  }

  @Override
  public int tries() {
    return radio.tries();
  }

  @Override
  public double snrAt(double quality) {
    return radio.snrAt(quality);
  }

  @Override
  public int maxMessageBytes() {
    return radio.maxMessageBytes();
  }

  @Override
  public boolean sharesChannel() {
    return radio.sharesChannel();
  }

  @Override
  public Optional<Currents> currents() {
    return radio.currents();
  }

  @Override
  public Optional<Modem> modem() {
    return radio.modem();
  }

  @Override
  public Radio create(RadioContext context) {
    return new WiredRadio(
        context,
        links,
        radio.create(context),
        new IdealRadio.Model(delay, tries()).create(context));
  }
}
