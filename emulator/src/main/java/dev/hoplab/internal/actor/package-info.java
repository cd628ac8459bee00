/** Starts and stops the actors of a run. Each subpackage has one kind of them. */
@NullMarked
package dev.hoplab.internal.actor;

import org.jspecify.annotations.NullMarked;
