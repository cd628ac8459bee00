package dev.hoplab.internal.table;

import dev.hoplab.Settings;
import dev.hoplab.internal.Text;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the {@link Field} that a heading of one file's nodes, or of its links, stands for. */
public final class Vocabulary {
  /**
   * A heading that names a field.
   *
   * @param rank of two headings for one field, the lower wins
   * @param name the heading without its unit, as {@link Text#key} gives it
   * @param unit from the heading's brackets or its end, or else empty
   */
  public record Meaning(Field field, int rank, String heading, String name, String unit) {
    boolean winsOver(Meaning other) {
      return rank != other.rank ? rank < other.rank : heading.compareTo(other.heading) < 0;
    }
  }

  private static final int LONGEST_HEADING = 100;

  /** Such as "tower_id", "TowerID" and "id_tower", but not "grid". */
  private static final Pattern ID_AS_A_WORD =
      Pattern.compile("(?i:.*[^\\p{L}]id|id[^\\p{L}].*)|.*\\p{Ll}I[dD]");

  private static final Pattern ABOVE_SEA = Pattern.compile("[am]sl|sea");
  private static final Pattern ABOVE_GROUND = Pattern.compile("agl|aboveground(level)?");

  private final Map<Field, String> chosen;
  private final List<Field> fields;
  private final Map<String, Optional<Meaning>> meanings = new HashMap<>();

  Vocabulary(Field.Of owner, Settings settings) {
    fields =
        Stream.of(Field.values())
            .filter(field -> field.owner == owner || field.owner == Field.Of.BOTH)
            .toList();
    chosen = settings.get(InputSettings.COLUMNS);
  }

  /** Whether a heading for this field has been met. */
  public boolean hasMet(Field field) {
    return meanings.values().stream()
        .flatMap(Optional::stream)
        .anyMatch(meaning -> meaning.field == field);
  }

  public Optional<Meaning> meaning(String heading) {
    return meanings.computeIfAbsent(heading, this::lookUp);
  }

  public boolean means(String heading, Field field) {
    return meaning(heading).filter(meaning -> meaning.field == field).isPresent();
  }

  private Optional<Meaning> lookUp(String heading) {
    if (heading.length() > LONGEST_HEADING) {
      return Optional.empty();
    }
    String key = Column.name(heading);
    for (Field field : fields) {
      if (key.equals(chosen.get(field))) {
        return Optional.of(new Meaning(field, 0, heading, key, Column.unit(heading)));
      }
    }
    for (Field field : fields) {
      Matcher match = field.pattern.matcher(key);
      if (match.matches() && !chosen.containsKey(field)) {
        String name = match.group("name");
        int rank =
            (int)
                Stream.of(field.names.split(" ", -1))
                    .takeWhile(each -> !name.matches(each))
                    .count();
        String unit = match.group("unit").isEmpty() ? Column.unit(heading) : match.group("unit");
        boolean altitude = field == Field.HEIGHT && ABOVE_SEA.matcher(unit).find();
        return Optional.of(
            new Meaning(
                altitude ? Field.Z : field,
                rank,
                heading,
                name,
                ABOVE_GROUND.matcher(unit).replaceFirst("")));
      }
    }
    return fields.contains(Field.ID)
            && !chosen.containsKey(Field.ID)
            && ID_AS_A_WORD.matcher(heading).matches()
        ? Optional.of(new Meaning(Field.ID, Integer.MAX_VALUE, heading, key, ""))
        : Optional.empty();
  }

  public Attributes read(Map<String, String> byHeading) {
    return read(byHeading, (heading, value) -> {});
  }

  /** What the values say. Those that are blank are left out; the others that go unused are told. */
  public Attributes read(Map<String, String> byHeading, BiConsumer<String, String> unused) {
    Attributes attributes = new Attributes();
    byHeading.forEach(
        (heading, value) -> {
          if (!value.isBlank()) {
            meaning(heading)
                .ifPresentOrElse(
                    meaning -> attributes.offer(meaning, value.strip(), unused),
                    () -> unused.accept(heading, value));
          }
        });
    return attributes;
  }

  /**
   * A table with any of these fields.
   *
   * @param positional the columns of a file without a header
   */
  public Schema schema(Set<Field> required, Field... positional) {
    List<Column> columns =
        Stream.concat(Stream.of(positional), fields.stream())
            .distinct()
            .map(
                field ->
                    new Column(
                        field.column(),
                        heading -> means(heading, field),
                        required.contains(field),
                        field != Field.ID && field != Field.SOURCE && field != Field.TARGET))
            .toList();
    return new Schema(columns, positional.length);
  }
}
