package dev.hoplab.internal.table;

import dev.hoplab.InputException;
import dev.hoplab.Setting;
import dev.hoplab.internal.Choices;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * A refusal names a setting only after that reading has been tried. A reader attaches the readings
 * that it suspects to its refusal, and {@link #read} words those that give something plausible.
 */
public final class Advice {
  /**
   * Another way to read a file.
   *
   * @param when what must be true of the file, such as "if it is a percentage"; may be empty
   * @param option as the user would type it
   */
  public record Reading(String when, String key, String value, String option) {
    /** Any range shows whether a file has positions, and a tiny one makes few links. */
    public static final Reading BY_RANGE =
        new Reading("", "propagation.range", "0.001", "--range METRES");

    public static <E extends Enum<E>> Reading of(String when, Setting<E> setting, E choice) {
      String value = Choices.name(choice);
      return new Reading(when, setting.key(), value, "--set " + setting.key() + "=" + value);
    }

    public static Reading as(String when, FileFormat format) {
      return of(when, InputSettings.FORMAT, format);
    }
  }

  private static final class Suspected extends Exception {
    private final transient List<Reading> readings;

    Suspected(List<Reading> readings) {
      super(null, null, false, false);
      this.readings = readings;
    }
  }

  /** One reading may raise a further doubt, as positions then need a range. */
  private static final int MOST_SETTINGS = 3;

  private final Predicate<TextFile> readsPlausibly;

  /** These exclude each other, so none is tried on top of another. */
  private final List<Reading> alternatives;

  private Advice(Predicate<TextFile> readsPlausibly, List<Reading> alternatives) {
    this.alternatives = alternatives;
    this.readsPlausibly = readsPlausibly;
  }

  /** The same refusal, with readings that are worth a try. */
  public static InputException suspect(InputException refusal, Reading... readings) {
    refusal.addSuppressed(new Suspected(List.of(readings)));
    return refusal;
  }

  /** Reads a file, or refuses it with the advice that holds. */
  public static <T> T read(
      TextFile file, Function<TextFile, T> reader, BiPredicate<T, TextFile> plausible) {
    try {
      return reader.apply(file);
    } catch (InputException refusal) {
      Advice advice =
          new Advice(trial -> plausible.test(reader.apply(trial), trial), suspected(refusal));
      StringBuilder tried = new StringBuilder();
      for (Reading reading : advice.alternatives) {
        advice
            .options(file, reading, MOST_SETTINGS)
            .ifPresent(
                options ->
                    tried
                        .append("; ")
                        .append(reading.when.isEmpty() ? "" : reading.when + ", ")
                        .append("add ")
                        .append(options));
      }
      throw tried.isEmpty() ? refusal : new InputException(refusal.getMessage() + tried, refusal);
    }
  }

  /** All that a user must type for this reading to succeed, if it can. */
  private Optional<String> options(TextFile file, Reading reading, int settingsLeft) {
    if (settingsLeft == 0
        || (settingsLeft < MOST_SETTINGS && file.settings().given().containsKey(reading.key))) {
      return Optional.empty();
    }
    TextFile trial = file.with(reading.key, reading.value);
    try {
      return readsPlausibly.test(trial) ? Optional.of(reading.option) : Optional.empty();
    } catch (InputException refusal) {
      return suspected(refusal).stream()
          .filter(next -> !alternatives.contains(next))
          .flatMap(next -> options(trial, next, settingsLeft - 1).stream())
          .findFirst()
          .map(rest -> reading.option + " " + rest);
    }
  }

  private static List<Reading> suspected(Throwable refusal) {
    List<Reading> all = new ArrayList<>();
    for (Throwable cause = refusal; cause != null; cause = cause.getCause()) {
      for (Throwable attached : cause.getSuppressed()) {
        all.addAll(attached instanceof Suspected suspected ? suspected.readings : List.of());
      }
    }
    return all;
  }
}
