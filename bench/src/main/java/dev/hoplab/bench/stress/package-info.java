/**
 * Stress tests: a {@link dev.hoplab.bench.stress.CaseGenerator} draws scenarios, the {@link
 * dev.hoplab.bench.stress.Stress} runs them with every check on, and the shrinker makes a failure
 * small.
 */
@NullMarked
package dev.hoplab.bench.stress;

import org.jspecify.annotations.NullMarked;
