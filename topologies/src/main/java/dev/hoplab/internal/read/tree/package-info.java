/** Files of nested lists and objects, and the networks in them. */
@NullMarked
package dev.hoplab.internal.read.tree;

import org.jspecify.annotations.NullMarked;
