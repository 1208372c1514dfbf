/** The parts of an .xlsx workbook (ECMA-376, part 1). Not API. */
@NullMarked
package dev.ell1.io.internal.xlsx;

import org.jspecify.annotations.NullMarked;
