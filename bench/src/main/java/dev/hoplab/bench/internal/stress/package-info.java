/**
 * Stress tests: a {@link dev.hoplab.bench.internal.stress.CaseGenerator} draws scenarios, the
 * {@link dev.hoplab.bench.internal.stress.Stress} runs them with every check on, and the shrinker
 * makes a failure small.
 */
@NullMarked
package dev.hoplab.bench.internal.stress;

import org.jspecify.annotations.NullMarked;
