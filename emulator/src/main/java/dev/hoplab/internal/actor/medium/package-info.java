/** A shard's actor, and how it gives its nodes their turns under each clock. */
@NullMarked
package dev.hoplab.internal.actor.medium;

import org.jspecify.annotations.NullMarked;
