/** Tables of named columns that hold numbers, text and gaps. */
@NullMarked
package dev.ell1.table;

import org.jspecify.annotations.NullMarked;
