/** Networks made from a short description. */
@NullMarked
package dev.hoplab.internal.generate;

import org.jspecify.annotations.NullMarked;
