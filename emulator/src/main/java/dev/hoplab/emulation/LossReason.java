package dev.hoplab.emulation;

/** Why a transmission did not get through to a node. */
public enum LossReason {
  /** The link or the noise took it, or there was no link. */
  WEAK,
  /** Another node's transmission destroyed it, or had the receiver's attention. */
  COLLISION,
  /** The receiver did not wake in time. */
  ASLEEP,
  /** The receiver was itself sending. This counts as a collision too. */
  SENDING,
  /** One of the two nodes was without power for some or all of it, or the sender broke it off. */
  INTERRUPTED,
  /** A frame fault of the scenario dropped it. */
  FAULT,
  /** On Wi-Fi, the station had left the access point. */
  NOT_JOINED,
  /** The sender stopped repeating it, after tries that are each told of as missed. */
  OUT_OF_TRIES
}
