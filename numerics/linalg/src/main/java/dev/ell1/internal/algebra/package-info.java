/** Iterative linear algebra through products alone. Not API. */
@NullMarked
package dev.ell1.internal.algebra;

import org.jspecify.annotations.NullMarked;
