package dev.hoplab.internal.read.assemble;

import dev.hoplab.internal.Text;
import dev.hoplab.internal.space.Propagation;
import dev.hoplab.internal.table.Advice;
import dev.hoplab.internal.table.Advice.Reading;
import dev.hoplab.internal.table.Attributes;
import dev.hoplab.internal.table.Field;
import dev.hoplab.internal.table.FileFormat;
import dev.hoplab.internal.table.InputSettings;
import dev.hoplab.internal.table.TextFile;
import dev.hoplab.internal.table.Values;
import dev.hoplab.internal.table.Vocabulary;
import dev.hoplab.internal.table.Vocabulary.Meaning;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The one reader of a list of nodes, whatever wraps its rows. It finds the column of their ids. */
public final class NodeList {
  /** Rows by their headings, which can be gone through twice. An error gets the row's line. */
  @FunctionalInterface
  public interface Rows {
    void forEach(Consumer<Map<String, String>> visitor);
  }

  /** A column that could name the nodes. */
  private static final class Candidate {
    final Meaning meaning;
    final Set<String> values = new HashSet<>();
    int filled;

    Candidate(Meaning meaning) {
      this.meaning = meaning;
    }

    boolean isId() {
      return meaning.field() == Field.ID;
    }

    boolean isPlainId() {
      return isId() && meaning.rank() < Field.FIRST_ID_LIKE;
    }

    boolean isUnique() {
      return values.size() == filled;
    }
  }

  private static final Comparator<Candidate> PREFERENCE =
      Comparator.comparing((Candidate each) -> each.meaning.field())
          .thenComparing(each -> !each.meaning.name().equals("name"))
          .thenComparing(each -> each.meaning.rank());

  private final TextFile file;
  private final GraphAssembler graph;
  private final Vocabulary vocabulary;
  private final Rows rows;
  private final Map<String, Candidate> candidates = new LinkedHashMap<>();
  private final List<String> names = new ArrayList<>();
  private final Set<String> taken = new HashSet<>();
  private int count;
  private boolean hasIds;

  public NodeList(TextFile file, GraphAssembler graph, Rows rows) {
    this.file = file;
    this.graph = graph;
    this.rows = rows;
    vocabulary = file.vocabulary(Field.Of.NODE);
    rows.forEach(this::survey);
  }

  private void survey(Map<String, String> row) {
    count++;
    row.forEach(
        (heading, value) ->
            vocabulary
                .meaning(heading)
                .filter(
                    meaning ->
                        !value.isBlank()
                            && (meaning.field() == Field.ID || meaning.field() == Field.LABEL))
                .map(meaning -> candidates.computeIfAbsent(heading, key -> new Candidate(meaning)))
                .ifPresent(
                    candidate -> {
                      candidate.filled++;
                      candidate.values.add(Text.nodeName(value));
                    }));
  }

  /**
   * Adds the nodes, and returns each row's name.
   *
   * @param linked a name that a link uses, or else empty
   * @param mayRepeat whether two rows with one name are one node, as they are not on a map
   */
  public List<String> add(String linked, boolean mayRepeat) {
    List<String> sites =
        candidates.values().stream()
            .filter(
                each ->
                    Set.of("site", "station").contains(each.meaning.name())
                        && 2 * each.values.size() <= count)
            .map(each -> each.meaning.heading())
            .toList();
    // What many nodes share is the place where they are, and no name of theirs.
    sites.forEach(candidates::remove);
    Optional<Candidate> ids = choose(Text.nodeName(linked), mayRepeat);
    hasIds = ids.filter(Candidate::isId).isPresent();
    if (ids.isPresent() ? ids.get().isId() && !ids.get().isPlainId() : !candidates.isEmpty()) {
      file.notes()
          .add(
              ids.map(column -> "took " + Text.quote(column.meaning.heading()) + " as the id")
                      .orElse("numbered the nodes from 0, since no column tells them apart")
                  + " (--set input.columns=id:NAME for another)");
    }
    rows.forEach(
        row -> {
          String name = name(row, ids, mayRepeat);
          names.add(name);
          taken.add(name);
          sites.forEach(row::remove);
          ids.filter(Candidate::isId).ifPresent(column -> row.remove(column.meaning.heading()));
          readRoleFlags(row);
          graph.node(name, row);
        });
    return names;
  }

  private Optional<Candidate> choose(String linked, boolean mayRepeat) {
    List<Candidate> all = candidates.values().stream().sorted(PREFERENCE).toList();
    return Stream.<Predicate<Candidate>>of(
            each ->
                each.isPlainId()
                    && 2 * each.filled > count
                    && (mayRepeat || each.isUnique())
                    && (linked.isEmpty() || each.values.contains(linked)),
            each -> each.values.contains(linked),
            each -> each.isPlainId() && 2 * each.filled > count && (mayRepeat || each.isUnique()),
            each -> each.isUnique() && each.filled == count,
            each -> each.isUnique() && 2 * each.filled > count,
            each -> !each.isId() && 2 * (mayRepeat ? each.filled : each.values.size()) > count)
        .flatMap(rule -> all.stream().filter(rule))
        .findFirst();
  }

  private String name(Map<String, String> row, Optional<Candidate> ids, boolean mayRepeat) {
    if (ids.isEmpty()) {
      return Integer.toString(names.size());
    }
    String name = Text.nodeName(row.getOrDefault(ids.get().meaning.heading(), ""));
    if (!name.isEmpty() && (mayRepeat || !taken.contains(name))) {
      return name;
    }
    Attributes node = vocabulary.read(row);
    String other = Text.nodeName(node.get(Field.LABEL).or(() -> node.get(Field.ID)).orElse(name));
    file.notes().count("named {node} without an id of its own by its name or its row", 1);
    return other.isEmpty() || taken.contains(other) || ids.get().values.contains(other)
        ? other + "#" + (names.size() + 1)
        : other;
  }

  /** Meshtasticator has a flag for each role, and its z is the antenna's height. */
  private void readRoleFlags(Map<String, String> row) {
    if (row.containsKey("isRouter")
        || row.containsKey("isRepeater")
        || row.containsKey("isClientMute")) {
      String role = "CLIENT";
      for (String each : List.of("ClientMute", "Repeater", "Router")) {
        boolean set = Values.isYes(Objects.requireNonNullElse(row.remove("is" + each), ""));
        role = set ? each.replace("Mute", "_Mute").toUpperCase(Locale.ROOT) : role;
      }
      row.putIfAbsent("role", role);
      row.putIfAbsent("height", Objects.requireNonNullElse(row.remove("z"), ""));
    }
  }

  /** Whether the names come from a column of ids, and not from labels or the rows' order. */
  public boolean hasIds() {
    return hasIds;
  }

  /** Adds a list that is the whole network, so that its positions must give the links. */
  public void addAlone(boolean mayRepeat) {
    graph.readsTable();
    add("", mayRepeat);
    if (count >= 2 * taken.size()
        && count > 2
        && file.settings().get(InputSettings.FORMAT) == FileFormat.AUTO) {
      throw Advice.suspect(
          file.error(
              "most nodes have several rows, so this looks like movement; write it as rows of node,"
                  + " time, x and y without a header"),
          Reading.as("to take each node's first row", FileFormat.POSITIONS),
          Reading.as("to take each node's first record", FileFormat.JSON));
    } else if (count > 0 && graph.positions().all().isEmpty()) {
      throw file.error("no node has a position, and there are no links");
    } else if (count > 0 && !Propagation.linksByDistance(file.settings())) {
      throw Advice.suspect(
          file.error("a list of positions has no links without a radio range"), Reading.BY_RANGE);
    }
  }
}
