package dev.ell1.prox;

import dev.ell1.linear.Vectors;

/**
 * A closed convex function f ≥ 0: one of the two terms of a model. Terms are immutable, allocate
 * nothing, and allow an output to be the input. Messages name a term by its {@code toString}.
 */
public interface Term {
  /**
   * Returns this term's part of the objective. A norm constraint counts 0 here even where it is
   * broken, because the certificate reports that as infeasibility.
   */
  double value(double[] v);

  /** Computes out ← argmin f(u) + ‖u − v‖²/(2·step). At step 0 it projects on the domain of f. */
  void prox(double[] v, double step, double[] out);

  /** Returns the conjugate f*(u) = sup Re⟨u,v⟩ − f(v), for a u at which that is finite. */
  double conjugate(double[] u);

  /** Computes the proximity operator of step·f* at u, for step &gt; 0. */
  void proxConjugate(double[] u, double step, double[] out);

  /**
   * Returns the least s ≥ 0 such that f* is finite at u/s, leaving aside the entries that no
   * scaling can mend (the unpenalised ones).
   */
  double dualGauge(double[] u);

  /** Returns the words by which messages name this term: its {@code toString}, or its class. */
  default String describe() {
    return Parameters.describe(this);
  }

  /**
   * Returns the Fenchel-Young gap f(v) + f*(u) − Re⟨u,v⟩, for a u at which f* is finite. It is 0
   * exactly where u is a subgradient at v, and its rounding is relative to f(v), not to the data.
   */
  default double gap(double[] v, double[] u) {
    return value(v) + conjugate(u) - Vectors.dot(u, v);
  }
}
