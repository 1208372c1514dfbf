/**
 * Tables as people save them. A {@code Rows} source cuts a file into cells, {@code TableLayout}
 * tells titles, header and row names from data, and {@code TableBuilder} collects the numbers. Not
 * API.
 */
@NullMarked
package dev.ell1.io.internal.table;

import org.jspecify.annotations.NullMarked;
