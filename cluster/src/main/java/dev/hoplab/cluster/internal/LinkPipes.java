package dev.hoplab.cluster.internal;

import dev.hoplab.InputException;
import dev.hoplab.internal.engine.Pipe;
import dev.hoplab.internal.run.Site;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Function;

/** A link as one run wants it: a pipe for the shard, and one for the oracle's section. */
final class LinkPipes implements Link.Handler {
  private final CompletableFuture<Throwable> broken = new CompletableFuture<>();
  private final Channel shard = new Channel(Letter.Kind.WINDOW);
  private final Channel section = new Channel(Letter.Kind.SECTION);
  private final Link link;

  LinkPipes(Function<Link.Handler, Link> open) {
    link = open.apply(this);
  }

  Link link() {
    return link;
  }

  Site.Pipes pipes() {
    return new Site.Pipes(shard, section);
  }

  @Override
  public void message(Link from, Letter letter) {
    switch (letter.kind()) {
      case WINDOW -> shard.take(letter.body());
      case SECTION -> section.take(letter.body());
      default -> breakOff(from, "cannot go on: " + letter.text());
    }
  }

  @Override
  public void lost(Link from) {
    breakOff(from, "has died or cannot be reached, so the run has been stopped");
  }

  private void breakOff(Link from, String why) {
    broken.complete(new InputException("the worker at " + from.peer() + " " + why));
  }

  /** What comes before anyone listens is kept. */
  private final class Channel implements Pipe {
    private final Letter.Kind kind;
    private final List<byte[]> early = new ArrayList<>();
    private Consumer<byte[]> onMessage = early::add;

    Channel(Letter.Kind kind) {
      this.kind = kind;
    }

    synchronized void take(byte[] message) {
      onMessage.accept(message);
    }

    @Override
    public void send(byte[] message) {
      link.send(new Letter(kind, 0, message));
    }

    @Override
    @SuppressWarnings("FutureReturnValueIgnored") // Nothing follows from telling the listener.
    public synchronized void listen(Consumer<byte[]> messages, Consumer<Throwable> onBroken) {
      onMessage = messages;
      early.forEach(messages);
      early.clear();
      broken.thenAccept(onBroken);
    }

    @Override
    public void close() {
      broken.complete(new CancellationException("the emulation has been closed"));
      link.close();
    }
  }
}
