package dev.hoplab.internal.radio;

import dev.hoplab.Rng;
import dev.hoplab.emulation.Event;
import dev.hoplab.internal.net.LiveNetwork;
import dev.hoplab.internal.radio.gain.LinkBudget;
import dev.hoplab.protocol.ChannelEvent;
import dev.hoplab.protocol.Failure;
import dev.hoplab.protocol.Timer;
import dev.hoplab.protocol.WifiEvent;
import org.jspecify.annotations.Nullable;

/** What the Medium offers to one shard's radios. */
public interface RadioContext {
  long now();

  LiveNetwork network();

  /** Who senses whom, and how strongly: by quality, or with a budget in watts. It has no wires. */
  LiveNetwork air();

  /** Null if links go by quality. */
  @Nullable LinkBudget budget();

  /** By gain, the quality that a fault has set for a direction; else 1. */
  double forcedQuality(int from, int to);

  /** A hash for one draw of chance on a link, which is the same in any shard. */
  long chanceKey(int from, int to, long time, int purpose);

  FrameCounters counters();

  /** Whether the protocol's messages are whole IP packets, whose length counts those headers. */
  boolean messagesAreIpPackets();

  /** The stream of this node's radio. */
  Rng random(int node);

  /** A number that none of this node's other transmissions has. */
  long serial(int node);

  /** The only way to affect another node. The delay is a lookahead or more. */
  void signal(int from, int to, long delay, RadioSignal signal);

  /** Signals every node that the sender can reach. */
  void signalNeighbours(int from, long delay, RadioSignal signal);

  /** Runs a step of this node's radio later, unless the node fails first. */
  Timer later(int node, long delay, Runnable step);

  /** Whether one try of one transmission survives the link and the extra loss. Has no state. */
  boolean survives(int from, int to, double quality, long serial, int attempt);

  /**
   * Whether the scenario's frame faults spare a try that has survived. If the node is then handed
   * the frame, that follows at once.
   *
   * @param serial the frame's, the same in each try
   * @param frame null for a transmission that carries no message, such as a beacon
   */
  boolean spares(int from, int node, long serial, RadioRequest.@Nullable Send frame);

  /**
   * Why one try neither {@link #survives} nor is {@linkplain #spares spared}; null if it is both.
   */
  default @Nullable Loss lossOnLink(
      int from, int node, double quality, long serial, int attempt, RadioRequest.Send frame) {
    return !survives(from, node, quality, serial, attempt)
        ? Loss.WEAK
        : spares(from, node, serial, frame) ? null : Loss.FAULT;
  }

  /** The signal strength that a node reads now on a link of this quality, with its noise. */
  double readRssi(int from, int to, double quality);

  /**
   * Hands a frame to a node. The strength is the link's quality, or on the air by gain the power.
   */
  void receive(int node, int from, double strength, RadioRequest.Send frame);

  void acknowledge(int node, RadioRequest.Send frame, int tries);

  void fail(int node, RadioRequest.Send frame, Failure failure);

  /** Whether anyone listens to the radios. If not, no reason for a loss need be worked out. */
  boolean isTraced();

  /**
   * Counts a try, of which the first is number 1.
   *
   * @param at the node whose radio plays it out, which may be its receiver
   */
  void beginTry(int at, int sender, RadioRequest.Send frame, int number);

  /** One try has failed at the node, and its sender may repeat it. */
  void miss(int node, int from, RadioRequest.Send frame, Loss why);

  /** Counts a frame that will never reach the node. */
  void lose(int node, int from, RadioRequest.Send frame, Loss why);

  /** Like {@link #lose}, for a unicast whose sender will never know. */
  void loseUnnoticed(int node, int from, RadioRequest.Send frame, Loss why);

  /** The frame has arrived, but not the answer. {@code at} is as in {@link #beginTry}. */
  void loseAck(int at, int sender, RadioRequest.Send frame, Loss why);

  boolean protocolControlsChannel();

  void notifyChannel(int node, ChannelEvent event);

  void notifyWifi(int node, WifiEvent event);

  /** Records a Wi-Fi step for the trace. The peer is -1 where there is none. */
  void trace(int node, Event.Wifi.Step step, int peer);
}
