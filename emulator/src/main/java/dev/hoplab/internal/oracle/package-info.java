/**
 * When the routes were right. The {@link dev.hoplab.internal.oracle.Oracle} adds up what the
 * sections of its {@link dev.hoplab.internal.oracle.Panel} observe, whether they are in this JVM or
 * in others.
 */
@NullMarked
package dev.hoplab.internal.oracle;

import org.jspecify.annotations.NullMarked;
