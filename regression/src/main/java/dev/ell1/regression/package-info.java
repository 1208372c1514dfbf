/**
 * The lasso as statisticians use it: an intercept, standardised features, a path of λ, and
 * cross-validation. Start at {@link dev.ell1.regression.Lasso}.
 */
@NullMarked
package dev.ell1.regression;

import org.jspecify.annotations.NullMarked;
