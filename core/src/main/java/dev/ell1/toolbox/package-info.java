/**
 * Parts for the authors of solvers: an updatable QR factor, a Cholesky factor of AAᴴ, conjugate
 * gradients, least squares, restarts, and the stopping rule that most papers use. Each object is
 * for one thread at a time.
 */
@NullMarked
package dev.ell1.toolbox;

import org.jspecify.annotations.NullMarked;
