/** What the readers of tables and their users share: names, labels and rows of totals. */
@NullMarked
package dev.ell1.table.internal;

import org.jspecify.annotations.NullMarked;
