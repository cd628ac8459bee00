package dev.hoplab.protocols.oracle;

import dev.hoplab.emulation.Scenario;
import dev.hoplab.protocol.Deployment;
import dev.hoplab.protocol.Frame;
import dev.hoplab.protocol.Goal;
import dev.hoplab.protocol.NodeContext;
import dev.hoplab.protocol.Packet;
import dev.hoplab.protocol.Plan;
import dev.hoplab.protocol.Protocol;
import dev.hoplab.protocol.ProtocolProvider;
import dev.hoplab.protocols.Runs;
import java.util.function.Consumer;

/** A protocol that does only what a test's script sets up as each node starts. */
record Scripted(Consumer<NodeContext> script, boolean claimsIds) implements ProtocolProvider, Plan {
  static Scenario scenario(String words, Consumer<NodeContext> script) {
    return Runs.scenario(words).protocol(new Scripted(script, false));
  }

  @Override
  public String name() {
    return "scripted";
  }

  @Override
  public Plan plan(Deployment deployment) {
    return this;
  }

  @Override
  public Goal goal() {
    return Goal.ARRIVING;
  }

  @Override
  public Protocol create(NodeContext node) {
    return new Protocol() {
      @Override
      public void start() {
        script.accept(node);
      }

      @Override
      public void receive(Frame frame) {}

      @Override
      public void send(Packet packet) {
        node.drop(packet, "no-route");
      }
    };
  }
}
