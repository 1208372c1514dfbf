/**
 * Matrices, fast transforms, and the algebra that combines them. Start at {@link
 * dev.ell1.operators.Operators}, {@link dev.ell1.operators.DenseMatrix} or {@link
 * dev.ell1.operators.SparseMatrix}.
 */
@NullMarked
package dev.ell1.operators;

import org.jspecify.annotations.NullMarked;
