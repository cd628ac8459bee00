/**
 * The judge of routes. The {@link dev.hoplab.internal.oracle.Oracle} follows each route change and
 * each fault, and a {@link dev.hoplab.internal.oracle.Judge} per goal keeps count of what is right.
 */
@NullMarked
package dev.hoplab.internal.oracle;

import org.jspecify.annotations.NullMarked;
