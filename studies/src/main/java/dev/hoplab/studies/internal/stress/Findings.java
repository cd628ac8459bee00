package dev.hoplab.studies.internal.stress;

import dev.hoplab.internal.code.ProbedCode;
import dev.hoplab.studies.internal.search.SavedFailure;
import java.util.List;
import java.util.Optional;

/**
 * What a stress test tried and reached, and the smallest failure of each invariant that broke.
 *
 * @param resumed how many kept runs of an earlier test it ran again first
 * @param lines those that have branches; empty if the code could not be given probes
 */
public record Findings(
    long runs,
    long livenessRuns,
    long resumed,
    long longestRun,
    long states,
    long kept,
    Optional<List<ProbedCode.Line>> lines,
    List<SavedFailure> failures) {}
