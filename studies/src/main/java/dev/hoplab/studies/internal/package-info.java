/** What all kinds of study share. No package under this one knows the public classes above it. */
@NullMarked
package dev.hoplab.studies.internal;

import org.jspecify.annotations.NullMarked;
