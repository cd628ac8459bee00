package dev.hoplab.protocols.meshtastic;

import static dev.hoplab.Time.MILLISECOND;
import static dev.hoplab.Time.SECOND;
import static dev.hoplab.protocol.NodeContext.BROADCAST;

import dev.hoplab.Setting;
import dev.hoplab.Settings;
import dev.hoplab.protocol.ChannelEvent;
import dev.hoplab.protocol.Deployment;
import dev.hoplab.protocol.Frame;
import dev.hoplab.protocol.Goal;
import dev.hoplab.protocol.Message;
import dev.hoplab.protocol.Modem;
import dev.hoplab.protocol.NodeContext;
import dev.hoplab.protocol.Packet;
import dev.hoplab.protocol.Plan;
import dev.hoplab.protocol.ProtocolProvider;
import dev.hoplab.testkit.NodeHarness;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Node 5 of 600 on a LoRa radio that the test plays, with the slot of long-fast. */
final class LoneNode implements ProtocolProvider, Modem {
  static final int SELF = 5;
  static final int SOURCE = 1;
  static final int TARGET = 9;
  static final long SLOT = 28 * MILLISECOND;
  static final long AIRTIME = 500 * MILLISECOND;

  /** At which a client's window has 8 slots. */
  static final double WEAK = -20;

  /** The window of a weak signal is over, and no timeout has come. */
  static final long WINDOW = 24 * SLOT;

  final NodeHarness harness;
  final List<Long> checks = new ArrayList<>();
  boolean busy;
  MeshtasticPlan plan;

  /** Settings are given as {@code role=router}. */
  LoneNode(String... given) {
    Settings settings = Settings.DEFAULTS;
    for (String pair : given) {
      settings = settings.with("meshtastic." + pair.split("=")[0], pair.split("=")[1]);
    }
    harness = new NodeHarness(this, SELF, 600, settings);
  }

  static int lastByte(int address) {
    return address < 0 ? MeshtasticMessage.ANY : MeshtasticMessage.lastByte(address);
  }

  /** A text as it leaves {@link #SOURCE}. */
  static MeshtasticMessage text(int to, int id) {
    Packet packet = new Packet(id, SOURCE, to, 10);
    return new MeshtasticMessage(
        to, SOURCE, id, 3, 3, to != BROADCAST, 0, lastByte(SOURCE), 0, packet);
  }

  /** An acknowledgement as it leaves the request's destination. */
  static MeshtasticMessage ackOf(MeshtasticMessage request) {
    return new MeshtasticMessage(
        request.from(), request.to(), ~request.id(), 3, 3, true, 0, 0, request.id(), null);
  }

  /** Hears a flooded copy. */
  void hear(int sender, MeshtasticMessage message) {
    hear(sender, message, -1, WEAK);
  }

  void hear(int sender, MeshtasticMessage message, int nextHop, double snr) {
    Message copy = message.sentBy(lastByte(sender), lastByte(nextHop));
    harness.protocol().receive(new Frame(sender, true, copy, -100, snr));
  }

  List<MeshtasticMessage> sentWithin(long time) {
    harness.advance(time);
    return harness.takeSent().stream().map(sent -> (MeshtasticMessage) sent.message()).toList();
  }

  /** Sends a text, and returns its first try. */
  MeshtasticMessage send(int to) {
    harness.send(to, 10);
    return sentWithin(2 * SECOND).get(0);
  }

  @Override
  public String name() {
    return "meshtastic";
  }

  @Override
  public List<Setting<?>> settings() {
    return MeshtasticPlan.SETTINGS;
  }

  @Override
  public long symbolTime() {
    return 8_192_000;
  }

  @Override
  public long airtime(int bytes) {
    return AIRTIME;
  }

  @Override
  public Plan plan(Deployment bench) {
    plan =
        new MeshtasticPlan(
            proxy(
                Deployment.class,
                (self, method, args) ->
                    method.getName().equals("modem")
                        ? Optional.of(this)
                        : method.invoke(bench, args)));
    return Plan.of(Goal.DELIVERY, context -> plan.create(withRadio(context)));
  }

  private NodeContext withRadio(NodeContext context) {
    return proxy(
        NodeContext.class,
        (self, method, args) -> {
          if (method.getName().equals("checkChannel")) {
            checks.add(context.now());
            context.after(busy ? MILLISECOND : 0, () -> tell(new ChannelEvent.Checked(busy)));
            return null;
          } else if (method.getName().equals("broadcast")) {
            context.after(AIRTIME, () -> tell(new ChannelEvent.Transmitted(AIRTIME)));
          }
          return method.invoke(context, args);
        });
  }

  void tell(ChannelEvent event) {
    harness.protocol().channel(event);
  }

  private static <T> T proxy(Class<T> type, InvocationHandler handler) {
    return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, handler));
  }
}
