package dev.hoplab.protocols.polywog;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Joins the parts of split content. It keeps the few newest of each source, so it needs no timer.
 */
final class Reassembly<M extends PolywogMessage> {
  private static final int OPEN_PER_SOURCE = 8;

  private final Map<Integer, LinkedHashMap<Integer, SortedMap<Integer, M>>> open = new HashMap<>();

  /** All the parts in order once this one completes them, or else none. */
  List<M> add(M part) {
    PolywogMessage.Header header = part.header();
    LinkedHashMap<Integer, SortedMap<Integer, M>> ofSource =
        open.computeIfAbsent(header.source(), source -> new LinkedHashMap<>());
    SortedMap<Integer, M> parts =
        ofSource.computeIfAbsent(header.serial(), serial -> new TreeMap<>());
    // A serial number is one byte, so a part that is left over may meet a later packet's.
    parts
        .values()
        .removeIf(
            old ->
                old.header().parts() != header.parts()
                    || !Objects.equals(old.packet(), part.packet()));
    parts.put(header.part(), part);
    if (parts.size() == header.parts()) {
      ofSource.remove(header.serial());
      return List.copyOf(parts.values());
    }
    if (ofSource.size() > OPEN_PER_SOURCE) {
      ofSource.remove(ofSource.keySet().iterator().next());
    }
    return List.of();
  }
}
