package dev.ell1.problem;

import dev.ell1.input.BadInputException;
import java.util.Arrays;
import java.util.Locale;

/** The models, with r = b − Ax and ‖x‖w = Σ wⱼ|xⱼ|. Later releases may add constants. */
public enum Model {
  /** Basis pursuit: minimise ‖x‖w subject to Ax = b. */
  BP,
  /** Basis pursuit denoising: minimise ‖x‖w subject to ‖r‖ ≤ ε. */
  BPDN,
  /** Minimise ½‖r‖² + λ‖x‖w. */
  LASSO,
  /** Minimise ½(‖r‖ − ε)₊² + λ‖x‖w. */
  ENVELOPE,
  /** Minimise ‖r‖₁ + λ‖x‖w. */
  L1L1,
  /** Minimise ½‖r‖² subject to ‖x‖w ≤ τ. */
  BALL,
  /** Minimise any fidelity on r plus any penalty on x: see {@link Problem#composite}. */
  COMPOSITE;

  /** Returns the model with the given name, such as {@code lasso}. */
  public static Model named(String name) {
    for (Model model : values()) {
      if (model.name().equalsIgnoreCase(name)) {
        return model;
      }
    }
    throw new BadInputException(
        "There is no model '" + name + "'. The models are " + Arrays.toString(values()) + ".");
  }

  /** Returns true if λ is a parameter of this model. */
  public boolean hasLambda() {
    return this == LASSO || this == ENVELOPE || this == L1L1;
  }

  /** Returns true if ε is a parameter of this model. */
  public boolean hasEpsilon() {
    return this == BPDN || this == ENVELOPE;
  }

  /** Returns true if τ is a parameter of this model. */
  public boolean hasTau() {
    return this == BALL;
  }

  /** Returns the name that the command line and the reports use, such as {@code lasso}. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
