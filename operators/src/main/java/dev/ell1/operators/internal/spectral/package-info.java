/** Operators whose Gram matrix a fast transform diagonalises, exactly or as a bound. */
@NullMarked
package dev.ell1.operators.internal.spectral;

import org.jspecify.annotations.NullMarked;
