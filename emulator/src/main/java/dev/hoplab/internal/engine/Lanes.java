package dev.hoplab.internal.engine;

import akka.actor.typed.ActorSystem;
import akka.actor.typed.Extension;
import akka.actor.typed.ExtensionId;
import java.util.ArrayDeque;

/** The lanes of one actor system. Akka never forgets a dispatcher, so runs reuse them. */
final class Lanes implements Extension {
  private static final ExtensionId<Lanes> ID =
      new ExtensionId<>() {
        @Override
        public Lanes createExtension(ActorSystem<?> system) {
          return new Lanes(system);
        }
      };

  private final ActorSystem<?> system;
  private final ArrayDeque<Lane> free = new ArrayDeque<>();
  private long names;

  private Lanes(ActorSystem<?> system) {
    this.system = system;
  }

  static Lanes of(ActorSystem<?> system) {
    return system.registerExtension(ID);
  }

  synchronized Lane take() {
    return free.isEmpty() ? new Lane(system, newName("lane")) : free.pop();
  }

  synchronized void giveBack(Lane lane) {
    free.push(lane);
  }

  synchronized String newName(String kind) {
    return "hoplab-" + kind + "-" + names++;
  }
}
