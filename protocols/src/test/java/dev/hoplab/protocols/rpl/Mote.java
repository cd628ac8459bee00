package dev.hoplab.protocols.rpl;

import dev.hoplab.Settings;
import dev.hoplab.Time;
import dev.hoplab.protocol.Frame;
import dev.hoplab.testkit.NodeHarness;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** Node 5 of 300 with no network, whose unicasts are acknowledged unless their receiver is dead. */
class Mote {
  static final int SELF = 5;
  static final int ROOT = 0;
  static final long SECOND = Time.SECOND;
  static final long MINUTE = Time.MINUTE;

  final Set<Integer> dead = new HashSet<>();
  final List<NodeHarness.Sent> sent = new ArrayList<>();
  NodeHarness node;
  boolean rootAnswers = true;

  Mote() {
    boot(SELF);
  }

  void boot(int address, String... settings) {
    Settings given = Settings.DEFAULTS;
    for (String setting : settings) {
      given = given.with("rpl." + setting.split("=")[0], setting.split("=")[1]);
    }
    node = new NodeHarness(new RplProvider(), address, 300, given);
    sent.clear();
  }

  void hear(int sender, Header header, Body body) {
    boolean toAll = header.equals(new Header.OnLink(true));
    node.protocol()
        .receive(new Frame(sender, toAll, new RplMessage.Datagram(header, body, 0), -90));
    answer();
  }

  void hear(int sender, Body body) {
    hear(
        sender,
        new Header.OnLink(!(body instanceof Body.Dao || body instanceof Body.DaoAck)),
        body);
  }

  void dio(int sender, int rank) {
    hear(sender, new Body.Dio(Lollipop.FIRST, rank, Lollipop.FIRST));
  }

  /** Makes a neighbour whose link is fresh, at an ETX of 1. */
  void trusted(int neighbour, int rank) {
    dio(neighbour, Objective.INFINITE_RANK);
    tries(neighbour, 60, 1, true);
    dio(neighbour, rank);
  }

  void tries(int neighbour, int frames, int tries, boolean acknowledged) {
    IntStream.range(0, frames)
        .forEach(i -> node.protocol().transmitted(neighbour, tries, acknowledged));
    answer();
  }

  /** Under node 1, with its DAO acknowledged and a long DIO interval. */
  void settle(int parentRank) {
    trusted(1, parentRank);
    run(3 * MINUTE);
    sent.clear();
  }

  void run(long time) {
    for (long end = node.now() + time; node.now() < end; answer()) {
      node.advance(Math.min(SECOND / 10, end - node.now()));
    }
  }

  private void answer() {
    for (NodeHarness.Sent frame : node.takeSent()) {
      sent.add(frame);
      if (frame.receiver() >= 0) {
        boolean alive = !dead.contains(frame.receiver());
        node.protocol().transmitted(frame.receiver(), alive ? 1 : 4, alive);
        if (alive
            && rootAnswers
            && body(frame) instanceof Body.Dao dao
            && dao.target() == SELF
            && dao.minutes() > 0) {
          hear(frame.receiver(), new Body.DaoAck(dao.sequence()));
        }
      }
    }
  }

  static Body body(NodeHarness.Sent frame) {
    return ((RplMessage.Datagram) frame.message()).body();
  }

  static Header header(NodeHarness.Sent frame) {
    return ((RplMessage.Datagram) frame.message()).header();
  }

  List<NodeHarness.Sent> sent(String type) {
    return sent.stream().filter(frame -> frame.message().type().equals(type)).toList();
  }

  List<NodeHarness.Sent> toAll(String type) {
    return sent(type).stream().filter(frame -> frame.receiver() < 0).toList();
  }

  List<NodeHarness.Sent> probes() {
    return sent("dio").stream().filter(frame -> frame.receiver() >= 0).toList();
  }

  static List<Long> gaps(List<NodeHarness.Sent> frames) {
    return IntStream.range(1, frames.size())
        .mapToObj(i -> frames.get(i).time() - frames.get(i - 1).time())
        .toList();
  }

  int parent() {
    return node.defaultRoute().orElse(-1);
  }

  /** What it answers to a DIS for itself. */
  Body.Dio ownDio() {
    hear(299, new Header.OnLink(false), new Body.Dis());
    return (Body.Dio) body(sent.remove(sent.size() - 1));
  }
}
