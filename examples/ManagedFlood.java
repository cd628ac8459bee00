import dev.hoplab.Setting;
import dev.hoplab.Time;
import dev.hoplab.protocol.*;
import dev.hoplab.protocol.Timer;
import java.nio.ByteBuffer;
import java.util.*;

/**
 * A protocol without routes, in the manner of Meshtastic's managed flooding. A node relays a packet
 * once, within a hop limit. It waits less the weaker the signal was, so that the farthest nodes go
 * first, and it gives up if it hears another node relay meanwhile.
 *
 * <p>It has no routers, acknowledgements or repeats, and its frames are not Meshtastic's. The
 * protocol {@code meshtastic} has all of those.
 *
 * <pre>./hoplab run --plugin examples/ManagedFlood.java --topology geometric:30</pre>
 */
public class ManagedFlood implements ProtocolProvider {
  static final Setting<Integer> HOP_LIMIT =
      Setting.integer("managed-flood.hop-limit", 3, 0, 7, "how often a packet may be relayed");
  static final Setting<Boolean> GIVE_UP =
      Setting.flag("managed-flood.give-up", true, "do not relay what another node has relayed");
  static final Setting<Long> SLOT =
      Setting.duration("managed-flood.slot", "10ms", 1, "the unit of the wait before a relay");

  /** The wait is drawn from 2^3 slots at the weakest signal, up to 2^8 at the strongest. */
  static final int LEAST_EXPONENT = 3;

  static final int MOST_EXPONENT = 8;
  static final double WEAKEST_SNR = -20;
  static final double STRONGEST_SNR = 10;

  /** Far longer than a flood lasts. */
  static final long MEMORY = 10 * Time.MINUTE;

  record Flood(int relaysLeft, Packet packet) implements Message {
    static final int HEADER_BYTES = 16;

    public String type() {
      return "flood";
    }

    public int length() {
      return HEADER_BYTES + packet.bytes();
    }
  }

  public String name() {
    return "managed-flood";
  }

  public String description() {
    return "flooding with a hop limit, far nodes first";
  }

  public String defaultRadio() {
    return "lora";
  }

  public List<Setting<?>> settings() {
    return List.of(HOP_LIMIT, GIVE_UP, SLOT);
  }

  public List<String> variations() {
    return List.of("managed-flood.hop-limit=7", "managed-flood.give-up=false", "lora.listen=true");
  }

  public Plan plan(Deployment deployment) {
    return new FloodPlan(
        deployment.settings().get(HOP_LIMIT),
        deployment.settings().get(GIVE_UP),
        deployment.settings().get(SLOT),
        deployment.maxMessageBytes() - Flood.HEADER_BYTES);
  }

  record FloodPlan(int hopLimit, boolean givesUp, long slot, int maxPacketBytes) implements Plan {
    public Goal goal() {
      return Goal.DELIVERY;
    }

    public Protocol create(NodeContext context) {
      return new Node(context, this);
    }

    public Optional<Codec> codec() {
      return Optional.of(new FloodCodec());
    }

    public int maxHops() {
      return hopLimit + 1;
    }

    public long flowInterval() {
      return 30 * Time.SECOND;
    }

    /** Even without loss, the node that gave up may have been the only way to another. */
    public boolean recovers() {
      return false;
    }
  }

  static final class Node implements Protocol {
    private final NodeContext context;
    private final FloodPlan plan;
    private final LinkedHashMap<Long, Long> firstHeardAt = new LinkedHashMap<>();
    private final Map<Long, Timer> relays = new HashMap<>();

    Node(NodeContext context, FloodPlan plan) {
      this.context = context;
      this.plan = plan;
    }

    public void start() {}

    public void send(Packet packet) {
      isNew(packet);
      context.broadcast(new Flood(plan.hopLimit, packet));
    }

    private boolean isNew(Packet packet) {
      Iterator<Long> oldest = firstHeardAt.values().iterator();
      while (oldest.hasNext() && oldest.next() < context.now() - MEMORY) oldest.remove();
      return firstHeardAt.putIfAbsent(packet.id(), context.now()) == null;
    }

    public void receive(Frame frame) {
      Flood flood = (Flood) frame.message();
      Packet packet = flood.packet;
      if (!isNew(packet)) {
        if (plan.givesUp && relays.containsKey(packet.id())) {
          relays.remove(packet.id()).cancel();
          context.count("relays-given-up");
          context.log("gave up packet " + packet.id() + ", since another node relayed it");
        }
        return;
      }
      boolean forThisNode = packet.destination() == context.address();
      if (forThisNode || packet.destination() == NodeContext.BROADCAST) context.deliver(packet);
      if (forThisNode) return;
      if (flood.relaysLeft == 0) context.drop(packet, "hop-limit");
      else relays.put(packet.id(), context.after(delay(frame.snr()), () -> relay(flood)));
    }

    private long delay(double snr) {
      double strength = (snr - WEAKEST_SNR) / (STRONGEST_SNR - WEAKEST_SNR);
      int extra = (int) (Math.max(0, Math.min(1, strength)) * (MOST_EXPONENT - LEAST_EXPONENT));
      return plan.slot * context.random().nextInt(1 << (LEAST_EXPONENT + extra));
    }

    private void relay(Flood flood) {
      relays.remove(flood.packet.id());
      context.count("relays");
      context.broadcast(new Flood(flood.relaysLeft - 1, flood.packet));
    }
  }

  static final class FloodCodec implements Codec {
    public byte[] encode(Message message, int sender, int receiver) {
      Flood flood = (Flood) message;
      return ByteBuffer.allocate(flood.length())
          .putInt(flood.packet.destination())
          .putInt(flood.packet.source())
          .putInt((int) flood.packet.id())
          .putInt(flood.relaysLeft)
          .array();
    }

    public Message decode(byte[] bytes, Packet packet) {
      return Codec.whole(
          ByteBuffer.wrap(bytes),
          in -> new Flood(in.position(3 * Integer.BYTES).getInt(), Codec.payload(in, packet)));
    }
  }
}
