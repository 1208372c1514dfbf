/** Turns the columns of a table, with their categories and gaps, into numeric features. */
@NullMarked
package dev.ell1.regression.internal.encoding;

import org.jspecify.annotations.NullMarked;
