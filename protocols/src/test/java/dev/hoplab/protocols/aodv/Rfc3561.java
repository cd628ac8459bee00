package dev.hoplab.protocols.aodv;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hoplab.Settings;
import dev.hoplab.Time;
import dev.hoplab.protocol.NodeContext;
import dev.hoplab.protocol.Packet;
import dev.hoplab.protocols.aodv.AodvMessage.Data;
import dev.hoplab.protocols.aodv.AodvMessage.Reply;
import dev.hoplab.protocols.aodv.AodvMessage.Request;
import dev.hoplab.testkit.NodeHarness;
import java.util.List;
import java.util.stream.IntStream;

/** The node under test lies between an originator and a destination, two hops from each. */
abstract class Rfc3561 {
  static final int ORIGIN = 0;
  static final int UPSTREAM = 1;
  static final int SELF = 2;
  static final int DOWNSTREAM = 3;
  static final int TARGET = 4;
  static final int OTHER = 5;
  static final int ALL = NodeContext.BROADCAST;

  NodeHarness node = boot();

  static NodeHarness boot(String... pairs) {
    Settings settings = Settings.DEFAULTS.with("aodv.jitter", "0s");
    for (String pair : pairs) {
      settings = settings.with("aodv." + pair.split("=")[0], pair.split("=")[1]);
    }
    return new NodeHarness(new AodvProvider(), SELF, 50, settings);
  }

  static Request request(int id, int destination, int destinationSequence) {
    return new Request(5, false, false, 1, id, destination, destinationSequence, ORIGIN, 10 + id);
  }

  static Reply reply(int sequence, int hops) {
    return new Reply(30, false, hops, TARGET, sequence, ORIGIN, 6000);
  }

  static Data data() {
    return new Data(254, new Packet(1, ORIGIN, TARGET, 8));
  }

  static AodvMessage.RouteError error(boolean noDelete, int... pairs) {
    return new AodvMessage.RouteError(
        noDelete,
        IntStream.range(0, pairs.length / 2)
            .mapToObj(i -> new AodvMessage.Unreachable(pairs[2 * i], pairs[2 * i + 1]))
            .toList());
  }

  List<NodeHarness.Sent> sent() {
    node.advance(0);
    return node.takeSent();
  }

  <M> M only(int receiver, Class<M> type) {
    List<NodeHarness.Sent> frames = sent();
    assertThat(frames).extracting(NodeHarness.Sent::receiver).containsExactly(receiver);
    return type.cast(frames.get(0).message());
  }

  void pass(long millis) {
    node.advance(millis * Time.MILLISECOND);
  }

  /** Lays the route from the originator to the target, whose number is 7, through this node. */
  void layRoute() {
    node.receive(UPSTREAM, request(1, TARGET, 0));
    node.receive(DOWNSTREAM, reply(7, 1));
    sent();
  }

  void breakDownstreamLink() {
    node.receive(UPSTREAM, data());
    node.fail(
        sent().stream().filter(frame -> frame.message() instanceof Data).findFirst().orElseThrow());
  }

  /** What a new discovery asks for shows what the table remembers. */
  Request askForTarget() {
    sent();
    node.send(TARGET, 8);
    return only(ALL, Request.class);
  }
}
