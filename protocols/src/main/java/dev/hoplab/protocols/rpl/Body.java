package dev.hoplab.protocols.rpl;

import dev.hoplab.protocol.Packet;

/** What follows a datagram's IPv6 headers: one of RPL's ICMPv6 messages (6), or data in UDP. */
sealed interface Body {
  String type();

  /** With the ICMPv6 or UDP header. */
  int length();

  /** Asks for DIOs. */
  record Dis() implements Body {
    @Override
    public String type() {
      return "dis";
    }

    @Override
    public int length() {
      return 6;
    }
  }

  /**
   * Offers its sender as a parent. It also carries the configuration and the prefix, which are the
   * same in all.
   *
   * @param dtsn a node raises it to make its children send their DAOs again
   */
  record Dio(int version, int rank, int dtsn) implements Body {
    @Override
    public String type() {
      return "dio";
    }

    @Override
    public int length() {
      return 76;
    }
  }

  /**
   * Announces the way down to a target.
   *
   * @param parent the target's; {@link #NO_PARENT} in storing mode
   * @param minutes the route's life; 0 withdraws it, and is not acknowledged
   */
  record Dao(int sequence, int target, int parent, int minutes) implements Body {
    static final int NO_PARENT = -1;
    static final int LONGEST = 50;

    @Override
    public String type() {
      return "dao";
    }

    @Override
    public int length() {
      return parent == NO_PARENT ? LONGEST - 16 : LONGEST;
    }
  }

  record DaoAck(int sequence) implements Body {
    @Override
    public String type() {
      return "dao-ack";
    }

    @Override
    public int length() {
      return 8;
    }
  }

  record Data(Packet packet) implements Body {
    static final int UDP_BYTES = 8;

    @Override
    public String type() {
      return "data";
    }

    @Override
    public int length() {
      return UDP_BYTES + packet.bytes();
    }
  }
}
