package dev.hoplab.cluster.internal.distributed;

import dev.hoplab.internal.medium.ScheduledEvent;
import dev.hoplab.internal.radio.FrameCounters;
import dev.hoplab.internal.radio.RadioSignal;
import dev.hoplab.protocol.Codec;
import dev.hoplab.protocol.Message;
import dev.hoplab.protocol.NodeContext;
import dev.hoplab.protocol.Packet;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Records as bytes, for another JVM. A protocol's messages go through its codec. */
final class RecordCodec {
  private enum Tag {
    INT,
    LONG,
    DOUBLE,
    TRUE,
    FALSE,
    TEXT,
    LIST,
    MESSAGE,
    NOTHING,
    RECORD,
    ENUM,
    DUE,
    TALLY,
    LONGS
  }

  private record Shape(Constructor<?> constructor, List<Method> accessors) {}

  private static final ClassValue<Shape> SHAPES =
      new ClassValue<>() {
        @Override
        protected Shape computeValue(Class<?> type) {
          List<RecordComponent> components = List.of(type.getRecordComponents());
          try {
            Shape shape =
                new Shape(
                    type.getDeclaredConstructor(
                        components.stream().map(RecordComponent::getType).toArray(Class<?>[]::new)),
                    components.stream().map(RecordComponent::getAccessor).toList());
            shape.constructor.setAccessible(true);
            shape.accessors.forEach(accessor -> accessor.setAccessible(true));
            return shape;
          } catch (NoSuchMethodException e) {
            throw new IllegalStateException(e);
          }
        }
      };

  private static final List<Tag> TAGS = List.of(Tag.values());

  private final List<Class<?>> crossing;
  private final @Nullable Codec codec;

  /** A type's name crosses once; after that its place in these lists does. */
  private final List<Class<?>> written = new ArrayList<>();

  private final List<Class<?>> known = new ArrayList<>();

  /**
   * One per channel. Encoding and decoding share no state, so each may have its own thread.
   *
   * @param crossing the only records and enums that can be made from bytes
   */
  RecordCodec(List<Class<?>> crossing, @Nullable Codec codec) {
    this.crossing = crossing;
    this.codec = codec;
  }

  byte[] encode(Object value) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try {
      write(new DataOutputStream(bytes), value);
    } catch (IOException | ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
    return bytes.toByteArray();
  }

  private static DataOutputStream tag(DataOutputStream out, Tag tag) throws IOException {
    out.writeByte(TAGS.indexOf(tag));
    return out;
  }

  private static void writeBytes(DataOutputStream out, byte[] bytes) throws IOException {
    out.writeInt(bytes.length);
    out.write(bytes);
  }

  private void write(DataOutputStream out, @Nullable Object value)
      throws IOException, ReflectiveOperationException {
    if (value instanceof Integer number) {
      tag(out, Tag.INT).writeInt(number);
    } else if (value instanceof Long number) {
      tag(out, Tag.LONG).writeLong(number);
    } else if (value instanceof Double number) {
      tag(out, Tag.DOUBLE).writeDouble(number);
    } else if (value instanceof Boolean flag) {
      tag(out, flag ? Tag.TRUE : Tag.FALSE);
    } else if (value instanceof String text) {
      writeBytes(tag(out, Tag.TEXT), text.getBytes(StandardCharsets.UTF_8));
    } else if (value instanceof List<?> list) {
      tag(out, Tag.LIST).writeInt(list.size());
      for (Object each : list) {
        write(out, each);
      }
    } else if (value instanceof Message message) {
      writeBytes(
          tag(out, Tag.MESSAGE),
          Objects.requireNonNull(codec).encode(message, 0, NodeContext.BROADCAST));
      write(out, message.packet());
    } else if (value == null) {
      tag(out, Tag.NOTHING);
    } else {
      writeOwn(out, value);
    }
  }

