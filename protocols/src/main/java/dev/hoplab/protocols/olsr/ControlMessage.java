package dev.hoplab.protocols.olsr;

import it.unimi.dsi.fastutil.ints.IntIterator;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;

/** One of the messages in a packet. Times are nanoseconds, and addresses lie in immutable lists. */
sealed interface ControlMessage {
  int HEADER_BYTES = 12;
  int ADDRESS_BYTES = 4;

  /** A {@link QualityPair} and two bytes of padding. */
  int QUALITY_BYTES = 4;

  long validity();

  int originator();

  int sequence();

  int length();

  /** 6.1. It is never forwarded, so its TTL is 1 and its hop count 0. */
  record Hello(
      long validity,
      int originator,
      int sequence,
      long interval,
      int willingness,
      List<LinkGroup> groups)
      implements ControlMessage {
    static final int FIXED_BYTES = HEADER_BYTES + 4;

    @Override
    public int length() {
      int length = FIXED_BYTES;
      for (LinkGroup group : groups) {
        length += group.length();
      }
      return length;
    }

    @Override
    public String toString() {
      return "HELLO #" + sequence + " " + groups;
    }
  }

  /** The neighbours of a HELLO that share one link code. */
  record LinkGroup(LinkType linkType, NeighbourType neighbourType, IntList addresses) {
    static final int FIXED_BYTES = 4;

    int length() {
      return FIXED_BYTES + ADDRESS_BYTES * addresses.size();
    }

    /** A symmetric link to a node that is no neighbour is a contradiction (6.1.1). */
    boolean isValid() {
      return linkType != LinkType.SYMMETRIC || neighbourType != NeighbourType.NOT_NEIGHBOUR;
    }

    @Override
    public String toString() {
      return code() + " " + addresses;
    }

    private String code() {
      return (linkType + "/" + neighbourType).toLowerCase(Locale.ROOT);
    }
  }

  /** In the order of their codes (18.5). */
  enum LinkType {
    UNSPECIFIED,
    ASYMMETRIC,
    SYMMETRIC,
    LOST
  }

  /** In the order of their codes (18.6). */
  enum NeighbourType {
    NOT_NEIGHBOUR,
    SYMMETRIC,
    MPR
  }

  /** Topology control (9.1). {@code ansn} numbers the versions of the advertised set. */
  record Tc(
      long validity, int originator, int ttl, int hops, int sequence, int ansn, IntList advertised)
      implements ControlMessage {
    static final int FIXED_BYTES = HEADER_BYTES + 4;

    @Override
    public int length() {
      return FIXED_BYTES + ADDRESS_BYTES * advertised.size();
    }

    Tc forwarded() {
      return new Tc(validity, originator, ttl - 1, hops + 1, sequence, ansn, advertised);
    }

    @Override
    public String toString() {
      return "TC #"
          + sequence
          + " from "
          + originator
          + " ttl "
          + ttl
          + " ansn "
          + ansn
          + " "
          + advertised;
    }
  }

  /** olsrd's HELLO, with a {@link QualityPair} for each address in the order of the groups. */
  record LqHello(Hello hello, IntList qualities) implements ControlMessage {
    @Override
    public long validity() {
      return hello.validity();
    }

    @Override
    public int originator() {
      return hello.originator();
    }

    @Override
    public int sequence() {
      return hello.sequence();
    }

    @Override
    public int length() {
      return hello.length() + QUALITY_BYTES * qualities.size();
    }

    @Override
    public String toString() {
      IntIterator pairs = qualities.iterator();
      StringJoiner groups = new StringJoiner(", ", "[", "]");
      for (LinkGroup group : hello.groups()) {
        groups.add(group.code() + " " + withQualities(group.addresses(), pairs));
      }
      return "LQ_HELLO #" + sequence() + " " + groups;
    }
  }

  /** olsrd's TC, with rising addresses, a {@link QualityPair} for each, and {@link TcBorders}. */
  record LqTc(
      long validity,
      int originator,
      int ttl,
      int hops,
      int sequence,
      int ansn,
      int lowerBorder,
      int upperBorder,
      IntList advertised,
      IntList qualities)
      implements ControlMessage {
    @Override
    public int length() {
      return Tc.FIXED_BYTES + (ADDRESS_BYTES + QUALITY_BYTES) * advertised.size();
    }

    LqTc forwarded() {
      return new LqTc(
          validity,
          originator,
          ttl - 1,
          hops + 1,
          sequence,
          ansn,
          lowerBorder,
          upperBorder,
          advertised,
          qualities);
    }

    @Override
    public String toString() {
      return "LQ_TC #"
          + sequence
          + " from "
          + originator
          + " ttl "
          + ttl
          + " ansn "
          + ansn
          + " "
          + withQualities(advertised, qualities.iterator());
    }
  }

  private static String withQualities(IntList addresses, IntIterator pairs) {
    StringJoiner text = new StringJoiner(", ", "[", "]");
    addresses.forEach((int each) -> text.add(each + " " + QualityPair.text(pairs.nextInt())));
    return text.toString();
  }
}
