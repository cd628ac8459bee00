import dev.hoplab.InputException;
import dev.hoplab.Setting;
import dev.hoplab.Time;
import dev.hoplab.protocol.*;
import dev.hoplab.protocol.Timer;
import dev.hoplab.protocol.kit.Forwarder;
import java.nio.ByteBuffer;
import java.util.*;

/**
 * A periodic protocol with timers, settings and a codec, after the destination-sequenced distance
 * vectors of Perkins and Bhagwat. Each node broadcasts its table once a period, and what has
 * changed sooner. A destination numbers its own entry with even numbers, and a node that loses its
 * next hop makes the number odd. The higher number wins, and among equals the fewer hops.
 *
 * <p>It leaves out DSDV's settling time, so a new number may bring a longer path for a moment. Its
 * goal is therefore that routes arrive.
 *
 * <pre>./hoplab run --plugin examples/Dsdv.java --topology grid:5x5 --set dsdv.period=5s</pre>
 */
public class Dsdv implements ProtocolProvider {
  static final Setting<Long> PERIOD =
      Setting.duration("dsdv.period", "15s", Time.SECOND, "time between two full tables");
  static final Setting<Integer> MISSES =
      Setting.integer("dsdv.misses", 3, 2, 100, "silent periods after which a neighbour is lost");

  static final int INFINITY = 255;
  static final byte UPDATE = 1;
  static final byte DATA = 2;

  record Entry(int destination, int sequence, int hops) {
    static final int BYTES = 7;
  }

  record Update(List<Entry> entries) implements Message {
    public String type() {
      return "update";
    }

    public int length() {
      return 1 + entries.size() * Entry.BYTES;
    }
  }

  /** Its accessor {@code packet()} is what lets the emulator follow the packet. */
  record Data(int hopsLeft, Packet packet) implements Message {
    static final int HEADER_BYTES = 6;

    public String type() {
      return "data";
    }

    public int length() {
      return HEADER_BYTES + packet.bytes();
    }
  }

  public String name() {
    return "dsdv";
  }

  public String description() {
    return "destination-sequenced distance vectors";
  }

  public List<Setting<?>> settings() {
    return List.of(PERIOD, MISSES);
  }

  public List<String> variations() {
    return List.of("dsdv.period=5s", "dsdv.misses=2");
  }

  public Plan plan(Deployment deployment) {
    if (deployment.nodeCount() > 1 << 16) {
      throw new InputException("dsdv has addresses of 16 bits, so it takes at most 65,536 nodes");
    }
    return new DsdvPlan(
        deployment.settings().get(PERIOD),
        deployment.settings().get(MISSES),
        Math.min(1400, deployment.maxMessageBytes()));
  }

  record DsdvPlan(long period, int misses, int frameBytes) implements Plan {
    public Goal goal() {
      return Goal.ARRIVING;
    }

    public Protocol create(NodeContext context) {
      return new Node(context, this);
    }

    public Optional<Codec> codec() {
      return Optional.of(new DsdvCodec());
    }

    public long settleTime() {
      return (misses + 2) * period;
    }

    public int maxHops() {
      return INFINITY - 1;
    }

    public int maxPacketBytes() {
      return frameBytes - Data.HEADER_BYTES;
    }
  }

  static final class Node implements Protocol {
    record Way(int nextHop, Entry entry) {}

    private final NodeContext context;
    private final DsdvPlan plan;
    private final Forwarder forwarder;

    // Sorted, because the order in which a node acts must not depend on hash codes.
    private final SortedMap<Integer, Way> table = new TreeMap<>();
    private final SortedSet<Integer> changed = new TreeSet<>();
    private final Map<Integer, Timer> neighbourTimeouts = new TreeMap<>();

    Node(NodeContext context, DsdvPlan plan) {
      this.context = context;
      this.plan = plan;
      forwarder = new Forwarder(context, INFINITY, this::nextHop, Data::new);
    }

    public void start() {
      renumber();
      context.after(context.random().between(0, plan.period / 10), this::sendFullTable);
    }

    /** The number is kept in flash, or after a reboot the others would take it for stale. */
    private void renumber() {
      int sequence = context.flash().merge("sequence", 2L, Long::sum).intValue();
      int self = context.address();
      table.put(self, new Way(self, new Entry(self, sequence, 0)));
    }