  private void writeOwn(DataOutputStream out, Object value)
      throws IOException, ReflectiveOperationException {
    if (value instanceof ScheduledEvent event) {
      write(
          tag(out, Tag.DUE),
          List.of(
              event.kind == ScheduledEvent.Kind.FAN_OUT,
              event.time,
              event.node,
              event.what,
              event.order,
              event.networkVersion));
    } else if (value instanceof FrameCounters tally) {
      write(tag(out, Tag.TALLY), tally.flattened());
    } else if (value instanceof long[] numbers) {
      ByteBuffer bytes = ByteBuffer.allocate(Long.BYTES * numbers.length);
      bytes.asLongBuffer().put(numbers);
      writeBytes(tag(out, Tag.LONGS), bytes.array());

    } else if (value instanceof Enum<?> constant) {
      writeType(tag(out, Tag.ENUM), constant.getDeclaringClass());
      out.writeUTF(constant.name());
    } else {
      writeType(tag(out, Tag.RECORD), value.getClass());
      for (Method accessor : SHAPES.get(value.getClass()).accessors) {
        write(out, accessor.invoke(value));
      }
    }
  }

  private void writeType(DataOutputStream out, Class<?> type) throws IOException {
    int place = written.indexOf(type);
    out.writeByte(place);
    if (place < 0) {
      written.add(type);
      out.writeUTF(type.getName());
    }
  }

  <T> T decode(byte[] bytes, Class<T> type) {
    try {
      return type.cast(required(new DataInputStream(new ByteArrayInputStream(bytes))));
    } catch (IOException | ReflectiveOperationException e) {
      throw new IllegalArgumentException("a message from another JVM is damaged", e);
    }
  }

  private Object required(DataInputStream in) throws IOException, ReflectiveOperationException {
    return Objects.requireNonNull(read(in));
  }

  private @Nullable Object read(DataInputStream in)
      throws IOException, ReflectiveOperationException {
    return switch (TAGS.get(in.readByte())) {
      case INT -> in.readInt();
      case LONG -> in.readLong();
      case DOUBLE -> in.readDouble();
      case TRUE -> true;
      case FALSE -> false;
      case NOTHING -> null;
      case TEXT -> new String(in.readNBytes(in.readInt()), StandardCharsets.UTF_8);
      case LIST -> items(in, in.readInt());
      case MESSAGE ->
          Objects.requireNonNull(codec).decode(in.readNBytes(in.readInt()), (Packet) read(in));
      case ENUM -> readType(in).getField(in.readUTF()).get(null);
      case DUE -> event((List<?>) required(in));
      case TALLY -> FrameCounters.of((List<?>) required(in));
      case LONGS -> longs(in.readNBytes(in.readInt()));

      case RECORD -> {
        Constructor<?> constructor = SHAPES.get(readType(in)).constructor;
        @Nullable Object[] components = new Object[constructor.getParameterCount()];
        for (int i = 0; i < components.length; i++) {
          components[i] = read(in);
        }
        yield constructor.newInstance(components);
      }
    };
  }

  private List<Object> items(DataInputStream in, int count)
      throws IOException, ReflectiveOperationException {
    List<Object> items = new ArrayList<>();
    while (items.size() < count) {
      items.add(required(in));
    }
    return items;
  }

  private static long[] longs(byte[] bytes) {
    long[] numbers = new long[bytes.length / Long.BYTES];
    ByteBuffer.wrap(bytes).asLongBuffer().get(numbers);
    return numbers;
  }

  private static ScheduledEvent event(List<?> fields) {
    ScheduledEvent event =
        new ScheduledEvent(
            (Boolean) fields.get(0) ? ScheduledEvent.Kind.FAN_OUT : ScheduledEvent.Kind.SIGNAL,
            (Long) fields.get(1),
            (Integer) fields.get(2),
            (RadioSignal) fields.get(3));
    event.order = (Long) fields.get(4);
    event.networkVersion = (Long) fields.get(5);
    return event;
  }

  private Class<?> readType(DataInputStream in) throws IOException, ClassNotFoundException {
    int place = in.readByte();
    if (place >= 0) {
      return known.get(place);
    }
    Class<?> type = Class.forName(in.readUTF(), false, RecordCodec.class.getClassLoader());
    if (!(type.isRecord() || type.isEnum())
        || crossing.stream().noneMatch(allowed -> allowed.isAssignableFrom(type))) {
      throw new ClassNotFoundException(type.getName() + " may not cross between JVMs");
    }
    known.add(type);
    return type;
  }
}
