import dev.hoplab.Setting;
import dev.hoplab.Time;
import dev.hoplab.protocol.Codec;
import dev.hoplab.protocol.Deployment;
import dev.hoplab.protocol.Frame;
import dev.hoplab.protocol.Goal;
import dev.hoplab.protocol.Message;
import dev.hoplab.protocol.NodeContext;
import dev.hoplab.protocol.Packet;
import dev.hoplab.protocol.Plan;
import dev.hoplab.protocol.Protocol;
import dev.hoplab.protocol.ProtocolProvider;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;

/** A sound protocol, in which each node floods a numbered beacon, with one bug to switch on. */
public class Planted implements ProtocolProvider {
  enum Bug {
    NONE,
    SHARED_STATE,
    THROWS_AFTER_REBOOT,
    LOSSY_CODEC,
    NEVER_FORGETS,
    SWALLOWS_PACKETS,
    ASSUMES_ORDER,
    ASSUMES_NO_DELAY,
    FALSE_LOOP_FREEDOM,
    CLASHING_IDS
  }

  static final Setting<Bug> BUG = Setting.choice("planted.bug", Bug.NONE, "the bug");
  static final long PERIOD = 5 * Time.SECOND;
  static final long LIFETIME = 3 * PERIOD;

  /** A beacon, or data if it has a packet. */
  record Note(int origin, int round, int hops, Packet packet) implements Message {
    public String type() {
      return packet == null ? "beacon" : "data";
    }

    public int length() {
      return 12;
    }
  }

  record Way(int nextHop, int round, int hops) {}

  public String name() {
    return "planted";
  }

  public List<Setting<?>> settings() {
    return List.of(BUG);
  }

  public Plan plan(Deployment deployment) {
    return new Setup(deployment.settings().get(BUG), new AtomicInteger());
  }

  record Setup(Bug bug, AtomicInteger shared) implements Plan, Codec {
    public Goal goal() {
      return Goal.ARRIVING;
    }

    public Protocol create(NodeContext context) {
      return new Node(context, bug, shared, new HashMap<>());
    }

    public long settleTime() {
      return 2 * PERIOD;
    }

    public boolean loopFree() {
      return bug == Bug.FALSE_LOOP_FREEDOM;
    }

    public Optional<Codec> codec() {
      return Optional.of(this);
    }

    public byte[] encode(Message message, int sender, int receiver) {
      Note note = (Note) message;
      int hops = bug == Bug.LOSSY_CODEC ? note.hops & 1 : note.hops;
      return ByteBuffer.allocate(12).putInt(note.origin).putInt(note.round).putInt(hops).array();
    }

    public Message decode(byte[] bytes, Packet packet) {
      ByteBuffer in = ByteBuffer.wrap(bytes);
      return new Note(in.getInt(), in.getInt(), in.getInt(), packet);
    }
  }

  record Node(NodeContext context, Bug bug, AtomicInteger shared, Map<Integer, Way> ways)
      implements Protocol {
    public void start() {
      if (bug == Bug.THROWS_AFTER_REBOOT && context.rebooted()) {
        context.flash().get("never written").intValue();
      }
      context.claimId(bug == Bug.CLASHING_IDS ? context.random().nextInt(8) : context.address());
      context.after(context.random().nextInt(1000) * Time.MILLISECOND, this::beacon);
    }

    void beacon() {
      int round = (int) (context.now() / Time.MILLISECOND);
      context.broadcast(new Note(context.address(), round, 0, null));
      if (bug == Bug.ASSUMES_ORDER) {
        context.broadcast(new Note(context.address(), round + 1, 0, null));
      }
      if (bug != Bug.SWALLOWS_PACKETS) {
        context.after(PERIOD, this::beacon);
      }
    }

    public void receive(Frame frame) {
      Note note = (Note) frame.message();
      Way known = ways.get(note.origin);
      if (bug == Bug.ASSUMES_NO_DELAY && context.now() % Time.MILLISECOND != 0) {
        context.violate("on-the-tick", "a frame came between two milliseconds");
      }
      if (note.packet != null) {
        forward(note);
      } else if (note.origin == context.address()) {
        return;
      } else if (known == null || note.round > known.round) {
        learn(frame.sender(), note);
        int jitter = bug == Bug.SHARED_STATE ? shared.incrementAndGet() % 5 : 0;
        Note onward = new Note(note.origin, note.round, note.hops + 1, null);
        context.broadcast(onward, jitter * Time.MILLISECOND);
      } else if (bug == Bug.FALSE_LOOP_FREEDOM && note.round < known.round + 1) {
        learn(frame.sender(), note);
      } else if (bug == Bug.ASSUMES_ORDER && note.hops == 0 && note.round < known.round) {
        context.violate("in-order", "a beacon was overtaken");
      }
    }

    void learn(int sender, Note note) {
      ways.put(note.origin, new Way(sender, note.round, note.hops + 1));
      boolean forEver = bug == Bug.NEVER_FORGETS || bug == Bug.SWALLOWS_PACKETS;
      context.route(
          note.origin, sender, note.hops + 1, forEver ? Time.NEVER : context.now() + LIFETIME);
    }

    public void send(Packet packet) {
      forward(new Note(packet.source(), 0, 0, packet));
    }

    void forward(Note data) {
      Way way = ways.get(data.packet.destination());
      if (data.packet.destination() == context.address()) {
        context.deliver(data.packet);
      } else if (way != null && data.hops < 20) {
        context.unicast(way.nextHop, new Note(data.origin, 0, data.hops + 1, data.packet));
      } else if (bug != Bug.SWALLOWS_PACKETS) {
        context.drop(data.packet, "no-route");
      }
    }
  }
}
