package dev.ell1.io.internal.table;

import org.jspecify.annotations.Nullable;

/** What the user has said about a table. Null means that the reader is to find out. */
public record TableHints(
    @Nullable Boolean header,
    @Nullable Boolean rowNames,
    @Nullable Character delimiter,
    @Nullable Character decimalMark,
    int skippedLines) {}
