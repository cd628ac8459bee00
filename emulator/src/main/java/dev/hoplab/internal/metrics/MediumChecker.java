package dev.hoplab.internal.metrics;

import dev.hoplab.emulation.Event;
import dev.hoplab.internal.event.ViolationLog;
import dev.hoplab.internal.medium.EngineConfig;
import dev.hoplab.internal.net.LiveNetwork;
import dev.hoplab.topology.Topology;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;

/** Checks the Medium from outside: against the oracle's network, by the events alone. */
final class MediumChecker {
  private final Topology topology;
  private final LiveNetwork network;
  private final LiveNetwork air;
  private final ViolationLog violations;
  private final boolean framesNeedJoin;
  private final Int2IntOpenHashMap joinedTo = new Int2IntOpenHashMap();

  /** A frame that was held up may outlast the join within which it arrived. */
  MediumChecker(
      EngineConfig config, LiveNetwork network, LiveNetwork air, ViolationLog violations) {
    this.network = network;
    this.air = air;
    this.violations = violations;
    topology = config.topology();
    framesNeedJoin = config.radio().hasAccessPoints() && !config.disturbance().holdsFrames();
    joinedTo.defaultReturnValue(-1);
  }

  void check(Event event) {
    if (event instanceof Event.Received frame) {
      String sender = topology.name(frame.peer());
      require(
          network.isUp(frame.node()),
          event,
          "silent-when-down",
          "it received from " + sender + " while it was down");
      require(
          network.quality(frame.peer(), frame.node()) > 0
              || air.quality(frame.peer(), frame.node()) > 0,
          event,
          "within-reach",
          "it received from " + sender + ", which is out of reach");
      require(
          !framesNeedJoin
              || joinedTo.get(frame.node()) == frame.peer()
              || joinedTo.get(frame.peer()) == frame.node(),
          event,
          "joined-only",
          "it received from " + sender + " outside a join");
    } else if (event instanceof Event.Sent) {
      require(network.isUp(event.node()), event, "silent-when-down", "it sent while it was down");
    } else if (event instanceof Event.Wifi step && step.step() == Event.Wifi.Step.JOIN) {
      require(
          joinedTo.put(step.node(), step.peer()) < 0,
          event,
          "one-access-point",
          "it joined " + topology.name(step.peer()) + " without leaving another");
    } else if (event instanceof Event.Wifi step && step.step() == Event.Wifi.Step.LEAVE) {
      require(
          joinedTo.remove(step.node()) == step.peer(),
          event,
          "one-access-point",
          "it left an access point that it had not joined");
    }
  }

  private void require(boolean holds, Event event, String invariant, String otherwise) {
    if (!holds) {
      violations.add(event.time(), event.node(), invariant, otherwise);
    }
  }
}
