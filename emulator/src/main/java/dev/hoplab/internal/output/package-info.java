/** Results and events as JSON, CSV and packet captures. */
@NullMarked
package dev.hoplab.internal.output;

import org.jspecify.annotations.NullMarked;
