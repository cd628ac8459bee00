/** Parts that many protocols share. They use nothing but the API that a protocol has itself. */
@NullMarked
package dev.hoplab.protocol.kit;

import org.jspecify.annotations.NullMarked;
