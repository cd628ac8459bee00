package dev.hoplab.studies.internal.whatif;

import dev.hoplab.internal.Choices;
import dev.hoplab.internal.Json;
import java.util.Optional;

/**
 * What one case does to the network.
 *
 * @param node the node that fails or is added, or one end of the link
 * @param peer the link's other end, else empty
 */
public record Change(Kind kind, String node, String peer) {
  /** What fails or is added. */
  public enum Kind {
    NODE,
    LINK,
    SITE
  }

  /** Such as "link A B", with any name in quotes that would make that ambiguous. */
  public String label() {
    return Choices.name(kind) + " " + word(node) + (peer.isEmpty() ? "" : " " + word(peer));
  }

  private static String word(String name) {
    return name.matches("[^\\s\"]+") ? name : Json.compact(name);
  }

  /** The node that only one of the case and its baseline has. */
  public Optional<String> ownNode() {
    return kind == Kind.LINK ? Optional.empty() : Optional.of(node);
  }
}
