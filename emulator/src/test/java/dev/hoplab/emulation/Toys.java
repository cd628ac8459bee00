package dev.hoplab.emulation;

import dev.hoplab.Time;
import dev.hoplab.protocol.Deployment;
import dev.hoplab.protocol.Failure;
import dev.hoplab.protocol.Frame;
import dev.hoplab.protocol.Goal;
import dev.hoplab.protocol.Message;
import dev.hoplab.protocol.NodeContext;
import dev.hoplab.protocol.Packet;
import dev.hoplab.protocol.Plan;
import dev.hoplab.protocol.Protocol;
import dev.hoplab.protocol.ProtocolProvider;
import dev.hoplab.protocol.WifiEvent;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/** Small protocols for tests. */
public final class Toys {
  /** A frame of any length. */
  public record Note(int length, int value) implements Message {
    @Override
    public String type() {
      return "note";
    }
  }

  private Toys() {}

  /**
   * Runs {@code onStart} at each node, and {@code onEvent} for each frame, failure and Wi-Fi event.
   */
  public static ProtocolProvider scripted(
      boolean wifi, Consumer<NodeContext> onStart, BiConsumer<NodeContext, Object> onEvent) {
    Plan plan =
        new Plan() {
          @Override
          public Goal goal() {
            return Goal.TREE;
          }

          @Override
          public boolean usesAccessPoints() {
            return wifi;
          }

          @Override
          public long patience() {
            return 100 * Time.HOUR;
          }

          @Override
          public Protocol create(NodeContext context) {
            return new Protocol() {
              @Override
              public void start() {
                onStart.accept(context);
              }

              @Override
              public void receive(Frame frame) {
                onEvent.accept(context, frame);
              }

              @Override
              public void send(Packet packet) {
                context.drop(packet, "unsupported");
              }

              @Override
              public void acknowledged(int neighbour, Message message) {
                onEvent.accept(context, "acknowledged");
              }

              @Override
              public boolean failed(int neighbour, Message message, Failure failure) {
                onEvent.accept(context, failure);
                return false;
              }

              @Override
              public void wifi(WifiEvent event) {
                onEvent.accept(context, event);
              }
            };
          }
        };
    return provider(plan);
  }

  public static ProtocolProvider provider(Plan plan) {
    return new ProtocolProvider() {
      @Override
      public String name() {
        return "toy";
      }

      @Override
      public String defaultRadio() {
        return plan.usesAccessPoints() ? "wifi" : "ideal";
      }

      @Override
      public Plan plan(Deployment deployment) {
        return plan;
      }
    };
  }

  public static Scenario scenario(String topology, Consumer<NodeContext> onStart) {
    return Scenario.defaults()
        .topology(topology)
        .protocol(scripted(false, onStart, (context, event) -> {}));
  }
}
