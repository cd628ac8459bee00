/**
 * The actors. A {@link dev.hoplab.internal.engine.Conductor} hands out windows of time to the
 * shards of the Medium, and each shard gives its nodes their turns. What a window means for the run
 * is up to a {@link dev.hoplab.internal.engine.Script}.
 */
@NullMarked
package dev.hoplab.internal.engine;

import org.jspecify.annotations.NullMarked;
