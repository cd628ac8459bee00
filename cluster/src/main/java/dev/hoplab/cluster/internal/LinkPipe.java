package dev.hoplab.cluster.internal;

import dev.hoplab.InputException;
import dev.hoplab.internal.engine.Pipe;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Function;

/** A link as the engine wants it. What comes before the engine listens is kept for it. */
final class LinkPipe implements Pipe, Link.Handler {
  private final CompletableFuture<Throwable> broken = new CompletableFuture<>();
  private final List<byte[]> early = new ArrayList<>();
  private Consumer<byte[]> onMessage = early::add;
  private final Link link;

  LinkPipe(Function<Link.Handler, Link> open) {
    link = open.apply(this);
  }

  Link link() {
    return link;
  }

  @Override
  public void send(byte[] message) {
    link.send(new Letter(Letter.Kind.WINDOW, 0, message));
  }

  @Override
  @SuppressWarnings("FutureReturnValueIgnored") // Nothing follows from telling the engine.
  public synchronized void listen(Consumer<byte[]> messages, Consumer<Throwable> onBroken) {
    onMessage = messages;
    early.forEach(messages);
    early.clear();
    broken.thenAccept(onBroken);
  }

  @Override
  public synchronized void message(Link from, Letter letter) {
    if (letter.kind() == Letter.Kind.WINDOW) {
      onMessage.accept(letter.body());
    } else {
      broken.complete(
          new InputException("the worker at " + from.peer() + " cannot go on: " + letter.text()));
    }
  }

  @Override
  public void lost(Link from) {
    broken.complete(
        new InputException(
            "the worker at "
                + from.peer()
                + " has died or cannot be reached, so the run has been stopped"));
  }

  @Override
  public void close() {
    link.close();
  }
}
