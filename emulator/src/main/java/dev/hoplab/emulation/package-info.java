/**
 * Running emulations from Java. Describe one with a {@link dev.hoplab.emulation.Scenario}; then run
 * it with {@link dev.hoplab.emulation.Hoplab}, whole or step by step as an {@link
 * dev.hoplab.emulation.Emulation}, and read its {@link dev.hoplab.emulation.Result}.
 */
@NullMarked
package dev.hoplab.emulation;

import org.jspecify.annotations.NullMarked;
