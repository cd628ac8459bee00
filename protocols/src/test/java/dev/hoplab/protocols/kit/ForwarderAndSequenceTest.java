package dev.hoplab.protocols.kit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hoplab.Settings;
import dev.hoplab.protocol.Deployment;
import dev.hoplab.protocol.Frame;
import dev.hoplab.protocol.Goal;
import dev.hoplab.protocol.Message;
import dev.hoplab.protocol.NodeContext;
import dev.hoplab.protocol.Packet;
import dev.hoplab.protocol.Plan;
import dev.hoplab.protocol.Protocol;
import dev.hoplab.protocol.ProtocolProvider;
import dev.hoplab.protocol.kit.Forwarder;
import dev.hoplab.protocol.kit.Sequence16;
import dev.hoplab.testkit.NodeHarness;
import org.junit.jupiter.api.Test;

class ForwarderAndSequenceTest {
  private static final int SELF = 1;
  private static final int NEIGHBOUR = 2;
  private static final int TARGET = 3;

  record Data(int hopLimit, Packet packet) implements Message {
    @Override
    public String type() {
      return "data";
    }

    @Override
    public int length() {
      return packet.bytes();
    }
  }

  record Node(NodeContext context, Forwarder forwarder) implements Protocol {
    Node(NodeContext context) {
      this(
          context,
          new Forwarder(
              context, 8, to -> to == TARGET ? NEIGHBOUR : Forwarder.NO_ROUTE, Data::new));
    }

    @Override
    public void start() {}

    @Override
    public void send(Packet packet) {
      forwarder.send(packet);
    }

    @Override
    public void receive(Frame frame) {
      Data data = (Data) frame.message();
      forwarder.receive(data.hopLimit, data.packet);
    }
  }

  static final class Provider implements ProtocolProvider {
    @Override
    public String name() {
      return "fixed";
    }

    @Override
    public Plan plan(Deployment deployment) {
      return Plan.of(Goal.SHORTEST, Node::new);
    }
  }

  private final NodeHarness node = new NodeHarness(new Provider(), SELF, 5, Settings.DEFAULTS);

  private NodeContext context() {
    return ((Node) node.protocol()).context;
  }

  @Test
  void aPacketLeavesWithTheWholeLimitAndEachRelayTakesOneOff() {
    Packet packet = node.send(TARGET, 10);
    node.receive(0, new Data(2, packet));
    assertThat(node.takeSent())
        .containsExactly(
            new NodeHarness.Sent(0, NEIGHBOUR, new Data(8, packet)),
            new NodeHarness.Sent(0, NEIGHBOUR, new Data(1, packet)));
  }

  @Test
  void aPacketAtItsLimitIsDeliveredButNotPassedOn() {
    node.receive(0, new Data(1, new Packet(1, 0, SELF, 10)));
    node.receive(0, new Data(1, new Packet(2, 0, TARGET, 10)));
    node.receive(0, new Data(1, new Packet(3, 0, 4, 10)));
    assertThat(node.takeLog()).containsExactly("deliver", "drop hop-limit", "drop no-route");
    assertThat(node.takeSent()).isEmpty();
  }

  @Test
  void aLimitThatAllowsNoHopIsRefused() {
    assertThatThrownBy(() -> new Forwarder(context(), 0, to -> to, Data::new))
        .hasMessage("a hop limit must be at least 1, not 0");
  }

  @Test
  void numbersWrapAndAreComparedWithinHalfTheirRange() {
    assertThat(Sequence16.next(65_535)).isZero();
    assertThat(Sequence16.lead(65_535, 2)).isEqualTo(-3);
    assertThat(Sequence16.isNewer(0, 65_535)).isTrue();
    assertThat(Sequence16.isNewer(7, 7)).isFalse();
    assertThat(Sequence16.isNewer(32_767, 0)).isTrue();
    assertThat(Sequence16.isNewer(32_768, 0)).isFalse();
    assertThat(Sequence16.isNewer(0, 32_768)).isFalse();
  }

  @Test
  void afterARebootANumberIsRandomUnlessFlashKeepsIt() {
    assertThat(Sequence16.first(context())).isZero();
    assertThat(Sequence16.nextInFlash(context(), "round")).isOne();
    node.reboot();
    assertThat(Sequence16.first(context())).isBetween(1, 65_535);
    assertThat(Sequence16.nextInFlash(context(), "round")).isEqualTo(2);
    context().flash().put("round", 65_535L);
    assertThat(Sequence16.nextInFlash(context(), "round")).isZero();
  }
}
