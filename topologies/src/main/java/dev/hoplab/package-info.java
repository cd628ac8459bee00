/** What every part of hoplab shares: emulated time, settings, random streams and input errors. */
@NullMarked
package dev.hoplab;

import org.jspecify.annotations.NullMarked;
