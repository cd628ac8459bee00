package dev.hoplab.protocols.aodv;

import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;

/** The requests of the last PATH_DISCOVERY_TIME, told apart by originator and ID together (6.5). */
final class SeenRequests {
  private static final int FIRST_PURGE = 48;

  private final Long2LongOpenHashMap forgetAt = new Long2LongOpenHashMap(4);
  private int purgeAtSize = FIRST_PURGE;

  /** Most copies of a flood come right after the first, so this spares them the map. */
  private long latest = -1;

  private long latestForgetAt;

  boolean contains(AodvMessage.Request request, long now) {
    long key = key(request);
    return now < (key == latest ? latestForgetAt : forgetAt.get(key));
  }

  void add(AodvMessage.Request request, long now, long memory) {
    if (forgetAt.size() >= purgeAtSize) {
      forgetAt.long2LongEntrySet().removeIf(entry -> entry.getLongValue() <= now);
      purgeAtSize = Math.max(FIRST_PURGE, 2 * forgetAt.size());
    }
    latest = key(request);
    latestForgetAt = now + memory;
    forgetAt.put(latest, latestForgetAt);
  }

  private static long key(AodvMessage.Request request) {
    return (long) request.originator() << 32 | (request.id() & 0xffffffffL);
  }
}
