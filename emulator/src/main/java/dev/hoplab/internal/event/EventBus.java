package dev.hoplab.internal.event;

import dev.hoplab.emulation.Event;
import dev.hoplab.emulation.Subscription;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;

/** The listeners of a run. */
public final class EventBus {
  /** One listener. Compared by identity, so that the same consumer can be added twice. */
  private static final class Listening {
    final Class<? extends Event> type;
    final Consumer<Event> listener;
    final boolean mayAct;

    Listening(Class<? extends Event> type, Consumer<Event> listener, boolean mayAct) {
      this.mayAct = mayAct;
      this.type = type;
      this.listener = listener;
    }
  }

  /** The shards log these only while someone listens. */
  private static final List<Class<? extends Event>> OF_RADIOS =
      List.of(
          Event.Sent.class,
          Event.Received.class,
          Event.OnAir.class,
          Event.Retried.class,
          Event.Failed.class,
          Event.Lost.class,
          Event.Missed.class,
          Event.AckLost.class,
          Event.Wifi.class);

  private final List<Listening> listenings = new CopyOnWriteArrayList<>();

  private volatile boolean anyMayAct;
  private volatile boolean followsRoutes;
  private volatile boolean followsNodeShares;
  private volatile boolean followsRadios;

  public <E extends Event> Subscription listen(Class<E> type, Consumer<? super E> listener) {
    return add(new Listening(type, event -> listener.accept(type.cast(event)), true));
  }

  /** For a listener that never acts on the run, so that the nodes need not wait for it. */
  public void watch(Class<? extends Event> type, Consumer<Event> listener) {
    add(new Listening(type, listener, false));
  }

  private Subscription add(Listening listening) {
    listenings.add(listening);
    update();
    return () -> {
      listenings.remove(listening);
      update();
    };
  }

  private synchronized void update() {
    anyMayAct = listenings.stream().anyMatch(listening -> listening.mayAct);
    followsNodeShares = wants(Event.Judged.class);
    followsRoutes = followsNodeShares || wants(Event.RouteChanged.class);
    followsRadios = OF_RADIOS.stream().anyMatch(this::wants);
  }

  private boolean wants(Class<? extends Event> type) {
    for (Listening listening : listenings) {
      if (listening.type.isAssignableFrom(type)) {
        return true;
      }
    }
    return false;
  }

  /** Whether a listener might send, inject a fault or look at the run as it hears an event. */
  public boolean anyMayAct() {
    return anyMayAct;
  }

  public boolean followsRoutes() {
    return followsRoutes;
  }

  public boolean followsNodeShares() {
    return followsNodeShares;
  }

  public boolean followsRadios() {
    return followsRadios;
  }

  public void publish(Event event) {
    for (Listening listening : listenings) {
      if (listening.type.isInstance(event)) {
        listening.listener.accept(event);
      }
    }
  }
}
