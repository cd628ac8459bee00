package dev.hoplab.studies.internal.stress;

/** Which of its means a stress test uses. Leaving one out only serves to measure what it adds. */
public record Techniques(boolean variety, boolean aim, boolean feedback) {}
