/**
 * Real x with a Euclidean fidelity, on columns. Every such model is a lasso at some λ = μ; a
 * working set keeps that lasso small, and an active-set method solves it exactly.
 */
@NullMarked
package dev.ell1.auto.internal.activeset.workingset;

import org.jspecify.annotations.NullMarked;
