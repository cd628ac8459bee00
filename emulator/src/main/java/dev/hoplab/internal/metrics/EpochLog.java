package dev.hoplab.internal.metrics;

import dev.hoplab.Time;
import dev.hoplab.emulation.Fault;
import dev.hoplab.emulation.Result;
import dev.hoplab.internal.Format;
import dev.hoplab.internal.net.Components;
import dev.hoplab.internal.oracle.Diagnosis;
import dev.hoplab.internal.oracle.EpochStanding;
import dev.hoplab.internal.oracle.Oracle;
import dev.hoplab.internal.radio.FrameCounters;
import dev.hoplab.internal.scenario.OracleSettings;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Cuts a run into epochs, and keeps what each one measured. */
public final class EpochLog {
  private static final int FAULTS_NAMED = 3;

  /** All of an epoch but its packets' fates, since a copy of one may still get through later. */
  private interface Snapshot {
    Result.Epoch with(long packetsLost);
  }

  private final Oracle oracle;
  private final FrameCounters counters;
  private final PacketLedger ledger;
  private final boolean judgesTraffic;
  private final boolean byDelivery;
  private final long settleTime;
  private final double share;
  private final double loss;
  private final List<Snapshot> closed = new ArrayList<>();
  private String cause = "start";
  private long startedAt;
  private long framesBefore;
  private long bytesBefore;

  EpochLog(
      Oracle oracle,
      FrameCounters counters,
      PacketLedger ledger,
      OracleSettings settings,
      double loss) {
    this.loss = loss;
    this.oracle = oracle;
    this.counters = counters;
    this.ledger = ledger;
    judgesTraffic = settings.criteria().judgesTraffic();
    byDelivery = settings.criteria().scope().judgesDeliveries();
    settleTime = settings.settleTime();
    share = settings.criteria().share();
  }

  /** What was sent and lost before routing began is counted in the first epoch. */
  public void beginFirst(long now) {
    if (!oracle.began()) {
      startedAt = now;
      oracle.beginEpoch();
    }
  }

  public void beginAfter(List<Fault> faults, long now, Activity activity) {
    String remark =
        activity == Activity.SILENT || byDelivery
            ? ""
            : "the next fault came before it had converged";
    closed.add(present(now, activity, remark, false));
    ledger.beginEpoch(closed.size());
    cause =
        faults.stream().limit(FAULTS_NAMED).map(Fault::describe).collect(Collectors.joining(", "))
            + (faults.size() > FAULTS_NAMED
                ? " and " + (faults.size() - FAULTS_NAMED) + " more"
                : "");
    startedAt = now;
    framesBefore = counters.sent;
    bytesBefore = counters.bytes;
    oracle.beginEpoch();
  }

  /** The present epoch comes last; {@code remark} is added to its reason, if it needs one. */
  List<Result.Epoch> all(long now, Activity activity, String remark) {
    List<Snapshot> epochs = new ArrayList<>(closed);
    epochs.add(present(now, activity, remark, true));
    long[] lost = ledger.lostByEpoch(epochs.size());
    return IntStream.range(0, lost.length).mapToObj(i -> epochs.get(i).with(lost[i])).toList();
  }

  /** The oracle's links have only their own qualities, so its diagnosis cannot name this. */
  private String heavyLoss() {
    return (1 - loss) * (1 - loss) < Diagnosis.POOR
        ? "--loss takes " + Format.percent(loss) + " of the frames on every link"
        : "";
  }

  private Snapshot present(long now, Activity activity, String remark, boolean last) {
    Supplier<EpochStanding> byFate = oracle.standing();
    EpochStanding atEnd = byFate.get();
    Diagnosis diagnosis = atEnd.tested() && !atEnd.converged() ? oracle.diagnosis() : null;
    List<String> causes = diagnosis == null ? List.of() : diagnosis.causes(last);
    List<Result.WrongRoute> examples = diagnosis == null ? List.of() : diagnosis.examples();
    String ownCause = cause;
    double start = Time.seconds(startedAt);
    boolean first = closed.isEmpty();
    Double timeToSilence =
        activity == Activity.SILENT
            ? Time.seconds(Math.max(0, counters.lastFrameAt - startedAt))
            : null;
    long frames = counters.sent - framesBefore;
    long bytes = counters.bytes - bytesBefore;
    Result.Loops loops = oracle.loops();
    boolean began = oracle.began();
    Components components = oracle.splits().atStart();
    Result.Split split = oracle.splits().until(now);
    return packetsLost -> {
      EpochStanding standing = byFate.get();
      boolean tested = standing.tested();
      // On demand an epoch can converge and yet end with a flow waiting again.
      boolean settled =
          standing.converged()
              && standing.share() >= share
              && (activity != Activity.BUSY || now - standing.heldSince() >= settleTime);
      return new Result.Epoch(
          ownCause,
          start,
          !tested,
          standing.converged() ? Time.seconds(standing.timeToConvergence()) : null,
          standing.timeTo(),
          standing.meanShareSince(),
          first || !tested ? null : standing.lowestShare(),
          standing.relapses(),
          settled,
          timeToSilence,
          standing.share(),
          tested && began ? standing.meanShare() : null,
          frames,
          bytes,
          packetsLost,
          loops,
          reason(standing, causes, remark),
          standing.converged() ? List.of() : examples,
          standing.repairTo(),
          standing.timeToWithdraw(),
          components.count(),
          components.connectedShare(),
          components.largest(),
          split);
    };
  }

  private @Nullable String reason(EpochStanding standing, List<String> causes, String remark) {
    if (!standing.tested()) {
      return judgesTraffic
          ? "no flow offered a packet for a target that it could reach"
          : "no node needed a route, since none could reach a destination";
    }
    return standing.converged()
        ? null
        : Stream.of(causes, standing.missedDeliveries(), List.of(heavyLoss(), remark))
            .flatMap(List::stream)
            .filter(part -> !part.isEmpty())
            .collect(Collectors.joining("; "));
  }
}
