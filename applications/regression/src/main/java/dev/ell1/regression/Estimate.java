package dev.ell1.regression;

import dev.ell1.Status;

/**
 * One solve on one training set.
 *
 * @param linear the coefficients for its stored columns and response
 * @param gap the gap that is proved on the rows
 * @param compressed whether the Gram matrix stood in for the rows
 */
record Estimate(Coefficients linear, Status status, double gap, boolean compressed) {}
