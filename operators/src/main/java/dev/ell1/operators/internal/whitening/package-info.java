/** The matrix AAᴴ and its factor, by which rows are whitened or made orthonormal. Not API. */
@NullMarked
package dev.ell1.operators.internal.whitening;

import org.jspecify.annotations.NullMarked;
