package dev.hoplab.protocols.meshtastic;

/** The ways in which the firmware's roles relay. */
enum Role {
  /** Relays after the routers, unless it hears another relay first. */
  CLIENT,

  /** Never relays. */
  CLIENT_MUTE,

  /** Relays first, and always. */
  ROUTER,

  /** Relays as a client does, but where that would give up, it waits until all others are done. */
  ROUTER_LATE;

  boolean givesUp() {
    return this != ROUTER && this != ROUTER_LATE;
  }
}
