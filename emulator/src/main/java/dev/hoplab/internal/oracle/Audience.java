package dev.hoplab.internal.oracle;

import dev.hoplab.Time;
import dev.hoplab.emulation.Event;
import dev.hoplab.emulation.Result;
import dev.hoplab.emulation.Subscription;
import dev.hoplab.internal.judge.Instruction;
import dev.hoplab.topology.Topology;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;

/** The listeners of a run, and the invariants that broke in it. */
public final class Audience {
  /** One listener. Compared by identity, so that the same consumer can be added twice. */
  private static final class Seat {
    final Class<? extends Event> type;
    final Consumer<Event> listener;

    Seat(Class<? extends Event> type, Consumer<Event> listener) {
      this.type = type;
      this.listener = listener;
    }
  }

  private final Topology topology;
  private final List<Seat> seats = new CopyOnWriteArrayList<>();
  private final List<Result.Violation> violations = new ArrayList<>();
  private long violatedAt = Time.NEVER;
  private volatile Instruction.Follow followed = Instruction.Follow.NOTHING;
  private volatile boolean followsRadios;

  public Audience(Topology topology) {
    this.topology = topology;
  }

  public <E extends Event> Subscription listen(Class<E> type, Consumer<? super E> listener) {
    Seat seat = new Seat(type, event -> listener.accept(type.cast(event)));
    seats.add(seat);
    update();
    return () -> {
      seats.remove(seat);
      update();
    };
  }

  private synchronized void update() {
    boolean scores = wants(Event.Judged.class);
    followed = new Instruction.Follow(scores || wants(Event.RouteChanged.class), scores);
    followsRadios =
        wants(Event.Sent.class) || wants(Event.Received.class) || wants(Event.Wifi.class);
  }

  private boolean wants(Class<? extends Event> type) {
    for (Seat seat : seats) {
      if (seat.type.isAssignableFrom(type)) {
        return true;
      }
    }
    return false;
  }

  Instruction.Follow followed() {
    return followed;
  }

  public boolean followsRadios() {
    return followsRadios;
  }

  public void tell(Event event) {
    for (Seat seat : seats) {
      if (seat.type.isInstance(event)) {
        seat.listener.accept(event);
      }
    }
  }

  /** Keeps the earliest only: the run stops after its window, and others are likely echoes. */
  public void violated(long time, int node, String invariant, String detail) {
    if (time < violatedAt) {
      violatedAt = time;
      violations.clear();
      violations.add(
          new Result.Violation(
              invariant, Time.seconds(time), node < 0 ? null : topology.name(node), detail));
    }
  }

  public boolean anyViolation() {
    return !violations.isEmpty();
  }

  public List<Result.Violation> violations() {
    return List.copyOf(violations);
  }
}
