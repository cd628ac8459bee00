/**
 * What the commands share on the way out: safe output files, a progress bar and numbers for people.
 */
@NullMarked
package dev.hoplab.bench.internal.io;

import org.jspecify.annotations.NullMarked;
