package dev.ell1.auto.internal.activeset.state;

import dev.ell1.problem.Problem;

/**
 * What the methods need to know of a model. A model whose parameters make it a simpler one has the
 * structure of the simpler one. No other class of this solver asks which model it has.
 */
public enum Structure {
  /** Ax = b. */
  BASIS_PURSUIT,
  /** ‖r‖ ≤ ε, for an ε above the rounding of b. */
  DENOISING,
  /** A model whose x is that of the lasso at λ. */
  LASSO,
  /** ½(‖r‖ − ε)₊² + λ‖x‖w, for positive ε and λ. */
  ENVELOPE,
  /** ½‖r‖² subject to ‖x‖w ≤ τ. */
  BALL,
  /** ‖r‖₁ + λ‖x‖w. */
  ABSOLUTE_LOSS;

  static Structure of(Problem problem, double dataNorm) {
    return switch (problem.model()) {
      case BP, BPDN ->
          problem.epsilon() <= SolveState.ROUNDING * dataNorm ? BASIS_PURSUIT : DENOISING;
      case LASSO, ENVELOPE -> problem.epsilon() == 0 || problem.lambda() == 0 ? LASSO : ENVELOPE;
      case BALL -> BALL;
      case L1L1 -> ABSOLUTE_LOSS;
      default -> throw new IllegalArgumentException("activeset does not serve " + problem.model());
    };
  }

  /** Returns true if the loss depends on ‖r‖ alone, so that x solves the lasso at some μ. */
  public boolean isEuclidean() {
    return this != ABSOLUTE_LOSS;
  }

  /** Returns true if r is constrained, so that the problem may be infeasible. */
  public boolean isConstrained() {
    return this == BASIS_PURSUIT || this == DENOISING;
  }
}
