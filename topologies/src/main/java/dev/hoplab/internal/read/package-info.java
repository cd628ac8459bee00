/**
 * One reader for each format. Each hands the nodes and links that it finds to a {@code
 * GraphAssembler}, which gives their attributes the same meaning in all of them.
 */
@NullMarked
package dev.hoplab.internal.read;

import org.jspecify.annotations.NullMarked;
