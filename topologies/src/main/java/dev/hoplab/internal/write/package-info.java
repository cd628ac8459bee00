/** One writer for each format that {@code hoplab topology --out} offers. */
@NullMarked
package dev.hoplab.internal.write;

import org.jspecify.annotations.NullMarked;
