package dev.hoplab.internal.read;

import dev.hoplab.Settings;
import dev.hoplab.internal.read.assemble.LoadedNetwork;
import dev.hoplab.internal.read.assemble.NetworkCleaner;
import dev.hoplab.internal.table.InputSettings;
import dev.hoplab.internal.table.TextFile;
import dev.hoplab.topology.Topology;
import java.util.function.BiPredicate;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Whether a reading that was only tried gives something that a user could have meant.
 *
 * @param given the user's own settings
 */
record Plausibility(Settings given) implements BiPredicate<LoadedNetwork, TextFile> {
  /** Fractions, bare punctuation, truth values and the keys or headings of some other syntax. */
  private static final Pattern NO_NAME =
      Pattern.compile("(?is)[-+]?\\d*+[.,]\\d++|\\p{Punct}++|true|false|null|.*[:=]|[\\[{<].*");

  /** If no direction is this good, the qualities were read on a wrong scale. */
  private static final double FAIR_QUALITY = 0.1;

  @Override
  public boolean test(LoadedNetwork loaded, TextFile trial) {
    Topology network = loaded.topology();
    boolean placed = network.positions().isPresent();
    boolean linked =
        IntStream.range(0, network.firstArc(network.nodeCount()))
            .anyMatch(arc -> network.quality(arc) >= FAIR_QUALITY);
    boolean sameCells =
        Stream.of(InputSettings.FORMAT, InputSettings.HEADER, InputSettings.WEIGHT)
            .allMatch(setting -> given.text(setting).equals(trial.settings().text(setting)));
    if (sameCells) {
      return placed || linked;
    }
    return !joinsNumbersToWords(network)
        && 10 * trial.notes().misfits() <= network.nodeCount()
        && IntStream.range(0, network.nodeCount())
            .mapToObj(network::name)
            .noneMatch(NO_NAME.asMatchPredicate())
        && (placed
            ? network.nodeCount() > 1
            : linked && 2 * NetworkCleaner.largestPart(network) > network.nodeCount());
  }

  /** Such links come of two columns of different things, such as times and actions. */
  private static boolean joinsNumbersToWords(Topology network) {
    IntPredicate isNumber = node -> Character.isDigit(network.name(node).charAt(0));
    long mixed =
        IntStream.range(0, network.nodeCount())
            .filter(isNumber)
            .flatMap(node -> IntStream.range(network.firstArc(node), network.firstArc(node + 1)))
            .filter(arc -> !isNumber.test(network.target(arc)))
            .count();
    return 4 * mixed > network.firstArc(network.nodeCount());
  }
}
