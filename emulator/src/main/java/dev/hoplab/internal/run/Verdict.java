package dev.hoplab.internal.run;

import dev.hoplab.Time;
import dev.hoplab.emulation.Result;
import dev.hoplab.internal.Choices;
import dev.hoplab.internal.Hashes;
import dev.hoplab.internal.Text;
import dev.hoplab.internal.engine.Blueprint;
import dev.hoplab.internal.engine.Report;
import dev.hoplab.internal.oracle.Oracle;
import dev.hoplab.internal.radio.Tally;
import dev.hoplab.internal.scenario.Key;
import dev.hoplab.internal.scenario.ScenarioText;
import dev.hoplab.internal.scenario.Setup;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Puts together the result of a run that stands still. */
record Verdict(
    Setup setup,
    Blueprint blueprint,
    Books books,
    Outside outside,
    Director.Ending ending,
    boolean silent) {
  Result result(List<String> earlierNotes, Result.Host host) {
    Oracle oracle = books.oracle;
    Tally tally = books.tally;
    List<Result.Epoch> epochs = books.epochs.all(silent, ending.remark);
    Result.Epoch last = epochs.get(epochs.size() - 1);
    checkAtTheEnd(last);
    return new Result(
        Result.SCHEMA,
        setup.option(Key.PROTOCOL),
        setup.option(Key.RADIO),
        setup.seed(),
        setup.nodeCount(),
        setup.topology().twoWayLinkCount(),
        last.converged(),
        epochs.get(0).timeToConvergence(),
        last.routesCorrect(),
        orNull(oracle.meanShare()),
        orNull(oracle.stretch()),
        silent ? Time.seconds(tally.lastFrameAt) : null,
        Time.seconds(books.now),
        Choices.name(ending),
        epochs,
        outside.faults.left(),
        new Result.Frames(
            tally.sent,
            tally.received,
            tally.lost,
            tally.bytes,
            tally.byType.toMap(),
            tally.retries,
            tally.collisions,
            tally.refused.toMap()),
        books.ledger.summary(outside.flows.all()),
        new Result.Discoveries(
            books.discoveriesStarted,
            books.discoveryLatencies.count(),
            books.discoveryLatencies.summary()),
        radios().mapToDouble(Result.NodeRadio::dutyCycle).average().orElse(1),
        blueprint.radio().sharesChannel() ? radios().toList() : List.of(),
        oracle.timeline(),
        books.audience.violations(),
        notes(earlierNotes, last),
        HexFormat.of().toHexDigits(Hashes.combine(setup.seed(), tally.digest)),
        ScenarioText.fields(setup.resolved()),
        host);
  }

  private void checkAtTheEnd(Result.Epoch last) {
    if (ending == Director.Ending.UNTIL) {
      return;
    }
    if (setup.judging().mustConverge() && !last.converged() && outside.faults.left() == 0) {
      books.audience.violated(
          books.now, -1, "converges", "it claims to recover, but " + last.reason());
    }
    // With duplicates a copy can end up at a node that rightly ignores it, so there is no telling.
    if (blueprint.disturbance().audited()
        && ending == Director.Ending.SILENCE
        && books.ledger.anyInFlight()
        && blueprint.disturbance().duplicateChance() == 0) {
      books.audience.violated(
          books.now,
          books.ledger.someHolder(),
          "packet-accounting",
          "the network is silent, but this node has neither passed on, delivered nor dropped a"
              + " packet");
    }
  }

  private Stream<Result.NodeRadio> radios() {
    return books.census.stream()
        .filter(radio -> radio.up() > 0)
        .sorted(Comparator.comparingInt(Report.RadioTime::node))
        .map(
            radio ->
                new Result.NodeRadio(
                    setup.topology().name(radio.node()),
                    (double) radio.on() / radio.up(),
                    (double) radio.transmitting() / radio.up()));
  }

  private List<String> notes(List<String> earlier, Result.Epoch last) {
    List<String> notes = new ArrayList<>(earlier);
    if (outside.faults.left() > 0) {
      notes.add(
          Text.count(outside.faults.left(), "fault")
              + " never happened, because "
              + (ending == Director.Ending.UNTIL || ending == Director.Ending.VIOLATION
                  ? "the run ended first"
                  : "the network did not converge and settle"));
    }
    if (outside.flows.unstarted() > 0) {
      notes.add(
          Text.count(outside.flows.unstarted(), "flow") + " had not started when the run ended");
    }
    long cutOff =
        outside.flows.all().stream()
            .filter(
                flow ->
                    !books.oracle.reach().connected(flow.traffic.source(), flow.traffic.target()))
            .count();
    if (cutOff > 0) {
      notes.add(
          "at the end, a partition or a node that is down left "
              + Text.count(cutOff, "flow")
              + " without any path");
    }
    if (last.converged() && ending == Director.Ending.NO_PROGRESS && !setup.plan().fallsSilent()) {
      notes.add("the goal held at the end, but never for long enough to count as settled");
    }
    return List.copyOf(notes);
  }

  private static @Nullable Double orNull(OptionalDouble value) {
    return value.isPresent() ? value.getAsDouble() : null;
  }
}
