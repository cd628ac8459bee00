/** What one run reached, for the searches that choose the next run by it. */
@NullMarked
package dev.hoplab.internal.profile;

import org.jspecify.annotations.NullMarked;
