package dev.hoplab.studies.internal.explore;

import dev.hoplab.studies.internal.search.SavedFailure;
import dev.hoplab.studies.internal.search.Subject;
import java.util.List;

/**
 * What an exhaustive search tried.
 *
 * @param deviationsDone the most deviations for which every schedule was run; -1 if not even every
 *     calm run was
 * @param demandsConvergence whether a schedule that leaves the network whole had to converge
 * @param sampled whether a run had too many events for all to be tried
 */
public record Coverage(
    Subject subject,
    boolean networkGiven,
    int networks,
    int packets,
    long placings,
    long schedules,
    int deviationsDone,
    boolean demandsConvergence,
    boolean sampled,
    long shortestRun,
    List<SavedFailure> failures) {}