    private void sendFullTable() {
      renumber();
      advertise(table.keySet());
      long jitter = context.random().between(0, plan.period / 10);
      context.after(plan.period - jitter, this::sendFullTable);
    }

    private void advertise(Set<Integer> destinations) {
      List<Entry> entries = destinations.stream().map(each -> table.get(each).entry).toList();
      int perFrame = (plan.frameBytes - 1) / Entry.BYTES;
      for (int from = 0; from < entries.size(); from += perFrame) {
        int to = Math.min(entries.size(), from + perFrame);
        context.broadcast(new Update(entries.subList(from, to)));
      }
      changed.clear();
    }

    public void receive(Frame frame) {
      int sender = frame.sender();
      if (frame.message() instanceof Data data) {
        forwarder.receive(data.hopsLeft, data.packet);
      } else if (frame.message() instanceof Update update) {
        neighbourTimeouts.getOrDefault(sender, Timer.NONE).cancel();
        neighbourTimeouts.put(sender, context.after(plan.misses * plan.period, () -> lose(sender)));
        update.entries.forEach(entry -> consider(sender, entry));
      }
    }

    private void consider(int sender, Entry heard) {
      Entry offered =
          new Entry(heard.destination, heard.sequence, Math.min(INFINITY, heard.hops + 1));
      Way known = table.get(heard.destination);
      if (heard.destination != context.address()
          && (known == null
              || offered.sequence > known.entry.sequence
              || (offered.sequence == known.entry.sequence && offered.hops < known.entry.hops))) {
        install(new Way(sender, offered));
      }
    }

    private void install(Way way) {
      Entry entry = way.entry;
      Way before = table.put(entry.destination, way);
      if (entry.hops == INFINITY) context.removeRoute(entry.destination);
      else context.route(entry.destination, way.nextHop, entry.hops);

      // A new number alone is no news, and waits for the next full table.
      if (before == null || before.entry.hops != entry.hops) {
        if (changed.isEmpty()) {
          long delay = context.random().between(plan.period / 100, plan.period / 20);
          context.after(delay, () -> advertise(changed));
        }
        changed.add(entry.destination);
      }
    }

    private void lose(int neighbour) {
      for (Way way : List.copyOf(table.values())) {
        Entry entry = way.entry;
        if (way.nextHop == neighbour && entry.hops < INFINITY) {
          install(new Way(neighbour, new Entry(entry.destination, entry.sequence + 1, INFINITY)));
        }
      }
    }

    public boolean failed(int neighbour, Message message, Failure failure) {
      if (failure == Failure.NO_ACK) lose(neighbour);
      return false;
    }

    public void send(Packet packet) {
      forwarder.send(packet);
    }

    private int nextHop(int destination) {
      Way way = table.get(destination);
      return way == null || way.entry.hops == INFINITY ? Forwarder.NO_ROUTE : way.nextHop;
    }
  }

  static final class DsdvCodec implements Codec {
    public byte[] encode(Message message, int sender, int receiver) {
      ByteBuffer out = ByteBuffer.allocate(message.length());
      if (message instanceof Data data) {
        // The zeros that remain stand for the payload.
        out.put(DATA).put((byte) data.hopsLeft);
        out.putChar((char) data.packet.source()).putChar((char) data.packet.destination());
      } else {
        out.put(UPDATE);
        for (Entry entry : ((Update) message).entries) {
          out.putChar((char) entry.destination).putInt(entry.sequence).put((byte) entry.hops);
        }
      }
      return out.array();
    }

    public Message decode(byte[] bytes, Packet packet) {
      return Codec.whole(
          ByteBuffer.wrap(bytes),
          in ->
              switch (in.get()) {
                case DATA -> {
                  int hopsLeft = in.get() & 255;
                  in.getInt(); // The source and the destination, which the packet has too.
                  yield new Data(hopsLeft, Codec.payload(in, packet));
                }
                case UPDATE -> {
                  List<Entry> entries = new ArrayList<>();
                  while (in.hasRemaining())
                    entries.add(new Entry(in.getChar(), in.getInt(), in.get() & 255));
                  yield new Update(List.copyOf(entries));
                }
                default ->
                    throw new IllegalArgumentException("no message has the type " + bytes[0]);
              });
    }
  }
}
