/** The {@code hoplab} command. Nothing in this module is API: programs use the emulator's. */
@NullMarked
package dev.hoplab.bench;

import org.jspecify.annotations.NullMarked;
