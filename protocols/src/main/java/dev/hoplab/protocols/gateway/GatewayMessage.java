package dev.hoplab.protocols.gateway;

import dev.hoplab.protocol.Message;
import dev.hoplab.protocol.Packet;
import java.util.List;

/** The messages: a byte for the type, then 16-bit numbers, addresses and lengths of lists. */
sealed interface GatewayMessage extends Message {
  record Request(int sequence) implements GatewayMessage {
    @Override
    public String type() {
      return "request";
    }

    @Override
    public int length() {
      return 3;
    }
  }

  /** The path starts at the node that responds, and {@code heard} are its neighbours. */
  record Response(int sequence, List<Integer> path, List<Integer> heard) implements GatewayMessage {
    static final int FIXED_BYTES = 7;

    @Override
    public String type() {
      return "response";
    }

    @Override
    public int length() {
      return FIXED_BYTES + 2 * (path.size() + heard.size());
    }
  }

  /** Rows for the destinations from {@code first} on. The path is what is left of its way. */
  record Table(int sequence, List<Integer> path, int first, List<Row> rows)
      implements GatewayMessage {
    static final int FIXED_BYTES = 7;
    static final int ROW_BYTES = 3;

    @Override
    public String type() {
      return "table";
    }

    @Override
    public int length() {
      return FIXED_BYTES + 2 * path.size() + ROW_BYTES * rows.size();
    }
  }

  /** A next hop, and the hops if they fit in a byte. */
  record Row(int nextHop, int hops) {
    static final int NOBODY = 0xffff;
    static final Row NONE = new Row(NOBODY, 0);
  }

  record Data(int number, int hopsLeft, Packet packet) implements GatewayMessage {
    static final int HEADER_BYTES = 8;

    @Override
    public String type() {
      return "data";
    }

    @Override
    public int length() {
      return HEADER_BYTES + packet.bytes();
    }
  }

  record Ack(int number) implements GatewayMessage {
    @Override
    public String type() {
      return "ack";
    }

    @Override
    public int length() {
      return 3;
    }
  }
}
