package dev.hoplab.internal.read.rows;

import dev.hoplab.InputException;
import dev.hoplab.internal.Text;
import dev.hoplab.internal.table.RawRows;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Counts the rounds of a K7 trace on one channel. In each, every node sends one burst in turn. */
final class K7Rounds {
  /** The receivers of one burst log it within this many seconds of each other. */
  private static final int BURST_SECONDS = 20;

  private static final Pattern DATE_TIME =
      Pattern.compile("(\\d{4})\\D(\\d\\d?)\\D(\\d\\d?)\\D(\\d\\d?)\\D(\\d\\d)\\D(\\d\\d)");

  /** One row. Its seconds are NaN if its time is in no known form. */
  record Sample(String time, double seconds, double ratio) {
    static Sample at(String time, double ratio) {
      Matcher parts = DATE_TIME.matcher(time);
      if (!parts.lookingAt()) {
        return new Sample(time, RawRows.roughNumber(time), ratio);
      }
      int[] n =
          IntStream.rangeClosed(1, 6).map(group -> Integer.parseInt(parts.group(group))).toArray();
      try {
        return new Sample(
            time,
            (double)
                LocalDateTime.of(n[0], n[1], n[2], n[3], n[4], n[5]).toEpochSecond(ZoneOffset.UTC),
            ratio);
      } catch (DateTimeException e) {
        throw new InputException(Text.quote(time) + " is not a date and time", e);
      }
    }
  }

  /** What any receiver heard of one sender. */
  private static final class Sender {
    final TreeSet<Double> times = new TreeSet<>();
    int bursts;
  }

  private final Map<String, Sender> senders = new HashMap<>();
  private int rounds;
  private double period = Double.NaN;
  private double end = Double.NEGATIVE_INFINITY;

  void add(String source, List<Sample> heard) {
    if (!heard.isEmpty()) {
      Sender sender = senders.computeIfAbsent(source, name -> new Sender());
      sender.bursts = Math.max(sender.bursts, bursts(heard));
      heard.stream().map(Sample::seconds).filter(Double::isFinite).forEach(sender.times::add);
    }
  }

  private static int bursts(List<Sample> heard) {
    return heard.size() == 1 ? 1 : (int) heard.stream().map(Sample::time).distinct().count();
  }

  private void count() {
    for (Sender sender : new TreeMap<>(senders).values()) {
      int apart = 0;
      double before = Double.NEGATIVE_INFINITY;
      for (double time : sender.times) {
        apart += time - before > BURST_SECONDS ? 1 : 0;
        before = time;
      }
      end = Math.max(end, before);
      sender.bursts = Math.max(sender.bursts, apart);
      if (sender.bursts > rounds) {
        rounds = sender.bursts;
        period =
            sender.times.isEmpty() ? Double.NaN : (before - sender.times.first()) / (rounds - 1);
      }
    }
  }

  /** The share of a sender's rounds in which a receiver has a row. Call it after every add. */
  double shareHeard(String source, List<Sample> heard) {
    if (rounds == 0) {
      count();
    }
    Sender sender = senders.get(source);
    if (sender == null || heard.isEmpty()) {
      return 0;
    }
    // The trace may stop before this sender's turn in the last round.
    boolean cutShort =
        sender.bursts < rounds
            && !sender.times.isEmpty()
            && sender.times.last() + period > end + BURST_SECONDS;
    return bursts(heard) / (cutShort ? rounds - 1.0 : rounds);
  }
}
