/** A node's actor, and the context through which its protocol and application act. */
@NullMarked
package dev.hoplab.internal.actor.node;

import org.jspecify.annotations.NullMarked;
