package dev.hoplab.studies.internal.text;

import dev.hoplab.emulation.Result;
import dev.hoplab.internal.Format;
import dev.hoplab.internal.Text;
import dev.hoplab.studies.internal.figure.Epochs;
import dev.hoplab.studies.internal.figure.Splits;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Says in one sentence how a run's routes did. */
final class VerdictText {

  private final Result result;
  private final boolean onDemand;
  private final boolean byDelivery;

  VerdictText(Result result) {
    this.result = result;
    onDemand = Epochs.isOnDemand(result);
    byDelivery = Epochs.isByDelivery(result);
  }

  String sentence() {
    String split = Splits.describe(result);
    return (split == null ? "" : "the network " + split + "; ") + firstAndLast() + between();
  }

  /** A last epoch that converged must not cover for earlier faults that were never made good. */
  private String between() {
    List<Result.Epoch> epochs = result.epochs();
    long failed =
        epochs.subList(1, Math.max(1, epochs.indexOf(result.decidingEpoch()))).stream()
            .filter(epoch -> !epoch.untested() && !epoch.converged())
            .count();
    return failed == 0 || !result.converged()
        ? ""
        : "; it did not converge after " + Text.count(failed, "earlier fault");
  }

  private String firstAndLast() {
    Result.Epoch first = result.epochs().get(0);
    Result.Epoch deciding = result.decidingEpoch();
    if (deciding.untested()) {
      return "not tested";
    }
    boolean lastIsTested = !result.epochs().get(result.epochs().size() - 1).untested();
    String ending = lastIsTested ? "" : "; what followed the last fault was not tested";
    if (byDelivery) {
      return deliveries(deciding)
          + (deciding.equals(first)
              ? ""
              : ", after the last fault" + (lastIsTested ? "" : " that was tested"));
    }
    if (deciding.equals(first)) {
      return describe(first) + unsettled(first) + ending;
    }
    String after = " after the " + (lastIsTested ? "last fault" : "last fault that was tested");
    if (isRestless(deciding) || isRestless(first) || hasCaveat(first)) {
      return "at first "
          + describe(first)
          + ";"
          + after
          + ", "
          + describe(deciding)
          + unsettled(deciding)
          + ending;
    }
    Double time = deciding.timeToConvergence();
    if (time == null) {
      return (first.converged() ? describe(first) + " at first, but in the end " : "")
          + notConverged(deciding, onDemand ? "after the fault, " : "")
          + ending;
    }
    return (first.converged() ? describe(first) + ", and again " : converged() + " ")
        + Format.seconds(time)
        + after
        + caveat(deciding)
        + unsettled(deciding)
        + ending;
  }

  /**
   * Whether routes were mostly right but did not stay so. The last moment at which the goal began
   * to hold then says only when the run was stopped, or when the nodes stood still.
   */
  boolean isRestless(Result.Epoch epoch) {
    boolean relapsed = relapses(epoch) > 0;
    if (relapsed && result.scenario().containsKey("mobility")) {
      return true;
    }
    if (byDelivery
        || epoch.untested()
        || !Boolean.FALSE.equals(epoch.settled())
        || epoch.timeToSilence() != null) {
      return false;
    }
    return epoch.converged()
        ? relapsed
        : !onDemand && (relapsed || epoch.timeTo().get("90") != null);
  }

  private static String deliveries(Result.Epoch epoch) {
    Double time = epoch.timeToConvergence();
    String share =
        Format.percent(epoch.routesCorrect()) + " of deliveries to reachable nodes happened";
    return time == null
        ? "did NOT converge: " + share
        : "converged in " + Format.seconds(time) + ": " + share;
  }

  private String describe(Result.Epoch epoch) {
    Double time = epoch.timeToConvergence();
    if (epoch.untested()) {
      return "not tested";
    } else if (isRestless(epoch)) {
      return progress(epoch)
          + (time == null || !Boolean.TRUE.equals(epoch.settled())
              ? ", and it had not settled"
              : onDemand
                  ? ", and it settled in the end"
                  : ", and it settled after " + seconds(epoch, time));
    } else if (time != null) {
      return converged() + " in " + seconds(epoch, time) + caveat(epoch);
    }
    return notConverged(epoch, "");
  }

