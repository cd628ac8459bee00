package dev.hoplab.protocols.olsr;

import dev.hoplab.Time;
import dev.hoplab.protocols.olsr.ControlMessage.Hello;
import dev.hoplab.protocols.olsr.ControlMessage.LinkGroup;
import dev.hoplab.protocols.olsr.ControlMessage.LqHello;
import dev.hoplab.protocols.olsr.ControlMessage.LqTc;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The test plays the neighbours of one node with {@code olsr.metric=etx}. */
abstract class Olsrd extends Rfc3626 {
  static final int PERFECT = QualityPair.of(255, 255);

  /** What each neighbour says once a second while {@link #talk} lets time pass. */
  final Map<Integer, LqHello> voices = new TreeMap<>();

  private int tcSequence;

  Olsrd() {
    bootEtx();
  }

  void bootEtx(String... pairs) {
    node = boot(Stream.concat(Stream.of("metric=etx"), Stream.of(pairs)).toArray(String[]::new));
  }

  /** A quality for each address; those that are not given are perfect. */
  static LqHello lqHello(int sender, int willingness, List<LinkGroup> groups, int... pairs) {
    int count = groups.stream().mapToInt(group -> group.addresses().size()).sum();
    return new LqHello(
        new Hello(20 * Time.SECOND, sender, 1, 2 * Time.SECOND, willingness, groups),
        IntList.of(
            IntStream.range(0, count).map(i -> i < pairs.length ? pairs[i] : PERFECT).toArray()));
  }

  /** The first quality is of its link to the node, and the others of those to {@code others}. */
  void voice(int sender, IntList others, int... pairs) {
    voices.put(
        sender,
        lqHello(sender, 3, List.of(symmetric(SELF), symmetric(others.toIntArray())), pairs));
  }

  void talk(int seconds) {
    for (int i = 0; i < seconds; i++) {
      voices.forEach(this::hear);
      pass(1);
    }
  }

  /** Makes neighbours whose links have become perfect. */
  void perfectNeighbours(int... addresses) {
    IntStream.of(addresses).forEach(each -> voice(each, IntList.of()));
    talk(40);
    node.takeSent();
  }

  static LqTc numbered(int originator, int sequence, int ansn, int... advertised) {
    return new LqTc(
        288 * Time.SECOND,
        originator,
        200,
        3,
        sequence,
        ansn,
        255,
        255,
        IntList.of(advertised),
        new IntArrayList(Collections.nCopies(advertised.length, PERFECT)));
  }

  /** LEFT passes on two TCs. Their first links have these qualities, and the rest are perfect. */
  void advertise(int originator, IntList advertised, int... pairs) {
    for (int copy = 0; copy < 2; copy++) {
      LqTc tc = numbered(originator, ++tcSequence, tcSequence, advertised.toIntArray());
      tc.qualities().setElements(pairs);
      hear(LEFT, tc);
    }
  }

  <M extends ControlMessage> List<M> messages(Class<M> type) {
    return sent(type).stream().map(Sent::message).toList();
  }

  /** The last HELLO of the next two seconds. */
  LqHello latestHello() {
    node.takeSent();
    talk(2);
    List<LqHello> hellos = messages(LqHello.class);
    return hellos.get(hellos.size() - 1);
  }

  List<LqTc> ownTcs(int seconds) {
    node.takeSent();
    talk(seconds);
    return messages(LqTc.class).stream().filter(tc -> tc.originator() == SELF).toList();
  }
}
