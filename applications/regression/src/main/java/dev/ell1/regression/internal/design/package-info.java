/**
 * A training set as an operator: a view of some rows of one shared matrix, or the Cholesky factor
 * that stands in for the rows of a tall one.
 */
@NullMarked
package dev.ell1.regression.internal.design;

import org.jspecify.annotations.NullMarked;
