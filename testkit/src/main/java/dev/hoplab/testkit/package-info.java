/**
 * Tests for protocols. Failures are plain {@link java.lang.AssertionError}s, so any test framework
 * will do.
 */
@NullMarked
package dev.hoplab.testkit;

import org.jspecify.annotations.NullMarked;
