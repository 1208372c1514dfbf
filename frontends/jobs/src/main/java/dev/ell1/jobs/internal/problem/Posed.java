package dev.ell1.jobs.internal.problem;

import dev.ell1.operators.noise.Calibration;
import dev.ell1.problem.Problem;
import org.jspecify.annotations.Nullable;

/**
 * One problem, and what went into it.
 *
 * @param stated the problem as the flags state it, before --analysis restates it on [A; K]
 * @param noise the calibration that debiasing uses
 */
record Posed(Problem problem, Problem stated, @Nullable Calibration noise) {}