  private String notConverged(Result.Epoch epoch, String when) {
    return "did NOT converge: "
        + when
        + (onDemand ? progress(epoch) : Format.percent(epoch.routesCorrect()) + " of routes right");
  }

  /** A time that a longer run might have taken back. A restless epoch says so in its own words. */
  private String unsettled(Result.Epoch epoch) {
    return epoch.converged() && Boolean.FALSE.equals(epoch.settled()) && !isRestless(epoch)
        ? ", though it had not yet settled"
        : "";
  }

  /** On demand, the time covers only each flow's first wait, and later ones may have been worse. */
  private String caveat(Result.Epoch epoch) {
    return hasCaveat(epoch) ? ", but " + progress(epoch) : "";
  }

  private boolean hasCaveat(Result.Epoch epoch) {
    Double mean = epoch.meanRoutesCorrect();
    return onDemand && relapses(epoch) > 0 && mean != null && mean < Wording.MOSTLY;
  }

  /** The deciding epoch's progress, if it says something that the sentence does not. */
  String furtherProgress() {
    Result.Epoch epoch = result.decidingEpoch();
    boolean said =
        byDelivery || isRestless(epoch) || hasCaveat(epoch) || (onDemand && !epoch.converged());
    boolean cameClose = !epoch.converged() && epoch.timeTo().get("90") != null;
    return said || (relapses(epoch) == 0 && !cameClose)
        ? ""
        : (epoch.equals(result.epochs().get(0)) ? "" : "after the fault, ") + progress(epoch);
  }

  private String converged() {
    double share = Objects.requireNonNullElse(result.goalShare(), 1.0);
    return share < 1
        ? "converged to " + Format.percent(share) + (onDemand ? " of flows" : " of routes")
        : "converged";
  }

  /** How soon most routes were right, and how they did from then on. */
  private String progress(Result.Epoch epoch) {
    List<String> parts = new ArrayList<>();
    Double mean = epoch.meanRoutesCorrect();
    String lead = epoch.timeTo().get("90") != null ? "90" : "50";
    Double leadTime = epoch.timeTo().get(lead);
    if (onDemand && mean != null) {
      parts.add(
          "on average "
              + Format.percent(1 - mean)
              + " of the sending flows were waiting for a route");
    } else if (leadTime != null) {
      parts.add(lead + " % of routes were right after " + seconds(epoch, leadTime));
      parts.add(reached(epoch, lead.equals("90") ? "99" : "90"));
      Double since = epoch.meanShareSince().get(lead);
      if (since != null) {
        parts.add(Format.percent(since) + " on average since the " + lead + " %");
      }
    } else {
      parts.add("half of the routes were never right at once");
    }
    if (relapses(epoch) > 0) {
      parts.add("with " + Text.count(relapses(epoch), "relapse"));
    }
    return String.join(", ", parts);
  }

  private String reached(Result.Epoch epoch, String percent) {
    Double time = epoch.timeTo().get(percent);
    boolean last = epoch.equals(result.epochs().get(result.epochs().size() - 1));
    String never = last ? "not within the run" : "not before the next fault";
    return percent + " % " + (time == null ? never : "after " + seconds(epoch, time));
  }

  /** Where routing began after power-on, a time in the first epoch is given from both. */
  private String seconds(Result.Epoch epoch, double time) {
    double before = epoch.equals(result.epochs().get(0)) ? Epochs.beforeRouting(result) : 0;
    return Format.seconds(time)
        + (before == 0 ? "" : " of routing (" + Format.seconds(before + time) + " from power-on)");
  }

  private static int relapses(Result.Epoch epoch) {
    return Objects.requireNonNullElse(epoch.relapses(), 0);
  }
}
