/**
 * The methods that need only products: continuation on the lasso with a finish on the support, and
 * a restarted primal-dual iteration.
 */
@NullMarked
package dev.ell1.auto.internal.activeset.firstorder;

import org.jspecify.annotations.NullMarked;
