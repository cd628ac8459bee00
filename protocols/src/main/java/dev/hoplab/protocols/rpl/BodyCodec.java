package dev.hoplab.protocols.rpl;

import dev.hoplab.Time;
import dev.hoplab.protocol.Codec;
import dev.hoplab.protocol.Ipv6;
import dev.hoplab.protocol.Packet;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** RPL's ICMPv6 messages (6) and UDP, all but for their checksums. */
final class BodyCodec {
  static final int ICMPV6 = 58;
  static final int UDP = 17;

  private static final int RPL_CONTROL = 155;
  private static final int DIS = 0;
  private static final int DIO = 1;
  private static final int DAO = 2;
  private static final int DAO_ACK = 3;
  private static final int CONFIGURATION = 4;
  private static final int TARGET = 5;
  private static final int TRANSIT = 6;
  private static final int PREFIX = 8;
  private static final int WANTS_ACK = 0x80;
  private static final int AUTONOMOUS = 0x40;
  private static final int LIFETIME_UNIT_SECONDS = 60;

  /** Discard. */
  private static final int PORT = 9;

  private final RplPlan plan;

  BodyCodec(RplPlan plan) {
    this.plan = plan;
  }

  void write(Body body, ByteBuffer out) {
    if (body instanceof Body.Dis) {
      begin(DIS, out).putShort((short) 0);
    } else if (body instanceof Body.Dio dio) {
      writeDio(dio, begin(DIO, out));
    } else if (body instanceof Body.Dao dao) {
      bytes(
          begin(DAO, out),
          0,
          dao.minutes() > 0 ? WANTS_ACK : 0,
          0,
          dao.sequence(),
          TARGET,
          18,
          0,
          128);
      Addresses.of(dao.target()).write(out);
      bytes(out, TRANSIT, dao.parent() == Body.Dao.NO_PARENT ? 4 : 20, 0, 0, 0, dao.minutes());
      if (dao.parent() != Body.Dao.NO_PARENT) {
        Addresses.of(dao.parent()).write(out);
      }
    } else if (body instanceof Body.DaoAck ack) {
      bytes(begin(DAO_ACK, out), 0, 0, ack.sequence(), 0);
    } else {
      out.putChar((char) PORT).putChar((char) PORT).putChar((char) body.length());
    }
  }

  private void writeDio(Body.Dio dio, ByteBuffer out) {
    Objective objective = plan.objective;
    int modeOfOperation = plan.storing ? 2 : 1;
    bytes(out, 0, dio.version()).putChar((char) dio.rank());
    Addresses.of(plan.root).write(bytes(out, modeOfOperation << 3, dio.dtsn(), 0, 0));
    bytes(out, CONFIGURATION, 14, 0, plan.dioDoublings, plan.dioIntervalMin, plan.dioRedundancy)
        .putChar((char) objective.maxRankIncrease())
        .putChar((char) objective.minHopRankIncrease)
        .putChar((char) objective.codePoint);
    bytes(out, 0, (int) (plan.lifetime / Time.MINUTE)).putChar((char) LIFETIME_UNIT_SECONDS);
    bytes(out, PREFIX, 30, 64, AUTONOMOUS)
        .putInt(-1)
        .putInt(-1)
        .putInt(0)
        .putLong(Addresses.PREFIX)
        .putLong(0);
  }

  private static ByteBuffer begin(int code, ByteBuffer out) {
    return bytes(out, RPL_CONTROL, code, 0, 0);
  }

  static ByteBuffer bytes(ByteBuffer out, int... values) {
    for (int value : values) {
      out.put((byte) value);
    }
    return out;
  }

  static int unsignedByte(ByteBuffer in) {
    return Byte.toUnsignedInt(in.get());
  }

  static ByteBuffer skip(int count, ByteBuffer in) {
    return in.get(new byte[count]);
  }

  Body read(int protocol, ByteBuffer in, @Nullable Packet packet) {
    if (protocol == UDP) {
      return new Body.Data(Codec.payload(skip(Body.Data.UDP_BYTES, in), packet));
    } else if (protocol != ICMPV6 || unsignedByte(in) != RPL_CONTROL) {
      throw new IllegalArgumentException("neither UDP nor a message of RPL");
    }
    int code = unsignedByte(in);
    skip(2, in);
    int second = in.getChar() & 255;
    return switch (code) {
      case DIS -> new Body.Dis();
      case DIO -> {
        Body.Dio dio = new Body.Dio(second, in.getChar(), unsignedByte(skip(1, in)));
        skip(dio.length() - 10, in);
        yield dio;
      }
      case DAO -> readDao(in);
      case DAO_ACK -> new Body.DaoAck(in.getChar() >> 8);
      default -> throw new IllegalArgumentException("RPL has no message with the code " + code);
    };
  }

  private static Body readDao(ByteBuffer in) {
    int sequence = unsignedByte(skip(1, in));
    int target = Addresses.node(Ipv6.Address.read(skip(4, in)));
    int minutes = unsignedByte(skip(5, in));
    int parent = in.hasRemaining() ? Addresses.node(Ipv6.Address.read(in)) : Body.Dao.NO_PARENT;
    return new Body.Dao(sequence, target, parent, minutes);
  }
}
