/** Positions over time, and the links that they give. */
@NullMarked
package dev.hoplab.internal.space;

import org.jspecify.annotations.NullMarked;
