package dev.hoplab.internal.isolation;

import dev.hoplab.application.ApplicationContext;
import dev.hoplab.application.ApplicationProvider;
import dev.hoplab.internal.code.CodeCopy;
import dev.hoplab.internal.code.NotCopyableException;
import dev.hoplab.protocol.Deployment;
import dev.hoplab.protocol.Frame;
import dev.hoplab.protocol.Message;
import dev.hoplab.protocol.NodeContext;
import dev.hoplab.protocol.Packet;
import dev.hoplab.protocol.Plan;
import dev.hoplab.protocol.Protocol;
import dev.hoplab.protocol.ProtocolProvider;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The code for one repetition of a run, with its nodes kept apart to some degree and watched. */
final class Twin {

  /** A message with the copy that was made as it was sent, which is all that its receivers see. */
  private record Sealed(Message original, Message snapshot) implements Message {
    @Override
    public String type() {
      return snapshot.type();
    }

    @Override
    public int length() {
      return snapshot.length();
    }

    @Override
    public int headerBytes() {
      return snapshot.headerBytes();
    }

    @Override
    public @Nullable Packet packet() {
      return snapshot.packet();
    }
  }

  /** What the nodes of one group share. */
  private record Group(Plan plan, CodeCopy code) {}

  private final Separation separation;
  private final Conduct conduct = new Conduct();
  private volatile @Nullable NotCopyableException obstacle;

  Twin(Separation separation) {
    this.separation = separation;
  }

  Conduct conduct() {
    return conduct;
  }

  /** What could not be copied, in which case the run shows nothing. */
  Optional<NotCopyableException> obstacle() {
    return Optional.ofNullable(obstacle);
  }

  private <T> T copied(Supplier<T> copy, T original) {
    try {
      return separation.copiesClasses() ? copy.get() : original;
    } catch (NotCopyableException e) {
      obstacle = e;
      return original;
    }
  }

  ProtocolProvider protocol(ProtocolProvider original) {
    return Conduct.proxy(
        ProtocolProvider.class,
        (self, method, arguments) ->
            method.getName().equals("plan")
                ? plan(original, (Deployment) arguments[0])
                : Conduct.invoke(method, original, arguments));
  }

  private Plan plan(ProtocolProvider original, Deployment deployment) {
    Supplier<CodeCopy> copies = CodeCopy.of(original);
    List<Group> groups = new ArrayList<>();
    while (groups.size() < deployment.nodeCount()
        && separation.groupOf(groups.size()) == groups.size()) {
      CodeCopy code = copies.get();
      ProtocolProvider own =
          copied(() -> code.provider(original, ProtocolProvider.class), original);
      groups.add(new Group(own.plan(deployment), code));
    }
    return Conduct.proxy(
        Plan.class,
        (self, method, arguments) -> {
          if (method.getName().equals("create")) {
            NodeContext context = (NodeContext) arguments[0];
            return node(groups.get(separation.groupOf(context.address())), context);
          } else if (method.getName().equals("close")) {
            groups.forEach(group -> group.plan.close());
            return null;
          }
          return Conduct.invoke(method, groups.get(0).plan, arguments);
        });
  }

  private Protocol node(Group group, NodeContext context) {
    UnaryOperator<Message> copy =
        message ->
            separation == Separation.CLASSES
                ? copied(() -> group.code.adopt(message, Message.class), message)
                : message;
    Protocol node =
        group.plan.create(
            conduct.watch(
                NodeContext.class,
                context,
                context.address(),
                context::now,
                message -> new Sealed(message, copy.apply(message))));
    return Conduct.proxy(
        Protocol.class,
        (self, method, arguments) -> {
          for (int i = 0; arguments != null && i < arguments.length; i++) {
            if (arguments[i] instanceof Sealed own) {
              arguments[i] = own.original;
            } else if (arguments[i] instanceof Frame frame) {
              Message message = copy.apply(((Sealed) frame.message()).snapshot);
              arguments[i] =
                  new Frame(frame.sender(), frame.broadcast(), message, frame.rssi(), frame.snr());
            }
          }
          return Conduct.invoke(method, node, arguments);
        });
  }

  ApplicationProvider application(ApplicationProvider original) {
    Supplier<CodeCopy> copies = CodeCopy.of(original);
    Map<Integer, ApplicationProvider> groups = new ConcurrentHashMap<>();
    return Conduct.proxy(
        ApplicationProvider.class,
        (self, method, arguments) -> {
          if (!method.getName().equals("create")) {
            return Conduct.invoke(method, original, arguments);
          }
          ApplicationContext context = (ApplicationContext) arguments[0];
          return groups
              .computeIfAbsent(
                  separation.groupOf(context.address()),
                  group ->
                      copied(
                          () -> copies.get().provider(original, ApplicationProvider.class),
                          original))
              .create(
                  conduct.watch(
                      ApplicationContext.class,
                      context,
                      context.address(),
                      context::now,
                      UnaryOperator.identity()));
        });
  }
}
