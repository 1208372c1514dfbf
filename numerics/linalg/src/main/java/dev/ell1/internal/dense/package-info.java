/** Dense Gram matrices and Cholesky factors, stored as rows of a lower triangle. Not API. */
@NullMarked
package dev.ell1.internal.dense;

import org.jspecify.annotations.NullMarked;
