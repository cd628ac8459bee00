package dev.hoplab.studies.internal.search;

import java.nio.file.Path;

/**
 * A failure in a scenario file of its own.
 *
 * @param run the number of the run that it came from
 * @param faults those of links and nodes, and those of single frames
 */
public record SavedFailure(
    String invariant,
    Path file,
    long run,
    long occurrences,
    int nodes,
    int faults,
    String detail) {}
