import dev.hoplab.Setting;
import dev.hoplab.Time;
import dev.hoplab.protocol.Deployment;
import dev.hoplab.protocol.Frame;
import dev.hoplab.protocol.Goal;
import dev.hoplab.protocol.Message;
import dev.hoplab.protocol.NodeContext;
import dev.hoplab.protocol.Packet;
import dev.hoplab.protocol.Plan;
import dev.hoplab.protocol.Protocol;
import dev.hoplab.protocol.ProtocolProvider;
import java.util.List;

/** Node 0 writes a number at 1 s, and at 2 s its neighbours report that as their hops. */
public class Sharing implements ProtocolProvider {
  enum Way {
    NOTHING,
    PLAN,
    PROVIDER,
    STATIC_FIELD,
    MESSAGE,
    FIELD_OF_MESSAGE,
    AFTER_REBOOT
  }

  static final Setting<Way> THROUGH = Setting.choice("sharing.through", Way.NOTHING, "how");
  static final int[] IN_CLASS = new int[1];
  final int[] inProvider = new int[1];

  record Note(int[] cell) implements Message {
    public String type() {
      return "note";
    }

    public int length() {
      return 4;
    }
  }

  public String name() {
    return "sharing";
  }

  public List<Setting<?>> settings() {
    return List.of(THROUGH);
  }

  public Plan plan(Deployment deployment) {
    Way way = deployment.settings().get(THROUGH);
    int[] inPlan = new int[1];
    return Plan.of(
        Goal.TREE,
        context ->
            new Node(
                context,
                way,
                switch (way) {
                  case PLAN -> inPlan;
                  case PROVIDER -> inProvider;
                  case STATIC_FIELD -> IN_CLASS;
 case FIELD_OF_MESSAGE, AFTER_REBOOT -> inPlan;
                  case NOTHING, MESSAGE -> new int[1];
                }));
  }

  record Node(NodeContext context, Way way, int[] cell) implements Protocol {
    public void start() {
      if (way == Way.FIELD_OF_MESSAGE || way == Way.AFTER_REBOOT) {
        boolean shows = way == Way.FIELD_OF_MESSAGE || context.rebooted();
        cell[0]++;
        context.broadcast(new Note(new int[] {shows ? cell[0] : 0}));
      } else if (context.address() == 0) {
        context.broadcast(new Note(way == Way.MESSAGE ? cell : new int[1]));
        context.after(Time.SECOND, () -> cell[0] = 5);
      }
    }

    public void receive(Frame frame) {
      if (way == Way.FIELD_OF_MESSAGE || way == Way.AFTER_REBOOT) {
        return;
      }
      int[] read = way == Way.MESSAGE ? ((Note) frame.message()).cell : cell;
      context.after(2 * Time.SECOND, () -> context.route(0, 0, 1 + read[0]));
    }

    public void send(Packet packet) {
      context.drop(packet, "unsupported");
    }
  }
}
