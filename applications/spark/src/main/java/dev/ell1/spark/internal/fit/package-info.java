/** From the estimator's objective to a problem, and from its solution to coefficients. Not API. */
@NullMarked
package dev.ell1.spark.internal.fit;

import org.jspecify.annotations.NullMarked;
