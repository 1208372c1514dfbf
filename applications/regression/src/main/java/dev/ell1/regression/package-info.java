/**
 * Penalised regression as statisticians use it: tables with categories and gaps, six losses, a path
 * of λ, cross-validation and saved models. Start at {@link dev.ell1.regression.Regression}.
 */
@NullMarked
package dev.ell1.regression;

import org.jspecify.annotations.NullMarked;
