package dev.hoplab.studies.internal.figure;

import dev.hoplab.emulation.Result;
import dev.hoplab.internal.Format;
import dev.hoplab.internal.Text;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Says when a network was in parts, and how large they were. */
public final class Splits {
  private static final int SIZES_NAMED = 6;

  private Splits() {}

  public static boolean isSplit(Result.Epoch epoch) {
    return partsOf(epoch) > 1;
  }

  private static int partsOf(Result.Epoch epoch) {
    return Objects.requireNonNullElse(epoch.components(), 1);
  }

  /** At the epoch's start. */
  public static String sizes(Result.Epoch epoch) {
    return sizes(partsOf(epoch), epoch.componentSizes());
  }

  /** Such as "4 and 4 nodes", or "40, 3, 2, 1, 1 and 1 nodes and 7 more parts". */
  private static String sizes(int parts, List<Integer> largest) {
    List<String> sizes = largest.stream().limit(SIZES_NAMED).map(Text::grouped).toList();
    int more = parts - sizes.size();
    return String.join(", ", sizes.subList(0, sizes.size() - 1))
        + " and "
        + sizes.get(sizes.size() - 1)
        + " nodes"
        + (more == 0 ? "" : " and " + Text.count(more, "more part"));
  }

  /**
   * What happened to the network, as in "split into 4 and 4 nodes at 60 s"; null if it stayed
   * whole.
   */
  public static @Nullable String describe(Result result) {
    return result.scenario().containsKey("mobility") ? whileMoving(result) : last(result);
  }

  /** Moving nodes part and meet within an epoch, so only the first time and the sum are told. */
  private static @Nullable String whileMoving(Result result) {
    List<Result.Split> splits =
        result.epochs().stream().flatMap(epoch -> Stream.ofNullable(epoch.split())).toList();
    if (splits.isEmpty()) {
      return null;
    }
    Result.Split first = splits.get(0);
    return "was in parts for "
        + Format.seconds(splits.stream().mapToDouble(Result.Split::seconds).sum())
        + ", first of "
        + sizes(first.components(), first.componentSizes())
        + " at "
        + Format.seconds(first.t());
  }

  private static @Nullable String last(Result result) {
    List<Result.Epoch> epochs = result.epochs();
    int last = epochs.size() - 1;
    while (last >= 0 && !isSplit(epochs.get(last))) {
      last--;
    }
    if (last < 0) {
      return null;
    }
    int first = last;
    while (first > 0 && haveSameParts(epochs.get(first - 1), epochs.get(last))) {
      first--;
    }
    return (first == 0
            ? "began in parts of " + sizes(epochs.get(0))
            : (isSplit(epochs.get(first - 1)) ? "was left in parts of " : "split into ")
                + sizes(epochs.get(first))
                + " at "
                + Format.seconds(epochs.get(first).startedAt()))
        + (last == epochs.size() - 1
            ? ""
            : (epochs.get(last + 1).connectedShare() == null
                    ? ", and was down to one node at "
                    : ", and was whole at ")
                + Format.seconds(epochs.get(last + 1).startedAt()));
  }

  private static boolean haveSameParts(Result.Epoch one, Result.Epoch other) {
    return partsOf(one) == partsOf(other) && one.componentSizes().equals(other.componentSizes());
  }
}
