package dev.hoplab.studies.internal.whatif;

import dev.hoplab.InputException;
import dev.hoplab.emulation.Result;
import dev.hoplab.emulation.Survey;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What one run came to. Each figure leaves out the node that a case takes or adds, so that the case
 * and its baselines are measured over the same pairs, whether or not those still have a path.
 */
public final class Outcome {
  private final Premise premise;
  private final Result result;
  private final Survey survey;
  private final Map<String, Survey.Node> nodes = new LinkedHashMap<>();

  public Outcome(Premise premise, Result result) {
    this.premise = premise;
    this.result = result;
    survey =
        Optional.ofNullable(result.survey())
            .orElseThrow(
                () ->
                    new InputException(
                        "a stored result is not as the what-if wrote it; delete it to have the run"
                            + " made again"));
    survey.nodes().forEach(node -> nodes.put(node.node(), node));
  }

  public Result result() {
    return result;
  }

  /** The epoch that began at this second, unless routing had not begun by then. */
  public Optional<Result.Epoch> epochAt(long second) {
    return result.epochs().stream()
        .skip(1)
        .filter(epoch -> epoch.startedAt() == second)
        .findFirst();
  }

  public boolean isUp(String node) {
    return nodes.containsKey(node) && nodes.get(node).part() != null;
  }

  /**
   * The mean chance of a packet along the routes at the end. Of a protocol that keeps none, the
   * share of the window's packets that arrived.
   *
   * @param baseline has the nodes among which the pairs are
   */
  public @Nullable Double delivery(Optional<String> without, Outcome baseline) {
    if (!premise.keepsRoutes()) {
      // Of all packets, or a node at the end of most flows would be ranked by the few that are
      // left.
      long packets = baseline.packets(Optional.empty());
      return packets == 0 ? null : 1 - (double) packetsLost(without) / packets;
    }
    return meanOverPairs(survey.delivery(), Survey.Node::delivery, without, baseline);
  }

  /**
   * The same along the safest paths, which no seed changes. Null if the protocol keeps no routes.
   */
  public @Nullable Double bestDelivery(Optional<String> without, Outcome baseline) {
    return premise.keepsRoutes()
        ? meanOverPairs(survey.bestDelivery(), Survey.Node::bestDelivery, without, baseline)
        : null;
  }

  private @Nullable Double meanOverPairs(
      double total, Function<Survey.Node, Double> own, Optional<String> without, Outcome baseline) {
    Optional<String> apart = without.filter(node -> !premise.treeRoot().equals(Optional.of(node)));
    double members =
        baseline.nodes.keySet().stream()
            .filter(node -> baseline.isUp(node) && !apart.equals(Optional.of(node)))
            .count();
    double pairs = (premise.isTree() ? 2 : members) * (members - 1);
    return members < 2 ? null : (total - apart.map(nodes::get).map(own).orElse(0.0)) / pairs;
  }

  private Optional<Survey.Node> endOfOwnPackets(Optional<String> node) {
    return node.filter(name -> !premise.isSink(name)).map(nodes::get);
  }

  public long packets(Optional<String> without) {
    return survey.packets() - endOfOwnPackets(without).map(Survey.Node::packets).orElse(0L);
  }

  public long packetsLost(Optional<String> without) {
    return packets(without)
        - survey.delivered()
        + endOfOwnPackets(without).map(Survey.Node::delivered).orElse(0L);
  }

  /** The shortest life of a battery. A node that a fault has switched off has none. */
  public @Nullable Double lifetimeDays(Optional<String> without) {
    Result.Energy energy = result.energy();
    return energy == null
        ? null
        : energy.nodes().stream()
            .filter(
                node ->
                    !without.equals(Optional.of(node.node()))
                        && (isUp(node.node()) || node.diedAt() != null))
            .map(Result.NodeEnergy::lifetimeDays)
            .filter(Objects::nonNull)
            .min(Comparator.naturalOrder())
            .orElse(null);
  }

  /** The share of the routes that pass through a node or link; for a tree's root, all. */
  public @Nullable Double load(Change change) {
    if (survey.routes() == 0) {
      return null;
    }
    if (change.kind() == Change.Kind.LINK) {
      return survey.links().stream()
              .filter(
                  link -> link.node().equals(change.node()) && link.peer().equals(change.peer()))
              .mapToDouble(Survey.Link::routes)
              .sum()
          / survey.routes();
    }
    Survey.Node node = Objects.requireNonNull(nodes.get(change.node()));
    return (double)
            (premise.treeRoot().equals(Optional.of(change.node())) ? node.routes() : node.relayed())
        / survey.routes();
  }

  /**
   * The nodes that are up in both runs, and that in this one are outside the largest piece of the
   * part which they have in the other.
   */
  public List<String> partedFromLargest(Outcome whole) {
    Set<String> parted = new HashSet<>();
    Map<Integer, Map<Integer, List<String>>> pieces = new LinkedHashMap<>();
    upInBoth(whole)
        .forEach(
            node ->
                pieces
                    .computeIfAbsent(whole.part(node), part -> new LinkedHashMap<>())
                    .computeIfAbsent(part(node), part -> new ArrayList<>())
                    .add(node));
    pieces
        .values()
        .forEach(
            ofPart ->
                ofPart.values().stream()
                    .sorted(Comparator.comparingInt(piece -> -piece.size()))
                    .skip(1)
                    .forEach(parted::addAll));
    return upInBoth(whole).filter(parted::contains).toList();
  }

  /** The nodes that are up in both runs, and that have a path to the root only in the other. */
  public List<String> partedFrom(String root, Outcome whole) {
    return upInBoth(whole)
        .filter(node -> whole.connects(node, root) && !connects(node, root))
        .toList();
  }

  private boolean connects(String node, String root) {
    return isUp(root) && part(node) == part(root);
  }

  private Stream<String> upInBoth(Outcome other) {
    return nodes.keySet().stream().filter(node -> isUp(node) && other.isUp(node));
  }

  private int part(String node) {
    return Objects.requireNonNull(Objects.requireNonNull(nodes.get(node)).part());
  }
}
