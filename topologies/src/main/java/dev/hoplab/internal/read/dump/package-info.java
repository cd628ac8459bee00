/** What mesh programs mean by their own dumps, whether these come as DOT or as JSON. */
@NullMarked
package dev.hoplab.internal.read.dump;

import org.jspecify.annotations.NullMarked;
