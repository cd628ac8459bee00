package dev.hoplab.internal.dispatch;

import akka.actor.ActorRef;
import akka.actor.Cell;
import akka.actor.typed.Props;
import akka.dispatch.Dispatcher;
import akka.dispatch.Envelope;
import akka.dispatch.Mailbox;
import akka.dispatch.MailboxType;
import akka.dispatch.MessageDispatcherConfigurator;
import akka.dispatch.MessageQueue;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import scala.Option;
import scala.concurrent.duration.FiniteDuration;

/**
 * The Akka dispatcher of nodes under the virtual clock. A mailbox is run at once by the thread that
 * put a turn in it, which is the thread of the node's shard. The node's objects are then fetched
 * from memory once and not twice.
 */
final class NodeDispatcher extends Dispatcher {
  private static final MailboxType ONE_TURN =
      new MailboxType() {
        @Override
        public MessageQueue create(Option<ActorRef> owner, Option<akka.actor.ActorSystem> system) {
          return new OneTurnQueue();
        }
      };

  private NodeDispatcher(MessageDispatcherConfigurator configurator, String id) {
    super(
        configurator,
        id,
        1,
        FiniteDuration.Zero(),
        (name, threads) -> () -> new CustomDispatchers.EndlessExecutor(Runnable::run),
        FiniteDuration.apply(1, TimeUnit.SECONDS));
  }

  static Props register(akka.actor.typed.ActorSystem<?> system, String id) {
    return CustomDispatchers.register(
        system, id, configurator -> new NodeDispatcher(configurator, id));
  }

  @Override
  public Mailbox createMailbox(Cell actor, MailboxType configured) {
    return super.createMailbox(actor, ONE_TURN);
  }

  /** Needs no atomic operation, since a turn is over before its sender goes on. */
  private static final class OneTurnQueue implements MessageQueue {
    private @Nullable Envelope turn;

    @Override
    public void enqueue(ActorRef receiver, Envelope next) {
      if (turn != null) {
        throw new IllegalStateException("a node was given a turn before it had taken the last");
      }
      turn = next;
    }

    @Override
    public @Nullable Envelope dequeue() {
      Envelope taken = turn;
      turn = null;
      return taken;
    }

    @Override
    public int numberOfMessages() {
      return turn == null ? 0 : 1;
    }

    @Override
    public boolean hasMessages() {
      return turn != null;
    }

    @Override
    public void cleanUp(ActorRef owner, MessageQueue deadLetters) {
      turn = null;
    }
  }
}
