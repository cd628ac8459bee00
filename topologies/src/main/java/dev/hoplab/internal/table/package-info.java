/**
 * Text files as people save them. {@link dev.hoplab.internal.table.TextFile} decodes one, and
 * {@link dev.hoplab.internal.table.Table} reads it as rows.
 */
@NullMarked
package dev.hoplab.internal.table;

import org.jspecify.annotations.NullMarked;
