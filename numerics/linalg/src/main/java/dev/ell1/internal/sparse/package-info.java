/** The sparse Cholesky factorisation, and the order that keeps it sparse. */
@NullMarked
package dev.ell1.internal.sparse;

import org.jspecify.annotations.NullMarked;
