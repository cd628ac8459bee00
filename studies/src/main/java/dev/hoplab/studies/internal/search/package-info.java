/** What the stress test and the exhaustive search share: running batches, and saving failures. */
@NullMarked
package dev.hoplab.studies.internal.search;

import org.jspecify.annotations.NullMarked;
