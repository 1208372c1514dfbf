/**
 * The methods of Yang, Zhang, Deng and Lu, "Orthonormal expansion ℓ1-minimization algorithms for
 * compressed sensing", IEEE Transactions on Signal Processing 59, 2011. Not API: ask for them by
 * name.
 */
@NullMarked
package dev.ell1.onel1.internal;

import org.jspecify.annotations.NullMarked;
